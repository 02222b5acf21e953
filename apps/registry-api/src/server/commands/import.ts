import { open } from 'node:fs/promises';
import { type EntityManager, QueryFailedError } from 'typeorm';
import { readExport } from '../backup/export-format.js';
import { loadDatabase } from '../backup/load-database.js';
import { migrate, refuseNewer, withSchemaLock } from '../../platform/database/open-database.js';
import { CommandError, messageOf } from '../../platform/operations/command-error.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { refuseWhileInUse, withDatabase } from './with-database.js';

export async function importRegistry(file: string): Promise<void> {
  const handle = await open(file).catch((error: unknown) => {
    throw new CommandError(`Cannot read the export (${messageOf(error)}). Check its name.`);
  });
  const { header, entries } = await readExport(handle.createReadStream());
  refuseNewer(header.migrations, 'The export');

  await withDatabase('import', async (dataSource, storage) => {
    const rows = await withSchemaLock(dataSource, async (runner) => {
      await refuseWhileInUse(runner.manager, storage);
      await refuseUnlessEmpty(runner.manager);
      new SecretBox(storage.settings.secret).open(header.secretCheck);
      // An older export goes into the schema of its day, and is migrated from there like any database.
      await migrate(runner, header.migrations);
      const rows = await loadDatabase(runner.manager, entries);
      await migrate(runner);
      return rows;
    }).catch((error: unknown) => {
      if (!(error instanceof QueryFailedError)) throw error;
      throw new CommandError(`The database refused the export (${messageOf(error)}). Nothing was changed.`);
    });
    console.log(`Imported ${rows} rows, exported at ${header.createdAt}.`);
    console.log('Start the server with this IIR_SECRET, and with the IIR_PUBLIC_URL that the registry had.');
  });
}

async function refuseUnlessEmpty(database: EntityManager): Promise<void> {
  const tables = await database.query<unknown[]>('SELECT FROM pg_tables WHERE schemaname = current_schema()');
  if (tables.length === 0) return;
  throw new CommandError('The database is not empty. Import into a new database, or a new IIR_DATA_DIR.');
}
