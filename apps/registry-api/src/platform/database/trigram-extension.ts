import type { EntityManager } from 'typeorm';
import { CommandError, messageOf } from '../operations/command-error.js';

/**
 * Migrations name pg_trgm's operator class without a schema, while a managed service or a neighbouring registry may
 * have installed it in any. This puts that schema last on the search path, for `work` in the caller's transaction.
 */
export async function withTrigrams(database: EntityManager, work: () => Promise<void>): Promise<void> {
  await database.query('CREATE EXTENSION IF NOT EXISTS pg_trgm').catch((error: unknown) => {
    throw new CommandError(
      `Cannot install the extension pg_trgm (${messageOf(error)}). Have the database's administrator run CREATE EXTENSION pg_trgm.`,
    );
  });
  const [{ schema, usable, role, path }] = await database.query<
    [{ schema: string; usable: boolean; role: string; path: string }]
  >(`
    SELECT extnamespace::regnamespace::text AS schema, has_schema_privilege(extnamespace, 'USAGE') AS usable,
      quote_ident(current_user) AS role, current_setting('search_path') AS path
    FROM pg_extension WHERE extname = 'pg_trgm'`);
  if (!usable) {
    throw new CommandError(
      `The extension pg_trgm is in a schema that this user may not use. Have the database's administrator run GRANT USAGE ON SCHEMA ${schema} TO ${role}.`,
    );
  }
  const setPath = (value: string) => database.query("SELECT set_config('search_path', $1, true)", [value]);
  await setPath(`${path}, ${schema}`);
  await work();
  await setPath(path);
}
