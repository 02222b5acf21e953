// The entry point of each process that IIR_WORKERS starts.
import { messageOf } from '../../platform/operations/command-error.js';
import { runUntilSignal } from './run-until-signal.js';
import type { WorkerOrder, WorkerReport } from './workers.js';

const { settings, duties } = JSON.parse(process.env.IIR_WORKER_ORDER ?? '') as WorkerOrder;
const report = (message: WorkerReport) => new Promise((sent) => process.send?.(message, undefined, undefined, sent));

try {
  await runUntilSignal(async () => {
    const server = await (await import('./server.js')).startServer(settings, duties);
    await report({ greeting: server.greeting });
    return server;
  });
  process.exit(0);
} catch (error) {
  await report({ failure: messageOf(error) });
  process.exit(1);
}
