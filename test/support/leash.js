// Loaded into a server under test with --import: it ends with the test run, even when a failed test never stopped it.
import cluster from 'node:cluster';
import { isMainThread } from 'node:worker_threads';

if (cluster.isPrimary && isMainThread)
  process.stdin
    .on('end', () => process.exit(1))
    .resume()
    .unref();
