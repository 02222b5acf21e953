import { join } from 'node:path';
import { startEmbeddedDatabase } from '../database/embedded/embedded-database.js';
import type { Environment } from '../settings/read-environment.js';
import { readOrMakeSecretFile } from '../settings/secret-files.js';
import type { Settings } from '../settings/settings.js';

export interface Storage {
  settings: Settings;
  /** Where a secret is kept that the environment does not give. */
  secretFile?: string;
  adminTokenFile?: string;
  /** Another iir-server runs the embedded database. */
  shared: boolean;
  close(): Promise<void>;
}

/** Completes the settings: without DATABASE_URL, by the data folder's database and generated secrets. */
export async function openStorage(environment: Environment): Promise<Storage> {
  const { dataDir, databaseUrl, secret, adminToken } = environment;
  if (databaseUrl && secret) {
    return { settings: { ...environment, databaseUrl, secret }, shared: false, close: () => Promise.resolve() };
  }
  const database = await startEmbeddedDatabase(dataDir);
  const secretFile = join(dataDir, 'secret');
  const adminTokenFile = join(dataDir, 'admin-token');
  return {
    settings: {
      ...environment,
      databaseUrl: database.url,
      secret: secret ?? readOrMakeSecretFile(secretFile),
      adminToken: adminToken ?? readOrMakeSecretFile(adminTokenFile),
    },
    secretFile: secret ? undefined : secretFile,
    adminTokenFile: adminToken ? undefined : adminTokenFile,
    shared: database.shared,
    close: () => database.stop(),
  };
}
