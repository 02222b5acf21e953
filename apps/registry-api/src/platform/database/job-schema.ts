import { createHash } from 'node:crypto';
import pg from 'pg';
import type { EntityManager } from 'typeorm';

/** Where the jobs of a database's first registry are, and all that 1.0.0 left waiting. */
const FIRST = 'pgboss';

export interface JobSchema {
  name: string;
  /** Marks the schema, once it exists, as this registry's. */
  claim(): Promise<void>;
}

/** Registries in one database must not take each other's jobs, so each has a schema for them. Call under a lock. */
export async function chooseJobSchema(database: EntityManager): Promise<JobSchema> {
  const [{ registry }] = await database.query<[{ registry: string }]>('SELECT current_schema() AS registry');
  // A hash, since pg-boss takes only short and plain names.
  const own = `${FIRST}_${createHash('sha256').update(registry).digest('hex').slice(0, 16)}`;
  const mark = `Jobs of the Issuer Identity Registry in the schema ${registry}`;
  const found = await database.query<{ name: string; comment: string | null; usable: boolean }[]>(
    `SELECT nspname AS name, obj_description(oid, 'pg_namespace') AS comment, has_schema_privilege(oid, 'USAGE') AS usable
     FROM pg_namespace WHERE nspname IN ($1, $2)`,
    [FIRST, own],
  );
  const isFree = found.every(({ name, comment, usable }) => name === FIRST && usable && (comment ?? mark) === mark);
  const name = isFree ? FIRST : own;
  return {
    name,
    async claim() {
      const unmarked = await database.query<unknown[]>(
        `SELECT FROM pg_namespace
         WHERE nspname = $1 AND pg_has_role(nspowner, 'USAGE') AND obj_description(oid, 'pg_namespace') IS NULL`,
        [name],
      );
      if (unmarked.length > 0) await database.query(`COMMENT ON SCHEMA ${name} IS ${pg.escapeLiteral(mark)}`);
    },
  };
}
