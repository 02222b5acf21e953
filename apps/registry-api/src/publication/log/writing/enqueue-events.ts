import type { EntityManager } from 'typeorm';
import type { RegistryEvent } from '../../../platform/events/event.entity.js';
import { closeLog } from '../store/logs.js';
import { enqueue, lockQueue } from '../store/queue.js';
import { enqueueIssuers, type IssuerChange } from './issuer-entries.js';
import { anchorEntries, peerEntry } from './registry-entries.js';

const LOGGED = /^(issuer\.(?!warning)|anchor\.|peer\.|organization\.(updated|suspended|reinstated)$)/;

/** Queues the entries of a change, in its transaction. */
export async function enqueueEvents(tx: EntityManager, all: RegistryEvent[]): Promise<void> {
  const events = all.filter(({ type }) => LOGGED.test(type));
  const at = events[0]?.at;
  if (!at) return;
  const own = events.flatMap(({ did, type, id }) => (did ? [{ did, change: type, event: id }] : []));
  const named = new Set(own.map(({ did }) => did));
  const silent = (await changedWithOrganization(tx, events)).filter(({ did }) => !named.has(did));

  await lockQueue(tx, { alone: silent.length > 0 });
  await enqueueIssuers(tx, [...own, ...silent], at, 'added');
  for (const { type, data } of events) {
    if (type.startsWith('peer.')) await enqueue(tx, [peerEntry(type, String(data.entityId), at)]);
    if (!type.startsWith('anchor.')) continue;
    await enqueue(tx, await anchorEntries(tx, at));
    // The log's key is kept as the anchor's is, so whoever has the one has the other.
    if (data.compromised === true) await closeLog(tx, 'key_compromised');
  }
}

/** A record names each of its holders and their suspensions, also where its DID gets no event of its own. */
async function changedWithOrganization(tx: EntityManager, events: RegistryEvent[]): Promise<IssuerChange[]> {
  const changes: IssuerChange[][] = [];
  for (const { type, ctid, at } of events.filter(({ type }) => type.startsWith('organization.'))) {
    const rows = await (type === 'organization.updated'
      ? tx.query<{ did: string }[]>(
          `SELECT did FROM issuers WHERE org_ctid = $1 AND status = 'revoked'
           UNION SELECT did FROM former_holders WHERE org_ctid = $1`,
          [ctid],
        )
      : tx.query<{ did: string }[]>(
          `SELECT DISTINCT did FROM issuers JOIN interruptions USING (did)
           WHERE org_ctid = $1 AND kind = 'organization_suspended' AND $2 IN (started_at, ended_at)`,
          [ctid, at],
        ));
    changes.push(rows.map(({ did }) => ({ did, change: type })));
  }
  return changes.flat();
}
