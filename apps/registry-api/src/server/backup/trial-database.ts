import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DataSource } from 'typeorm';
import { startEmbeddedDatabase } from '../../platform/database/embedded/embedded-database.js';
import { connectDatabase } from '../../platform/database/open-database.js';

/** Lends an empty embedded database in a temporary folder. */
export async function withTrialDatabase<T>(work: (dataSource: DataSource) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'iir-check-'));
  const starting = startEmbeddedDatabase(folder, { durable: false });
  const remove = async () => {
    await (await starting.catch(() => undefined))?.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  // The folder holds a copy of the registry, which must not outlast an interrupted command.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void remove().finally(() => process.exit(1)));
  try {
    const dataSource = await connectDatabase((await starting).url);
    return await work(dataSource).finally(() => dataSource.destroy());
  } finally {
    await remove();
  }
}
