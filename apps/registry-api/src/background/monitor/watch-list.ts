import { Any, type EntityManager } from 'typeorm';
import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { DidCheck } from './did-check.entity.js';

/** A did:web is watched from its registration to its revocation. A did:key cannot change. */
export async function updateWatchList(tx: EntityManager, events: RegistryEvent[]): Promise<void> {
  const ofType = (wanted: string) => events.filter(({ type, did }) => type === wanted && did?.startsWith('did:web:'));
  const [revoked, registered] = [ofType('issuer.revoked'), ofType('issuer.registered')];
  if (revoked.length > 0) await tx.delete(DidCheck, { did: Any(revoked.map(({ did }) => did)) });
  if (registered.length > 0) {
    await tx.query('INSERT INTO did_checks (did, checked_at) SELECT unnest($1::text[]), $2 ON CONFLICT DO NOTHING', [
      registered.map(({ did }) => did),
      registered[0]?.at,
    ]);
  }
}
