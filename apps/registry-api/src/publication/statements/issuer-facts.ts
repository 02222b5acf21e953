import type { IssuerFacts, Jwk } from '@app/federation';

type KeyRow = [id: string, jwk: Jwk, thumbprint: string, retiredAt: string | null, reason: string | null];

export interface FactsRow extends Omit<IssuerFacts, 'keys' | 'retiredKeys'> {
  keys: KeyRow[];
}

/** The columns of a `FactsRow`, but for the logo. They need `issuers i` and `organizations o`. */
export const FACTS_COLUMNS = `
  i.did, i.org_ctid AS ctid, i.valid_from AS "validFrom", i.valid_until AS "validUntil",
  i.registered_at AS "registeredAt", o.name, o.legal_name AS "legalName", o.homepage, o.image,
  o.registry_uri AS "registryUri",
  array_to_json(ARRAY(
    SELECT json_build_array(k.verification_method, k.jwk, k.thumbprint, k.retired_at, k.retired_reason)
    FROM issuer_keys k WHERE k.did = i.did AND k.org_ctid = i.org_ctid
    ORDER BY k.added_at, k.verification_method, k.proof_id)) AS keys`;

export function toFacts(row: FactsRow): IssuerFacts {
  const active = row.keys.filter(([, , , retiredAt]) => !retiredAt);
  return {
    ...row,
    // A kid must be unique within `jwks`.
    keys: [...new Map(active.map(([id, jwk]) => [id, { id, jwk }])).values()],
    retiredKeys: active.length < row.keys.length ? retiredKeysOf(row.keys, active) : undefined,
  };
}

/** One entry for each key and id: its latest retirement, unless it was ever given up as compromised. */
function retiredKeysOf(keys: KeyRow[], active: KeyRow[]): IssuerFacts['retiredKeys'] {
  const retired = new Map<string, NonNullable<IssuerFacts['retiredKeys']>[number]>();
  for (const [id, jwk, thumbprint, retiredAt, reason] of keys) {
    const entry = `${thumbprint} ${id}`;
    if (!retiredAt || !reason || retired.get(entry)?.reason === 'compromised') continue;
    retired.set(entry, { id, jwk, retiredAt: new Date(retiredAt), reason });
  }
  for (const [id, , thumbprint] of active) retired.delete(`${thumbprint} ${id}`);
  return [...retired.values()];
}
