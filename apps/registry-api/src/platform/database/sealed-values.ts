import pg from 'pg';
import type { EntityManager } from 'typeorm';
import type { SecretBox } from '../settings/secret-box.js';
import { OWN_NAMES } from './own-tables.js';

/** Table and column names, quoted for SQL. */
async function sealedColumns(database: EntityManager): Promise<{ table: string; column: string }[]> {
  const found = await database.query<{ table_name: string; column_name: string }[]>(
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = current_schema() AND table_name = ANY ($1) AND starts_with(column_name, 'sealed_')`,
    [OWN_NAMES],
  );
  return found.map((row) => ({
    table: pg.escapeIdentifier(row.table_name),
    column: pg.escapeIdentifier(row.column_name),
  }));
}

/** Throws unless the box opens what this database holds. */
export async function checkSecret(database: EntityManager, box: SecretBox): Promise<void> {
  for (const { table, column } of await sealedColumns(database)) {
    const [row] = await database.query<{ sealed: string }[]>(
      `SELECT ${column} AS sealed FROM ${table} WHERE ${column} IS NOT NULL LIMIT 1`,
    );
    if (row) box.open(row.sealed);
  }
}

/** A value that `next` opens already is left alone, so that an interrupted change can be run again. */
export async function sealAgain(database: EntityManager, present: SecretBox, next: SecretBox): Promise<void> {
  for (const { table, column } of await sealedColumns(database)) {
    await database.query(`LOCK ${table} IN EXCLUSIVE MODE`);
    const rows = await database.query<{ sealed: string }[]>(
      `SELECT ${column} AS sealed FROM ${table} WHERE ${column} IS NOT NULL`,
    );
    const before = rows.map(({ sealed }) => sealed).filter((sealed) => next.tryOpen(sealed) === undefined);
    await database.query(
      `UPDATE ${table} SET ${column} = change.after FROM unnest($1::text[], $2::text[]) AS change (before, after)
       WHERE ${column} = change.before`,
      [before, before.map((sealed) => next.seal(present.open(sealed)))],
    );
  }
}
