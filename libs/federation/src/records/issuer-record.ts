import { epochSeconds } from '../statements/claim-values.js';
import { STATEMENT_LIFETIME_SECONDS, type Jwk } from '../statements/issuer-statement.js';

export const ISSUER_RECORD_TYPE = 'issuer-record+jwt';

/** One organization's unbroken time with a DID. It lasts until the next holder's `since`. Times are RFC 3339. */
export interface Holder {
  ctid: string;
  name?: string;
  legal_name?: string;
  homepage?: string;
  image?: string;
  registry_uri?: string;
  since: string;
  valid_from?: string;
  valid_until?: string;
}

/** The weightiest first. `compromised` covers the whole of a registration that was revoked for that reason. */
export const INTERRUPTION_KINDS = [
  'compromised',
  'revoked',
  'suspended',
  'organization_suspended',
  'unproven',
] as const;

/** A time in which the DID was not authorized: from `from`, inclusive, to `until`. An absent one is no bound. */
export interface Interruption {
  kind: (typeof INTERRUPTION_KINDS)[number];
  from?: string;
  until?: string;
  reason?: string;
}

/** A key from its proof to its retirement. One that was proven again has an entry for each time. */
export interface RecordKey {
  /** Its `kid` is the verification method's id. */
  jwk: Jwk;
  /** The organization that proved it. */
  ctid: string;
  added_at: string;
  retired_at?: string;
  reason?: string;
}

/** All of a DID's past, each list oldest first. */
export interface IssuerRecord {
  sub: string;
  holders: [Holder, ...Holder[]];
  interruptions: Interruption[];
  keys: RecordKey[];
}

export function issuerRecordClaims(
  entityId: string,
  record: IssuerRecord,
  now: Date,
): IssuerRecord & { iss: string; iat: number; exp: number } {
  const iat = epochSeconds(now);
  return { iss: entityId, iat, exp: iat + STATEMENT_LIFETIME_SECONDS, ...record };
}

export function lastHolder({ holders }: IssuerRecord): Holder {
  return holders.at(-1) ?? holders[0];
}
