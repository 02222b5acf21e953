import 'reflect-metadata';
import type { DataSource, EntityManager } from 'typeorm';
import { APPLICATION_NAME, connectDatabase } from '../../platform/database/open-database.js';
import { CommandError } from '../../platform/operations/command-error.js';
import { readEnvironment } from '../../platform/settings/read-environment.js';
import { entities } from '../app/entities.js';
import { type Storage, withStorage } from './storage.js';
import { checkedMigrations, migrate, withSchemaLock } from '../../platform/database/open-database.js';
import { checkSecret } from '../../platform/database/sealed-values.js';
import { SecretBox } from '../../platform/settings/secret-box.js';

/** For the commands that work on a server's database, whether or not that server runs. Migrates nothing. */
export function withDatabase(
  purpose: 'import' | 'existing',
  work: (dataSource: DataSource, storage: Storage) => Promise<void>,
): Promise<void> {
  return withStorage(readEnvironment(process.env), purpose, async (storage) => {
    const dataSource = await connectDatabase(storage.settings.databaseUrl, entities);
    try {
      await work(dataSource, storage);
    } finally {
      await dataSource.destroy();
    }
  });
}

/** For the commands that write to a registry, and so need its schema to be this program's. */
export function withCurrentDatabase(work: Parameters<typeof withDatabase>[1]): Promise<void> {
  return withDatabase('existing', async (dataSource, storage) => {
    await withSchemaLock(dataSource, async (runner) => {
      await checkedMigrations(runner);
      await checkSecret(runner.manager, new SecretBox(storage.settings.secret));
      await migrate(runner);
    });
    await work(dataSource, storage);
  });
}

/** Call before anything else has used the pool, whose one connection is then this one. */
export async function refuseWhileInUse(database: EntityManager, { shared }: Storage): Promise<void> {
  const others = await database.query<unknown[]>(
    `SELECT FROM pg_stat_activity
     WHERE datname = current_database() AND application_name = $1 AND pid <> pg_backend_pid()`,
    [APPLICATION_NAME],
  );
  if (!shared && others.length === 0) return;
  throw new CommandError('The database is in use. Stop every iir-server that uses it, then try again.');
}
