import 'reflect-metadata';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { openDatabase } from '../database/open-database.js';
import { createApp } from '../http/create-app.js';
import { CommandError } from '../operations/command-error.js';
import { readEnvironment } from '../settings/read-environment.js';
import { openStorage } from './open-storage.js';

const EXAMPLES = fileURLToPath(new URL('../../../../../examples/organizations', import.meta.url));

export async function start({ demo = false }): Promise<void> {
  const environment = readEnvironment({ ...(demo && { IIR_ORGANIZATIONS_DIR: EXAMPLES }), ...process.env });

  const storage = await openStorage(environment);
  if (storage.shared) throw new CommandError(`Another iir-server is using ${environment.dataDir}.`);
  const dataSource = await openDatabase(storage.settings.databaseUrl);
  const app = await createApp(storage.settings, dataSource);
  await app.init();
  await app.listen(environment.port, environment.host);
  console.error(`The Issuer Identity Registry is ready at ${environment.publicUrl}`);
  await Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]);
  await app.close();
  if (dataSource.isInitialized) await dataSource.destroy();
  await storage.close();
}
