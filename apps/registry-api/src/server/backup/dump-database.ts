import pg from 'pg';
import type { EntityManager } from 'typeorm';
import type { Entry } from './export-format.js';
import { copiedTables, prepareForCopying } from './tables.js';

/** Few, since a row may hold a logo. */
const ROWS_AT_ONCE = 40;

/** Everything that the database holds. The caller's transaction makes it one moment's state. */
export async function* dumpDatabase(database: EntityManager): AsyncGenerator<Entry[]> {
  await prepareForCopying(database);
  for (const [table, types] of await copiedTables(database)) {
    const columns = [...types.keys()];
    yield [{ table, columns }];
    yield* rowsOf(database, table, columns);
  }
  yield await database.query<Entry[]>(`
    SELECT sequencename AS sequence, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND sequencename <> 'migrations_id_seq' AND last_value IS NOT NULL
    ORDER BY sequencename`);
}

async function* rowsOf(database: EntityManager, table: string, columns: string[]): AsyncGenerator<Entry[]> {
  const values = columns.map((column) => `${pg.escapeIdentifier(column)}::text COLLATE "C"`).join();
  await database.query(
    `DECLARE dump NO SCROLL CURSOR FOR SELECT to_json(ARRAY[${values}]) AS row FROM ${pg.escapeIdentifier(table)}`,
  );
  for (;;) {
    const rows = await database.query<{ row: (string | null)[] }[]>(`FETCH ${ROWS_AT_ONCE} FROM dump`);
    if (rows.length === 0) break;
    yield rows.map(({ row }) => row);
  }
  await database.query('CLOSE dump');
}
