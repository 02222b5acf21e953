import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { toBase64url } from '../encoding/base64url.js';
import { decodePart } from '../credentials/jws.js';
import { asList, excerpt, isObject, type JsonObject } from '../encoding/json.js';
import { signatureInvalid, signatureNotChecked } from './messages/failures.js';

const HASHES = new Map<unknown, (data: Uint8Array) => Uint8Array>([
  ['sha-256', sha256],
  ['sha-384', sha384],
  ['sha-512', sha512],
]);
const MAX_DEPTH = 64;
/** A holder could withhold these, so SD-JWT VC forbids making them disclosures. */
const NEVER_DISCLOSED = ['iss', 'nbf', 'exp', 'cnf', 'vct', 'status'];

/** RFC 9901, section 7.1: the signed claims, with each disclosure in the place of its digest. */
export function applyDisclosures(claims: JsonObject, disclosures: readonly string[]): JsonObject {
  if (disclosures.length === 0) return claims;
  const hash = HASHES.get(claims._sd_alg ?? 'sha-256');
  if (!hash)
    throw signatureNotChecked(`The credential uses the hash ${excerpt(claims._sd_alg)}, which is unknown here.`);
  const refuse = (fault: string) => signatureInvalid(`A detail disclosed with the credential ${fault}.`);
  const unused = new Map(disclosures.map((text) => [toBase64url(hash(new TextEncoder().encode(text))), text]));
  if (unused.size < disclosures.length) throw refuse('is repeated');
  const seen = new Set<unknown>();

  function take(digest: unknown, length: number): unknown[] | undefined {
    if (typeof digest !== 'string' || seen.has(digest)) throw refuse('has no single place in it');
    seen.add(digest);
    const text = unused.get(digest);
    if (text === undefined) return undefined;
    unused.delete(digest);
    const parts = decodePart(text);
    if (!Array.isArray(parts) || parts.length !== length) throw refuse('is malformed');
    return parts as unknown[];
  }

  function fill(value: unknown, depth: number): unknown {
    if (depth > MAX_DEPTH) throw refuse(`is nested more than ${MAX_DEPTH} levels deep`);
    if (Array.isArray(value)) {
      const items = value.flatMap((item: unknown) =>
        isObject(item) && '...' in item ? (take(item['...'], 2)?.slice(1) ?? []) : [item],
      );
      return items.map((item) => fill(item, depth + 1));
    }
    if (!isObject(value)) return value;
    const members = new Map(Object.entries(value));
    members.delete('_sd');
    for (const [, name, member] of asList(value._sd).flatMap((digest) => [take(digest, 3)].filter(Array.isArray))) {
      if (typeof name !== 'string' || ['_sd', '...'].includes(name)) throw refuse('is malformed');
      if (members.has(name)) throw refuse('would replace a signed one');
      if (depth === 0 && NEVER_DISCLOSED.includes(name)) throw refuse(`is "${name}", which may not be optional`);
      members.set(name, member);
    }
    return Object.fromEntries([...members].map(([name, member]) => [name, fill(member, depth + 1)]));
  }

  const filled = fill(claims, 0) as JsonObject;
  if (unused.size > 0) throw refuse('was not signed by its issuer');
  return filled;
}
