import type { Jwk } from '@app/federation';
import { type LogEntry, recordDigest, timestamp } from '@app/federation/log';
import type { EntityManager } from 'typeorm';
import { forEachDid, RECORD_COLUMNS, type RecordRow, toRecord } from '../../statements/issuer-facts.js';
import { enqueue } from '../store/queue.js';

/** Few, since one DID's keys and proofs may come to megabytes. */
export const PAGE_DIDS = 125;

export interface IssuerChange {
  did: string;
  change: string;
  event?: string;
}

interface Row extends RecordRow {
  logoDigest: string | null;
  proofs: [ctid: string, kid: string, jwk: Jwk, jwt: string][];
}

/** With the proofs of the keys that were added at $2, or of all keys. */
const RECORDS = forEachDid(`${RECORD_COLUMNS},
  encode(sha256(convert_to(nullif(i.logo, ''), 'UTF8')), 'hex') AS "logoDigest",
  array_to_json(ARRAY(
    SELECT json_build_array(k.org_ctid, k.verification_method, k.jwk, (SELECT jwt FROM proofs WHERE challenge_id = k.proof_id))
    FROM issuer_keys k WHERE k.did = i.did AND k.added_at = coalesce($2, k.added_at)
    ORDER BY k.added_at, k.verification_method)) AS proofs`);

/** Queues each DID's record as it is now, after the proofs of the keys that were added `at` this time, or of `all`. */
export async function enqueueIssuers(
  tx: EntityManager,
  changes: IssuerChange[],
  at: Date,
  keys: 'added' | 'all',
): Promise<void> {
  for (let start = 0; start < changes.length; start += PAGE_DIDS) {
    const page = changes.slice(start, start + PAGE_DIDS);
    const rows = await tx.query<Row[]>(RECORDS, [page.map(({ did }) => did), keys === 'added' ? at : null]);
    const byDid = new Map(rows.map((row) => [row.did, row]));
    await enqueue(
      tx,
      page.flatMap((change) => entriesOf(change, byDid.get(change.did), at.toISOString())),
    );
  }
}

function entriesOf({ did: sub, change, event }: IssuerChange, row: Row | undefined, at: string): LogEntry[] {
  if (!row) return [];
  const record = toRecord(row);
  return [
    ...row.proofs.map(([ctid, kid, jwk, jwt]): LogEntry => ({ type: 'key', at, sub, ctid, jwk: { kid, ...jwk }, jwt })),
    {
      type: 'issuer',
      at,
      sub,
      change,
      event,
      record_sha256: recordDigest(record),
      logo_sha256: row.logoDigest ?? undefined,
      registered_at: timestamp(row.registeredAt),
      record,
    },
  ];
}
