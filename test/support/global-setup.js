import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Starts the one PostgreSQL that the system tests share. It stops by itself when the test run ends. */
export default async function startSharedDatabase() {
  const built = new URL(
    '../../dist/apps/registry-api/src/platform/database/embedded/embedded-database.js',
    import.meta.url,
  );
  const { startEmbeddedDatabase } = await import(built.href);
  const folder = mkdtempSync(join(tmpdir(), 'iir-test-'));
  const database = await startEmbeddedDatabase(join(folder, 'shared'), { durable: false, servers: 25 });
  process.env.IIR_TEST_DATABASE_URL = database.url;
  process.env.IIR_TEST_FOLDER = folder;
  globalThis.stopSharedDatabase = async () => {
    await database.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
