import { DidError } from '../syntax/did-error.js';
import { isObject, type JsonObject, listOf, printable } from '../syntax/json.js';
import { algorithmsOf, type PublicJwk, thumbprintOf } from '../keys/public-jwk.js';
import type { Exposure } from './exposed-keys.js';
import { absoluteId } from './method-entries.js';
import { keyOfMethod } from './method-key.js';
import type { VerificationMethod } from './verification-method.js';

// Room for the longest DID with a fragment, and short enough that a proof, which holds the id twice, fits its limit.
const MAX_ID_LENGTH = 2560;
const FRAGMENT = /^[\w.~!$&'()*+,;=:@/?%-]+$/;
const EXPOSED = 'The document publishes the private part of this key, so anyone can sign with it. Replace the key.';
// Controlled Identifiers, section 2.3: a key counts only for the purposes that list it.
const AUTHENTICATION_ONLY =
  'The key is listed only under authentication, so wallets will refuse credentials signed with it. Add its id to assertionMethod.';

interface DocumentFacts {
  did: string;
  signingIds: Set<string> | undefined;
  assertionIds: Set<string>;
  exposure: Exposure;
  now: Date;
}

/** Judges one method from all the entries that carry its id. */
export function readMethod(writtenId: string, entries: JsonObject[], facts: DocumentFacts): VerificationMethod {
  const id = printable(writtenId, MAX_ID_LENGTH);
  const { keys, refusal } = readKeys(entries);
  const [first] = keys;
  if (!first) return { id, usable: false, reason: refusal };

  const { entry, ...key } = first;
  if (facts.exposure.certain.has(key.thumbprint)) return { id, usable: false, reason: EXPOSED, ...key, exposed: true };
  if (facts.exposure.claimed.has(key.thumbprint)) return { id, usable: false, reason: EXPOSED, ...key };
  if (keys.some(({ thumbprint }) => thumbprint !== key.thumbprint)) {
    return { id, usable: false, reason: 'Two different keys have this id. Give each key an id of its own.' };
  }
  const reason =
    idFault(writtenId, facts.did) ??
    keys.map((each) => entryFault(each.entry, facts)).find(Boolean) ??
    relationshipFault(writtenId, facts);
  if (reason) return { id, usable: false, reason, ...key };

  const algorithms = algorithmsOf(key.publicKeyJwk);
  const stated = isObject(entry.publicKeyJwk) ? entry.publicKeyJwk.alg : undefined;
  const algorithm = algorithms.find((each) => each === stated) ?? algorithms[0];
  const canIssue = !facts.signingIds || facts.assertionIds.has(writtenId);
  return { id, usable: true, algorithm, ...key, ...(!canIssue && { warning: AUTHENTICATION_ONLY }) };
}

function readKeys(entries: JsonObject[]) {
  const keys: { entry: JsonObject; publicKeyJwk: PublicJwk; thumbprint: string }[] = [];
  let refusal = '';
  for (const entry of entries) {
    try {
      const publicKeyJwk = keyOfMethod(entry);
      keys.push({ entry, publicKeyJwk, thumbprint: thumbprintOf(publicKeyJwk) });
    } catch (error) {
      if (!(error instanceof DidError)) throw error;
      refusal ||= error.message;
    }
  }
  return { keys, refusal };
}

function idFault(id: string, did: string): string | undefined {
  if (!id.startsWith(`${did}#`))
    return `The method's id is not part of this DID. Write it as ${did}#name, or as #name.`;
  if (id.length > MAX_ID_LENGTH) return "The method's id is longer than 2,560 characters. Shorten it.";
  if (FRAGMENT.test(id.slice(did.length + 1))) return undefined;
  return 'The part of the id after "#" is empty or not valid in a URL. Use letters, digits and hyphens.';
}

function entryFault(entry: JsonObject, { did, now }: DocumentFacts): string | undefined {
  return (
    controllerFault(entry, did) ??
    lifeFault(entry, 'revoked', now) ??
    lifeFault(entry, 'expires', now) ??
    useFault(entry)
  );
}

function controllerFault(entry: JsonObject, did: string): string | undefined {
  const controllers = listOf(entry.controller ?? entry.owner);
  const isOwn = (controller: unknown) => typeof controller === 'string' && absoluteId(did, controller) === did;
  if (controllers.length === 0 || controllers.some(isOwn)) return undefined;
  return `The method's controller is ${printable(controllers[0])}. Only a key that this DID controls can speak for it.`;
}

function lifeFault(entry: JsonObject, member: 'revoked' | 'expires', now: Date): string | undefined {
  const value = entry[member];
  if (value === undefined || value === null || value === false) return undefined;
  const time = typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(withZone(value)) : NaN;
  if (Number.isNaN(time))
    return `The method's "${member}" is not a time. Write it as 2030-05-31T00:00:00Z, or remove it.`;
  if (time > now.getTime()) return undefined;
  return `The method ${member === 'revoked' ? 'was revoked' : 'expired'} at ${printable(value, 40)}. Use a current key.`;
}

// JavaScript reads a time without a zone as local, and every server must judge alike.
function withZone(time: string): string {
  return /T[\d:.]+$/.test(time) ? `${time}Z` : time;
}

function useFault({ publicKeyJwk: jwk }: JsonObject): string | undefined {
  if (!isObject(jwk)) return undefined;
  const operations = listOf(jwk.key_ops);
  const isForEncryption =
    jwk.use === 'enc' ||
    (typeof jwk.alg === 'string' && /^(RSA-OAEP|RSA1_5|ECDH)/.test(jwk.alg)) ||
    (operations.length > 0 && !operations.includes('verify') && !operations.includes('sign'));
  return isForEncryption ? 'The JWK is marked for encryption, not for signatures. Use a signing key.' : undefined;
}

function relationshipFault(id: string, { did, signingIds }: DocumentFacts): string | undefined {
  if (!signingIds || signingIds.has(id)) return undefined;
  const name = id.slice(did.length + 1);
  if (signingIds.has(name)) {
    return `The method is listed as "${printable(name)}", which lacks the "#". Write "#${printable(name)}" there.`;
  }
  return 'The method is listed under neither assertionMethod nor authentication. Add its id to assertionMethod.';
}
