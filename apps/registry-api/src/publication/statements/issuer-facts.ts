import {
  type Holder,
  type Interruption,
  type IssuerFacts,
  type IssuerRecord,
  type Jwk,
  keysOfHolder,
  type RecordKey,
} from '@app/federation';
import { publishable } from '../../registration/issuers/published-keys.js';

type KeyRow = [
  id: string,
  jwk: Jwk,
  thumbprint: string,
  retiredAt: string | null,
  reason: string | null,
  ctid: string,
  addedAt: string,
];

export interface FactsRow extends Omit<IssuerFacts, 'keys' | 'retiredKeys'> {
  keys: KeyRow[];
}

export interface RecordRow extends FactsRow {
  formerHolders: (Omit<Holder, 'since'> & { until: string })[];
  interruptions: Interruption[];
}

/** The columns of a `FactsRow`, but for the logo. They need `issuers i` and `organizations o`. */
export const FACTS_COLUMNS = `
  i.did, i.org_ctid AS ctid, i.valid_from AS "validFrom", i.valid_until AS "validUntil",
  i.registered_at AS "registeredAt", o.name, o.legal_name AS "legalName", o.homepage, o.image,
  o.registry_uri AS "registryUri",
  array_to_json(ARRAY(
    SELECT json_build_array(k.verification_method, k.jwk, k.thumbprint, k.retired_at, k.retired_reason, k.org_ctid, k.added_at)
    FROM issuer_keys k WHERE k.did = i.did
    ORDER BY k.added_at, k.verification_method, k.proof_id)) AS keys`;

export const RECORD_COLUMNS = `${FACTS_COLUMNS},
  json_strip_nulls(array_to_json(ARRAY(
    SELECT json_build_object('ctid', org_ctid, 'name', name, 'legal_name', legal_name, 'homepage', homepage, 'image', image,
      'registry_uri', registry_uri, 'valid_from', f.valid_from, 'valid_until', f.valid_until, 'until', ended_at)
    FROM former_holders f JOIN organizations USING (org_ctid) WHERE f.did = i.did ORDER BY f.id))) AS "formerHolders",
  json_strip_nulls(array_to_json(ARRAY(
    SELECT json_build_object('kind', kind, 'from', started_at, 'until', ended_at, 'reason', reason)
    FROM interruptions n WHERE n.did = i.did ORDER BY n.id))) AS interruptions`;

/** The query for the DIDs in $1. OFFSET 0 keeps it to one probe of each index, whatever the tables' statistics say. */
export const forEachDid = (columns: string): string => `
  SELECT ${columns}
  FROM unnest($1::text[]) wanted (did),
    LATERAL (SELECT * FROM issuers WHERE did = wanted.did OFFSET 0) i,
    LATERAL (SELECT * FROM organizations WHERE org_ctid = i.org_ctid OFFSET 0) o`;

/** The statement is the present holder's view of the record. */
export function toFacts(row: FactsRow): IssuerFacts {
  const { proven, retired } = keysOfHolder(recordKeys(row.keys), row.ctid);
  const named = ({ kid = '', ...jwk }: Jwk) => ({ id: kid, jwk });
  return {
    ...row,
    keys: proven.map(named),
    retiredKeys: retired.map(({ jwk, retired_at, reason }) => ({
      ...named(jwk),
      retiredAt: new Date(retired_at),
      reason,
    })),
  };
}

export function toRecord(row: RecordRow): IssuerRecord {
  const present: Omit<Holder, 'since'> = {
    ctid: row.ctid,
    name: row.name,
    legal_name: row.legalName ?? undefined,
    homepage: row.homepage ?? undefined,
    image: row.image ?? undefined,
    registry_uri: row.registryUri,
    valid_from: row.validFrom ?? undefined,
    valid_until: row.validUntil ?? undefined,
  };
  // A DID's first key came with its first registration, and each later holder began as the one before it ended.
  const starts = [row.keys[0]?.[6], ...row.formerHolders.map(({ until }) => until)];
  const holders = [...row.formerHolders.map(({ until: _until, ...holder }) => holder), present].map(
    (holder, index) => ({
      ...holder,
      since: inUtc(starts[index] ?? row.registeredAt),
    }),
  );
  return {
    sub: row.did,
    holders: holders as IssuerRecord['holders'],
    interruptions: row.interruptions.map(({ from, until, ...rest }) => ({
      ...rest,
      from: from && inUtc(from),
      until: until && inUtc(until),
    })),
    keys: recordKeys(row.keys),
  };
}

function recordKeys(rows: KeyRow[]): RecordKey[] {
  const leaked = new Set(rows.filter((row) => row[4] === 'compromised').map(([, , thumbprint]) => thumbprint));
  return publishable(
    rows.map(([kid, jwk, thumbprint, retiredAt, reason, ctid, addedAt]) => ({
      jwk: { kid, ...jwk },
      ctid,
      added_at: inUtc(addedAt),
      ...(retiredAt &&
        reason && { retired_at: inUtc(retiredAt), reason: leaked.has(thumbprint) ? 'compromised' : reason }),
    })),
  );
}

function inUtc(time: string | Date): string {
  return new Date(time).toISOString();
}
