import pg from 'pg';
import type { EntityManager } from 'typeorm';
import { damaged, type Entry } from './export-format.js';
import { copiedTables, prepareForCopying, type Tables } from './tables.js';

const BATCH_CHARACTERS = 2 * 1024 * 1024;

/** Fills the tables of a schema that is at the export's level, in the caller's transaction. Gives the count of rows. */
export async function loadDatabase(database: EntityManager, entries: AsyncIterable<Entry>): Promise<number> {
  await prepareForCopying(database);
  const tables = await copiedTables(database);
  const resume = await suspendRules(database);
  let loader: TableLoader | undefined;
  let rows = 0;
  for await (const entry of entries) {
    if (Array.isArray(entry)) {
      if (!loader) throw damaged('a row belongs to no table');
      await loader.add(entry);
      rows++;
      continue;
    }
    await loader?.flush();
    loader = 'table' in entry ? await TableLoader.open(database, tables, entry) : undefined;
    if ('sequence' in entry) await database.query('SELECT setval(quote_ident($1), $2)', [entry.sequence, entry.value]);
  }
  await loader?.flush();
  await resume();
  // The planner must know the tables' sizes before the first lookup.
  await database.query(`ANALYZE ${[...tables.keys()].map(pg.escapeIdentifier).join()}`);
  return rows;
}

/** Tables come in any order, so foreign keys are checked at the end. What triggers wrote is in the export already. */
async function suspendRules(database: EntityManager): Promise<() => Promise<void>> {
  const rules = await database.query<{ off: string; on: string }[]>(`
    WITH ours AS (SELECT oid FROM pg_class WHERE relnamespace = quote_ident(current_schema())::regnamespace)
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS off,
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS on
    FROM pg_constraint WHERE contype = 'f' AND conrelid IN (TABLE ours)
    UNION ALL
    SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
           format('ALTER TABLE %s ENABLE TRIGGER %I', tgrelid::regclass, tgname)
    FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O' AND tgrelid IN (TABLE ours)`);
  for (const { off } of rules) await database.query(off);
  return async () => {
    for (const { on } of rules) await database.query(on);
  };
}

class TableLoader {
  private rows: string[] = [];
  private characters = 0;

  private constructor(
    private readonly database: EntityManager,
    private readonly insert: string,
  ) {}

  /** Names and types in the SQL are the database's own: the file only chooses among them. */
  static async open(database: EntityManager, tables: Tables, { table, columns }: { table: string; columns: string[] }) {
    const types = tables.get(table);
    if (!types || !columns.every((column) => types.has(column))) throw damaged('a table does not fit its migrations');
    const name = pg.escapeIdentifier(table);
    // The export's rows take the place of any that a migration put there.
    const seeded = await database.query<unknown[]>(`SELECT FROM ${name} LIMIT 1`);
    if (seeded.length > 0) await database.query(`DELETE FROM ${name}`);
    const values = columns.map((column, index) => `(value ->> ${index})::${types.get(column)}`);
    return new TableLoader(
      database,
      `INSERT INTO ${name} (${columns.map(pg.escapeIdentifier).join()}) OVERRIDING SYSTEM VALUE
       SELECT ${values.join()} FROM jsonb_array_elements($1)`,
    );
  }

  async add(row: (string | null)[]): Promise<void> {
    const text = JSON.stringify(row);
    this.rows.push(text);
    this.characters += text.length;
    if (this.characters > BATCH_CHARACTERS) await this.flush();
  }

  async flush(): Promise<void> {
    if (this.rows.length > 0) await this.database.query(this.insert, [`[${this.rows.join()}]`]);
    [this.rows, this.characters] = [[], 0];
  }
}
