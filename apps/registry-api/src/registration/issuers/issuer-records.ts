import { Any, type EntityManager } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Issuer, IssuerKey } from './entities.js';

/** An issuer with every key that was ever proven for its DID, oldest first. */
export interface StoredIssuer {
  issuer: Issuer;
  keys: IssuerKey[];
}

/** DIDs share this many locks, so that concurrent batches cannot fill PostgreSQL's lock table. */
const LOCK_BUCKETS = 1024;
const DID_LOCKS = 0x646964;

/**
 * Lets one transaction at a time change a DID, also one that has no row yet. Every writer takes these locks first and
 * in one order, then its organization's row, so that none can deadlock.
 */
export async function lockDids({ tx }: Change, rows: { did: string }[]): Promise<void> {
  await tx.query(
    `SELECT pg_advisory_xact_lock(${DID_LOCKS}, bucket)
     FROM (SELECT DISTINCT hashtext(did) & ${LOCK_BUCKETS - 1} AS bucket FROM unnest($1::text[]) did ORDER BY 1) buckets`,
    [rows.map(({ did }) => did)],
  );
}

export async function loadIssuers(manager: EntityManager, rows: { did: string }[]): Promise<Map<string, StoredIssuer>> {
  const issuers = await manager.findBy(Issuer, { did: Any(rows.map(({ did }) => did)) });
  const records = new Map<string, StoredIssuer>(issuers.map((issuer) => [issuer.did, { issuer, keys: [] }]));
  if (records.size === 0) return records;
  const keys = await manager.find(IssuerKey, {
    where: { did: Any([...records.keys()]) },
    order: { addedAt: 'ASC', verificationMethod: 'ASC' },
  });
  for (const key of keys) records.get(key.did)?.keys.push(key);
  return records;
}

export function refuseUnknownIssuer(did: string): never {
  throw new RegistryError('issuer_not_found', `${did} is not registered here. Check the DID, or register it first.`, {
    field: 'did',
  });
}

export function activeKeys(record: StoredIssuer | undefined): IssuerKey[] {
  return record?.keys.filter(({ retiredAt }) => !retiredAt) ?? [];
}

/** The one-holder rule: such a key is never accepted for the DID again, whichever organization asks. */
export function isCompromised(record: StoredIssuer | undefined, thumbprint: string | undefined): boolean {
  return record?.keys.some((key) => key.thumbprint === thumbprint && key.retiredReason === 'compromised') ?? false;
}

export const COMPROMISED_KEY =
  'This key was given up as compromised, and is never accepted for this DID again. Use a new key.';
