import type { EntityManager } from 'typeorm';
import { hashOf } from '../../callers/secret-token.js';

// One sign-in to the built-in provider is one OAuth grant. Its access tokens name it in `sid`, and end with it.

export async function isSignInAlive(db: EntityManager, grantId: string): Promise<boolean> {
  const rows = await db.query<unknown[]>(
    `SELECT 1 FROM sign_in_state WHERE kind = 'Grant' AND id_hash = $1 AND expires_at > $2`,
    [hashOf(grantId), new Date()],
  );
  return rows.length > 0;
}

/** Ends a person's browser sessions, refresh tokens and access tokens, but for those of one sign-in. */
export async function endSignIns(db: EntityManager, personId: string, keptGrantId = ''): Promise<void> {
  await db.query('DELETE FROM sign_in_state WHERE person_id = $1 AND grant_hash IS DISTINCT FROM $2', [
    personId,
    hashOf(keptGrantId),
  ]);
}
