import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { withExplicitTls } from '../../platform/database/database-tls.js';
import { startEmbeddedDatabase } from '../../platform/database/embedded/embedded-database.js';
import { CommandError } from '../../platform/operations/command-error.js';
import type { Environment } from '../../platform/settings/read-environment.js';
import { WrongSecretError } from '../../platform/settings/secret-box.js';
import {
  newSecret,
  readOrMakeSecretFile,
  readSecretFile,
  writeSecretFile,
} from '../../platform/settings/secret-files.js';
import type { Settings } from '../../platform/settings/settings.js';

export interface Storage {
  settings: Settings;
  /** Where a secret is kept that the environment does not give. */
  secretFile?: string;
  adminTokenFile?: string;
  /** Another iir-server runs the embedded database. */
  shared: boolean;
}

/** `start` makes what is missing, `import` makes only the database, and `existing` makes nothing. */
type Purpose = 'start' | 'import' | 'existing';

/** Completes the settings for the time of `work`: without DATABASE_URL, by the data folder's database and secrets. */
export async function withStorage(
  environment: Environment,
  purpose: Purpose,
  work: (storage: Storage) => Promise<void>,
): Promise<void> {
  const { dataDir, databaseUrl, secret: givenSecret } = environment;
  if (databaseUrl && givenSecret) {
    return work({
      settings: { ...environment, databaseUrl: withExplicitTls(databaseUrl), secret: givenSecret },
      shared: false,
    });
  }
  if (purpose === 'existing' && !existsSync(join(dataDir, 'postgres'))) {
    throw new CommandError(`There is no registry in ${dataDir}. Set IIR_DATA_DIR or DATABASE_URL as for the server.`);
  }
  const database = await startEmbeddedDatabase(dataDir, { servers: environment.workers });
  const secretFile = givenSecret ? undefined : join(dataDir, 'secret');
  const adminTokenFile = environment.adminToken || purpose !== 'start' ? undefined : join(dataDir, 'admin-token');
  try {
    const mayMakeSecret = async () => purpose === 'start' && !database.shared && !(await hasSchema(database.url));
    const secret = givenSecret ?? (await keptSecret(join(dataDir, 'secret'), mayMakeSecret));
    const adminToken = adminTokenFile ? readOrMakeSecretFile(adminTokenFile) : environment.adminToken;
    const settings = { ...environment, databaseUrl: database.url, secret, adminToken };
    await work({ settings, secretFile, adminTokenFile, shared: database.shared });
  } catch (error) {
    if (error instanceof WrongSecretError && secretFile) error.message += ` The one tried is in ${secretFile}.`;
    throw error;
  } finally {
    await database.stop();
  }
}

async function keptSecret(file: string, mayMake: () => Promise<boolean>): Promise<string> {
  return !readSecretFile(file) && (await mayMake()) ? writeSecretFile(file, newSecret()) : storedSecret(file);
}

/** The secret of a data folder, for when the environment gives none. */
export function storedSecret(file: string): string {
  const kept = readSecretFile(file);
  if (kept) return kept;
  throw new CommandError(`IIR_SECRET is not set and ${file} is missing. Give the registry's secret in one of them.`);
}

async function hasSchema(url: string): Promise<boolean> {
  const client = new pg.Client(url);
  await client.connect();
  const { rowCount } = await client.query("SELECT WHERE to_regclass('migrations') IS NOT NULL");
  await client.end();
  return rowCount === 1;
}
