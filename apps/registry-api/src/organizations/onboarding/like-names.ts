import type { EntityManager } from 'typeorm';
import { fold } from '../approved/search-text.js';

const MAX_SHOWN = 3;
/** Two names that share only these are not alike. */
const COMMON_WORDS = new Set(
  `academy and at college community de der di du for inc institut institute instituto llc ltd of school state technical
   technology the universidad universidade universita universitat universite university`.split(/\s+/),
);

/**
 * Other onboarded organizations that one of these names could be taken for: the whole name is close by trigrams, and
 * so is what is left without the common words; or it holds the other's name.
 */
export async function likeNames(
  db: EntityManager,
  ctid: string,
  names: string[],
): Promise<{ ctid: string; name: string }[]> {
  // The extension may be in a schema that is not on the search path.
  const [{ schema }] = await db.query<[{ schema: string }]>(
    "SELECT extnamespace::regnamespace::text AS schema FROM pg_extension WHERE extname = 'pg_trgm'",
  );
  const wholes = [...new Set(names.map(fold))];
  return db.query(
    `SELECT org_ctid AS ctid, name FROM unnest($2::text[], $3::text[]) AS asked (whole, core)
     JOIN organizations
       ON (whole OPERATOR(${schema}.<%) search_text AND ${schema}.word_similarity(core, search_text) >= 0.5)
       OR (whole OPERATOR(${schema}.%) search_text AND ${schema}.word_similarity(name, whole) >= 0.9)
     WHERE org_ctid <> $1
     GROUP BY org_ctid ORDER BY max(${schema}.word_similarity(whole, search_text)) DESC, org_ctid LIMIT ${MAX_SHOWN}`,
    [ctid, wholes, wholes.map(coreOf)],
  );
}

function coreOf(folded: string): string {
  const words = folded.split(' ').filter((word) => !COMMON_WORDS.has(word));
  return words.join(' ') || folded;
}
