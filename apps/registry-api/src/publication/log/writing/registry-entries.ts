import type { Jwk } from '@app/federation';
import type { LogEntry } from '@app/federation/log';
import type { EntityManager } from 'typeorm';

interface KeyRow {
  key: Jwk;
  signs_from: Date;
  expires_at: Date | null;
  compromised_at: Date | null;
}

/** One for each of the anchor's keys, as it stands now. */
export async function anchorEntries(tx: EntityManager, at: Date): Promise<LogEntry[]> {
  const rows = await tx.query<KeyRow[]>(
    'SELECT public_key AS key, signs_from, expires_at, compromised_at FROM anchor_keys ORDER BY generation',
  );
  return rows.map(({ key, signs_from, expires_at, compromised_at }) => ({
    type: 'anchor',
    at: at.toISOString(),
    key,
    signs_from: signs_from.toISOString(),
    expires_at: expires_at?.toISOString(),
    compromised_at: compromised_at?.toISOString(),
  }));
}

export function peerEntry(change: string, entityId: string, at: Date): LogEntry {
  return { type: 'peer', at: at.toISOString(), change, entity_id: entityId };
}

export async function restatedPeers(tx: EntityManager, at: Date): Promise<LogEntry[]> {
  const rows = await tx.query<{ id: string }[]>(
    'SELECT entity_id AS id FROM peers WHERE removed_at IS NULL ORDER BY added_at',
  );
  return rows.map(({ id }) => peerEntry('restated', id, at));
}
