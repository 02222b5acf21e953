import { asList, asObject, asText, type JsonObject } from '../encoding/json.js';
import { INTERRUPTION_KINDS, type Holder, type IssuerRecord } from '../records/issuer-record.js';
import { keysOfHolder } from '../records/record-keys.js';
import { timestamp, webUrl } from '../statements/claim-values.js';
import { notAuthentic } from './checklist.js';
import { readBound, readJwk } from './read-claims.js';
import { parseTime } from './time.js';
import type { Issuer } from './verification.js';

/** Reads a record's claims. A part that cannot be read must not pass for one that is not there. */
export function readRecord(claims: JsonObject): IssuerRecord {
  const [first, ...later] = asList(claims.holders).map(asObject).map(readHolder);
  if (!first) throw unreadable();
  return {
    sub: asText(claims.sub) ?? '',
    holders: [first, ...later],
    interruptions: asList(claims.interruptions)
      .map(asObject)
      .map(({ kind, from, until, reason }) => ({
        // A later version's kind of interruption interrupts too.
        kind: INTERRUPTION_KINDS.find((known) => known === kind) ?? 'suspended',
        from: optionalTime(from),
        until: optionalTime(until),
        reason: asText(reason),
      })),
    keys: asList(claims.keys)
      .map(asObject)
      .map(({ jwk, ctid, added_at, retired_at, reason }) => ({
        jwk: readJwk(jwk),
        ctid: asText(ctid) ?? '',
        added_at: time(added_at),
        retired_at: optionalTime(retired_at),
        reason: asText(reason),
      })),
  };
}

function readHolder(holder: JsonObject): Holder {
  return {
    ctid: asText(holder.ctid) ?? '',
    name: asText(holder.name),
    legal_name: asText(holder.legal_name),
    homepage: webUrl(holder.homepage),
    image: webUrl(holder.image),
    registry_uri: webUrl(holder.registry_uri),
    since: time(holder.since),
    valid_from: readBound(holder.valid_from),
    valid_until: readBound(holder.valid_until),
  };
}

function time(value: unknown): string {
  const read = parseTime(asText(value) ?? '');
  if (!read) throw unreadable();
  return read.toISOString();
}

function optionalTime(value: unknown): string | undefined {
  return value === undefined ? undefined : time(value);
}

function unreadable() {
  return notAuthentic('signature', "The issuer's record cannot be read. Update the verifier.");
}

/** What a statement tells of the past, for a registry or a snapshot that has no records. */
export function recordOfStatement({
  did,
  ctid = '',
  name,
  legalName,
  validFrom,
  validUntil,
  keys,
  retiredKeys,
}: Issuer): IssuerRecord {
  const since = new Date(0).toISOString();
  const proven = { ctid, added_at: since };
  return {
    sub: did,
    holders: [{ ctid, name, legal_name: legalName, since, valid_from: validFrom, valid_until: validUntil }],
    interruptions: [],
    keys: [
      ...retiredKeys.map(({ jwk, retiredAt, reason }) => ({ ...proven, jwk, retired_at: retiredAt || since, reason })),
      ...keys.map((jwk) => ({ ...proven, jwk })),
    ],
  };
}

/** A holder as its statement would show it. */
export function issuerOfHolder({ sub, keys }: IssuerRecord, holder: Holder): Issuer {
  const { proven, retired } = keysOfHolder(keys, holder.ctid);
  return {
    did: sub,
    ctid: holder.ctid,
    name: holder.name,
    legalName: holder.legal_name,
    homepage: holder.homepage,
    logo: holder.image,
    registryUri: holder.registry_uri,
    validFrom: holder.valid_from,
    validUntil: holder.valid_until,
    registeredAt: timestamp(new Date(holder.since)),
    keys: proven,
    retiredKeys: retired.map(({ jwk, retired_at, reason }) => ({ jwk, retiredAt: retired_at, reason })),
  };
}
