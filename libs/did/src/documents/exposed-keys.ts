import { DidError } from '../syntax/did-error.js';
import { isObject, type JsonObject, walk } from '../syntax/json.js';
import { PRIVATE_JWK_MEMBERS } from '../keys/multikey.js';
import { type PublicJwk, thumbprintOf } from '../keys/public-jwk.js';
import { keyFromJwk } from '../keys/public-key.js';
import { PRIVATE_MEMBER, readPrivateKeys } from '../keys/read-private-keys.js';
import { keyOfMethod } from './method-key.js';

const COULD_BE_A_KEY = /^[\w+/=-]{43,3400}$/;
const PUBLIC_MEMBER = /^(x|y|n|kid|x5c|x5t.*)$/;
// Each reading costs a scalar multiplication, and a document is a stranger's input.
const MAX_DECLARED = 100;
const MAX_DECLARED_LENGTH = 16_384;
const MAX_SUSPECTED = 50;

/** Thumbprints of the keys whose private part stands anywhere in a document. */
export interface Exposure {
  /** Derived from the private part. */
  certain: Set<string>;
  /** Written beside a private member, which anyone who knows the public key could do. */
  claimed: Set<string>;
}

export function findExposedKeys(document: JsonObject): Exposure {
  const declared: string[] = [];
  const suspected: string[] = [];
  const claims: (() => PublicJwk)[] = [];
  for (const { name, value } of walk(document)) {
    if (typeof value === 'string' && value.length >= 43) {
      if (PRIVATE_MEMBER.test(name) || value.includes('PRIVATE KEY-----')) declared.push(value);
      else if (!PUBLIC_MEMBER.test(name) && COULD_BE_A_KEY.test(value)) suspected.push(value);
    } else if (isObject(value) && 'kty' in value && PRIVATE_JWK_MEMBERS.some((member) => member in value)) {
      declared.push(JSON.stringify(value, ['kty', 'crv', 'n', 'e', ...PRIVATE_JWK_MEMBERS]));
      claims.push(() => keyFromJwk(value));
    } else if (isObject(value) && Object.keys(value).some((member) => PRIVATE_MEMBER.test(member) && value[member])) {
      claims.push(() => keyOfMethod(value));
    }
  }
  if (claims.length > MAX_DECLARED || declared.join('').length > MAX_DECLARED_LENGTH) {
    throw new DidError(
      'invalid_document',
      'The DID document publishes many private keys. Replace them with new public keys.',
    );
  }
  return {
    certain: new Set([...declared, ...suspected.slice(0, MAX_SUSPECTED)].flatMap(derived)),
    claimed: new Set(claims.flatMap((read) => attempt(() => [thumbprintOf(read())]))),
  };
}

function derived(text: string): string[] {
  return attempt(() => readPrivateKeys(text).map((key) => key.thumbprint));
}

function attempt(read: () => string[]): string[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof DidError) return [];
    throw error;
  }
}
