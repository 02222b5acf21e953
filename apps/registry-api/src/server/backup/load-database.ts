import pg from 'pg';
import type { EntityManager } from 'typeorm';
import { damaged, type Entry } from './export-format.js';
import { prepareForCopying, schemaTables } from './tables.js';

const BATCH_CHARACTERS = 2 * 1024 * 1024;

export interface Loaded {
  rows: number;
  /** The export's tables, columns and sequences that no migration made, such as an administrator's copy of a table. */
  leftOut: string[];
}

/** Fills the tables of a schema that is at the export's level, in the caller's transaction. */
export async function loadDatabase(database: EntityManager, entries: AsyncIterable<Entry>): Promise<Loaded> {
  await prepareForCopying(database);
  const tables = await schemaTables(database);
  const resume = await suspendRules(database);
  const loaded: Loaded = { rows: 0, leftOut: [] };
  const leaveOut = (kind: string, name: string) => loaded.leftOut.push(`${kind} ${JSON.stringify(name)}`);
  let part: 'start' | 'tables' | 'sequences' = 'start';
  let loader: TableLoader | undefined;
  for await (const entry of entries) {
    if (Array.isArray(entry)) {
      if (part !== 'tables') throw damaged('a row belongs to no table');
      await loader?.add(entry);
      if (loader) loaded.rows++;
      continue;
    }
    await loader?.flush();
    if ('sequence' in entry) {
      part = 'sequences';
      if (!(await setSequence(database, entry))) leaveOut('sequence', entry.sequence);
      continue;
    }
    if (part === 'sequences') throw damaged('a table is out of place');
    part = 'tables';
    const { table, columns } = entry;
    const types = tables.get(table);
    loader = types && (await TableLoader.open(database, types, entry));
    if (!types) leaveOut('table', table);
    else for (const column of columns) if (!types.has(column)) leaveOut('column', `${table}.${column}`);
  }
  await loader?.flush();
  await resume();
  // The planner must know the tables' sizes before the first lookup.
  await database.query(`ANALYZE ${[...tables.keys()].map(pg.escapeIdentifier).join()}`);
  return loaded;
}

/** Gives whether the schema has that sequence. */
async function setSequence(database: EntityManager, { sequence, value }: { sequence: string; value: string }) {
  const set = await database.query<unknown[]>(
    `SELECT setval(oid, $2) FROM pg_class
     WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind = 'S' AND relname = $1`,
    [sequence, value],
  );
  return set.length > 0;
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
  static async open(
    database: EntityManager,
    types: Map<string, string>,
    { table, columns }: { table: string; columns: string[] },
  ) {
    const known = columns.filter((column) => types.has(column));
    if (known.length === 0) throw damaged('a table does not fit its migrations');
    const name = pg.escapeIdentifier(table);
    // The export's rows take the place of any that a migration put there.
    const seeded = await database.query<unknown[]>(`SELECT FROM ${name} LIMIT 1`);
    if (seeded.length > 0) await database.query(`DELETE FROM ${name}`);
    const values = known.map((column) => `(value ->> ${columns.indexOf(column)})::${types.get(column)}`);
    return new TableLoader(
      database,
      `INSERT INTO ${name} (${known.map(pg.escapeIdentifier).join()}) OVERRIDING SYSTEM VALUE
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
