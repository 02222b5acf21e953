import type { EntityManager } from 'typeorm';

/** Each table's columns with their SQL types, by name. */
type Tables = Map<string, Map<string, string>>;

/** Every table of the schema, less what the database works out by itself. */
export async function schemaTables(database: EntityManager): Promise<Tables> {
  // A transaction id (xid8) means something only in the cluster that gave it, so such a column takes its default.
  const columns = await database.query<{ table: string; column: string; type: string }[]>(`
    SELECT relname AS table, attname AS column, format_type(atttypid, atttypmod) AS type
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind = 'r'
      AND relname NOT IN ('migrations', 'typeorm_metadata')
      AND attnum > 0 AND NOT attisdropped AND attgenerated = '' AND atttypid <> 'xid8'::regtype
    ORDER BY relname, attnum`);
  const tables: Tables = new Map();
  for (const { table, column, type } of columns) {
    tables.set(table, (tables.get(table) ?? new Map<string, string>()).set(column, type));
  }
  return tables;
}

/** The text form of values must not depend on how either server is set up, and a long copy must not be cut off. */
export async function prepareForCopying(database: EntityManager): Promise<void> {
  await database.query(`
    SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL TimeZone = UTC;
    SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`);
}
