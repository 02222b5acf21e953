import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { type DataSource, type EntityManager, QueryFailedError } from 'typeorm';
import { migrate, refuseNewer, withSchemaLock } from '../../platform/database/open-database.js';
import { checkSecret } from '../../platform/database/sealed-values.js';
import { CommandError, messageOf } from '../../platform/operations/command-error.js';
import { readEnvironment } from '../../platform/settings/read-environment.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { closeLog } from '../../publication/log/store/logs.js';
import { readExport } from '../backup/export-format.js';
import { loadDatabase, type Loaded } from '../backup/load-database.js';
import { withTrialDatabase } from '../backup/trial-database.js';
import { NEXT_LOG } from './new-log.js';
import { storedSecret } from './storage.js';
import { refuseWhileInUse, withDatabase } from './with-database.js';

type Export = Awaited<ReturnType<typeof readExport>>;

export async function importRegistry(file: string, { continueLog = false } = {}): Promise<void> {
  const source = await openExport(file);
  await withDatabase('import', async (dataSource, storage) => {
    let closed = false;
    const { rows, leftOut } = await restore(dataSource, source, storage.settings.secret, {
      async before(database) {
        await refuseWhileInUse(database, storage);
        await refuseUnlessEmpty(database);
      },
      // The old database may have signed more of the log since the export, and this one would sign something else.
      async after(database) {
        if (!continueLog) closed = await closeLog(database, 'imported');
      },
    });
    console.log(`Imported ${rows} rows, exported at ${source.header.createdAt}.`);
    reportLeftOut(leftOut);
    console.log('Start the server with this IIR_SECRET, and with the IIR_PUBLIC_URL that the registry had.');
    if (closed) console.log(`The imported transparency log is closed. ${NEXT_LOG}`);
  });
}

/** Only an import shows that an export can be imported, so this makes one, and throws it away. */
export async function checkExport(file: string): Promise<void> {
  const { secret: given, dataDir } = readEnvironment(process.env);
  const source = await openExport(file);
  const secret = given ?? storedSecret(join(dataDir, 'secret'));
  const { rows, leftOut } = await withTrialDatabase((dataSource) => restore(dataSource, source, secret));
  console.log(`The export can be imported with this IIR_SECRET: ${rows} rows, exported at ${source.header.createdAt}.`);
  reportLeftOut(leftOut);
  console.log('Nothing was changed.');
}

async function openExport(file: string): Promise<Export> {
  const source = await readExport(file === '-' ? process.stdin : (await openFile(file)).createReadStream());
  refuseNewer(source.header.migrations, 'The export');
  return source;
}

function openFile(file: string) {
  return open(file).catch((error: unknown) => {
    throw new CommandError(`Cannot read the export (${messageOf(error)}). Check its name.`);
  });
}

function restore(
  dataSource: DataSource,
  { header, entries }: Export,
  secret: string,
  steps?: Record<'before' | 'after', (database: EntityManager) => Promise<void>>,
): Promise<Loaded> {
  return withSchemaLock(dataSource, async (runner) => {
    await steps?.before(runner.manager);
    const box = new SecretBox(secret);
    box.open(header.secretCheck);
    // An older export goes into the schema of its day, and is migrated from there like any database.
    await migrate(runner, header.migrations);
    const loaded = await loadDatabase(runner.manager, entries);
    await migrate(runner);
    await checkSecret(runner.manager, box);
    await steps?.after(runner.manager);
    return loaded;
  }).catch((error: unknown) => {
    if (!(error instanceof QueryFailedError)) throw error;
    throw new CommandError(`The database refused the export (${messageOf(error)}). Nothing was changed.`);
  });
}

function reportLeftOut(leftOut: string[]): void {
  if (leftOut.length > 0) console.log(`Left out, as no part of the registry: ${leftOut.join(', ')}.`);
}

async function refuseUnlessEmpty(database: EntityManager): Promise<void> {
  const tables = await database.query<unknown[]>('SELECT FROM pg_tables WHERE schemaname = current_schema()');
  if (tables.length === 0) return;
  throw new CommandError('The database is not empty. Import into a new database, or a new IIR_DATA_DIR.');
}
