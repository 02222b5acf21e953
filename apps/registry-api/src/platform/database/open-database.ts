import { DataSource, MigrationExecutor, type QueryRunner, type DataSourceOptions } from 'typeorm';
import { migrations } from '../../../../../migrations/index.js';
import { CommandError, messageOf } from '../operations/command-error.js';
import { SecretBox } from '../settings/secret-box.js';
import { tlsAdvice } from './database-tls.js';
import { refuseSharedSessions } from './pooler.js';
import { checkSecret } from './sealed-values.js';
import { withTrigrams } from './trigram-extension.js';

export const APPLICATION_NAME = 'iir-server';
const OLDEST_POSTGRES = 15;
const SCHEMA_LOCK = "hashtext('iir schema')";

type Entities = DataSourceOptions['entities'];

/** Connects, and brings the schema up to date, unless the database's keys were sealed with another secret. */
export async function openDatabase(url: string, entities: Entities, secret?: string): Promise<DataSource> {
  const dataSource = await connectDatabase(url, entities);
  try {
    await refuseSharedSessions(dataSource);
    await withSchemaLock(dataSource, async (runner) => {
      refuseNewer(await appliedMigrations(runner), 'The database');
      if (secret) await checkSecret(runner.manager, new SecretBox(secret));
      await migrate(runner);
    });
    return dataSource;
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
}

/** Connects, and changes nothing. */
export async function connectDatabase(url: string, entities: Entities = []): Promise<DataSource> {
  const dataSource = new DataSource({
    type: 'postgres',
    url,
    entities,
    migrations,
    applicationName: APPLICATION_NAME,
    installExtensions: false,
    connectTimeoutMS: 10_000,
    extra: { keepAlive: true, keepAliveInitialDelayMillis: 10_000, idleTimeoutMillis: 60_000 },
    // The pool drops an idle connection that broke, and the next query reports the outage.
    poolErrorHandler: () => undefined,
  });
  await dataSource.initialize().catch((error: unknown) => {
    const place = URL.parse(url)?.host || 'its socket';
    const advice = tlsAdvice(error) ?? 'Check DATABASE_URL.';
    throw new CommandError(`Cannot use the database at ${place} (${messageOf(error)}). ${advice}`);
  });
  const [server] = await dataSource.query<{ version: number; encoding: string; schema: string | null }[]>(`
    SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
      current_schema() AS schema`);
  if (server?.schema === null) {
    await dataSource.destroy();
    throw new CommandError(
      "The search_path names no schema that the database's user may use. Create that schema, or correct the search_path.",
    );
  }
  if (server && (server.version < OLDEST_POSTGRES || server.encoding !== 'UTF8')) {
    await dataSource.destroy();
    throw new CommandError(
      `DATABASE_URL must name a UTF8 database of PostgreSQL ${OLDEST_POSTGRES} or later, not a ${server.encoding} one of ${server.version}.`,
    );
  }
  return dataSource;
}

/** One transaction, during which no other server migrates. */
export function withSchemaLock<T>(dataSource: DataSource, work: (runner: QueryRunner) => Promise<T>): Promise<T> {
  return dataSource.transaction(async (manager) => {
    await manager.query(`SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
    return work(manager.queryRunner as QueryRunner);
  });
}

/** Runs the pending migrations, or those of them that are named in `only`, in the runner's transaction. */
export async function migrate(runner: QueryRunner, only?: string[]): Promise<void> {
  const executor = new MigrationExecutor(runner.connection, runner);
  const pending = (await executor.getPendingMigrations()).filter(({ name }) => only?.includes(name) ?? true);
  if (pending.length === 0) return;
  await withTrigrams(runner.manager, async () => {
    if (!only) return void (await executor.executePendingMigrations());
    for (const migration of pending) await executor.executeMigration(migration);
  });
}

/** The migrations of a database that holds a registry which this program understands. */
export async function checkedMigrations(runner: QueryRunner): Promise<string[]> {
  const applied = await appliedMigrations(runner);
  if (applied.length === 0)
    throw new CommandError('The database holds no registry. Check DATABASE_URL or IIR_DATA_DIR.');
  refuseNewer(applied, 'The database');
  return applied;
}

async function appliedMigrations(runner: QueryRunner): Promise<string[]> {
  if (!(await runner.hasTable('migrations'))) return [];
  const rows = await runner.manager.query<{ name: string }[]>('SELECT name FROM migrations ORDER BY id');
  return rows.map(({ name }) => name);
}

export function refuseNewer(applied: string[], what: string): void {
  const known = migrations.map((Migration) => (new Migration() as { name?: string }).name ?? Migration.name);
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new CommandError(
    `${what} is newer than this program (it has the migration ${JSON.stringify(unknown)}). Upgrade iir-server; nothing was changed.`,
  );
}
