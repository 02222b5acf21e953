import pg from 'pg';
import type { EntityManager } from 'typeorm';
import { OWN_NAMES } from '../../platform/database/own-tables.js';
import type { Entry } from './export-format.js';
import { prepareForCopying, schemaTables } from './tables.js';

/** Few, since a row may hold a logo. */
const ROWS_AT_ONCE = 40;

/** Everything that the registry's own tables hold. The caller's transaction makes it one moment's state. */
export async function* dumpDatabase(database: EntityManager): AsyncGenerator<Entry[]> {
  await prepareForCopying(database);
  for (const [table, types] of await schemaTables(database)) {
    if (!OWN_NAMES.includes(table)) continue;
    const columns = [...types.keys()];
    yield [{ table, columns }];
    yield* rowsOf(database, table, columns);
  }
  yield await database.query<Entry[]>(
    `SELECT sequencename AS sequence, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL AND (sequencename = ANY ($1) OR EXISTS (
       SELECT FROM pg_depend JOIN pg_class owner ON refclassid = 'pg_class'::regclass AND owner.oid = refobjid
       WHERE classid = 'pg_class'::regclass AND objid = to_regclass(format('%I.%I', schemaname, sequencename))
         AND owner.relname = ANY ($1)))
     ORDER BY sequencename`,
    [OWN_NAMES],
  );
}

/** The tables beside the registry's, which an export leaves out. */
export async function foreignTables(database: EntityManager): Promise<string[]> {
  return [...(await schemaTables(database)).keys()].filter((table) => !OWN_NAMES.includes(table));
}

async function* rowsOf(database: EntityManager, table: string, columns: string[]): AsyncGenerator<Entry[]> {
  const values = columns.map((column) => `${pg.escapeIdentifier(column)}::text COLLATE "C"`).join();
  await database.query(
    `DECLARE dump NO SCROLL CURSOR FOR SELECT to_json(ARRAY[${values}]) AS row FROM ONLY ${pg.escapeIdentifier(table)}`,
  );
  for (;;) {
    const rows = await database.query<{ row: (string | null)[] }[]>(`FETCH ${ROWS_AT_ONCE} FROM dump`);
    if (rows.length === 0) break;
    yield rows.map(({ row }) => row);
  }
  await database.query('CLOSE dump');
}
