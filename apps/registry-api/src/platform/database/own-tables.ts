import { migrations } from '../../../../../migrations/index.js';

const NAMING = /\b(?:CREATE (?:UNLOGGED )?(?:TABLE|SEQUENCE)(?: IF NOT EXISTS)?|RENAME TO)\s+(\w+)/g;

/**
 * The names that migrations give to tables and sequences; all else in the schema is someone else's. They are read from
 * the migrations' text, so that there is no second list to forget. A test compares them with a migrated database.
 */
export const OWN_NAMES: readonly string[] = migrations.flatMap((Migration) =>
  [...String(Migration).matchAll(NAMING)].flatMap(([, name]) => name ?? []),
);
