import { isObject, type JsonObject, listOf, printable } from '../syntax/json.js';
import { fromBase58, fromBase64, fromHex, fromMultibase, pemBlocks } from '../keys/encodings.js';
import { keyFromMultikey, splitMultikey } from '../keys/multikey.js';
import type { PublicJwk } from '../keys/public-jwk.js';
import {
  ecKey,
  ed25519Key,
  invalidKey,
  keyFromDer,
  keyFromJwk,
  SUPPORTED_KEYS,
  unsupportedKey,
} from '../keys/public-key.js';

const DECODERS = {
  publicKeyMultibase: fromMultibase,
  publicKeyBase58: fromBase58,
  publicKeyHex: fromHex,
  publicKeyBase64: fromBase64,
};
const KEY_MEMBERS = ['publicKeyJwk', 'publicKeyPem', ...(Object.keys(DECODERS) as (keyof typeof DECODERS)[])] as const;

/** The signing key of a verification method, in whichever way it is spelled. Throws `invalid_key` with the reason. */
export function keyOfMethod(method: JsonObject): PublicJwk {
  const type = listOf(method.type)
    .map((name) => printable(name, 60))
    .join(' ');
  const [member, second] = KEY_MEMBERS.filter((name) => method[name] !== undefined && method[name] !== null);
  if (!member)
    throw invalidKey('The method holds no public key that verifies a JWT. Add publicKeyJwk or publicKeyMultibase.');
  if (second) throw invalidKey(`The method states its key twice, as ${member} and as ${second}. Keep one of them.`);

  const value = method[member];
  if (member === 'publicKeyJwk') {
    if (!isObject(value)) throw invalidKey('publicKeyJwk is not a JSON object. Write the JWK as an object.');
    return keyFromJwk(value);
  }
  if (typeof value !== 'string') throw invalidKey(`${member} is not a string. Export the key again.`);
  if (member === 'publicKeyPem') return keyFromPem(value);
  const bytes = DECODERS[member](value.trim());
  if (!bytes) throw invalidKey(`${member} is not in the encoding that its name says. Export the key again.`);
  return keyFromBytes(bytes, type);
}

function keyFromPem(text: string): PublicJwk {
  const [block] = pemBlocks(text);
  if (block?.der && block.label === 'PUBLIC KEY') return keyFromDer(block.der, 'spki');
  if (block?.der && block.label === 'RSA PUBLIC KEY') return keyFromDer(block.der, 'pkcs1');
  throw invalidKey('publicKeyPem is not a PEM "PUBLIC KEY" or "RSA PUBLIC KEY". Export the public key again.');
}

// A prefix decides; `type` is a weak guide, needed only for raw bytes. 32 raw bytes may start like a prefix by chance.
function keyFromBytes(bytes: Buffer, type: string): PublicJwk {
  const multikey = bytes.length === 32 ? undefined : splitMultikey(bytes);
  if (multikey) return keyFromMultikey(multikey);
  if (/X25519/i.test(type)) throw unsupportedKey('X25519');
  if (/Bls12381/i.test(type)) throw unsupportedKey('BLS12-381');
  if (bytes[0] === 0x30 && bytes.length > 32) return keyFromDer(bytes, 'spki');
  if (/Ed25519/i.test(type) || (/Multikey/.test(type) && bytes.length === 32)) return ed25519Key(bytes);
  if (/secp256k1/i.test(type) && !/Schnorr/i.test(type)) return ecKey('secp256k1', bytes);
  if (/secp256r1|P-?256/i.test(type)) return ecKey('P-256', bytes);
  if (/secp384r1|P-?384/i.test(type)) return ecKey('P-384', bytes);
  throw invalidKey(`Neither the key's bytes nor the method's type name a supported curve. ${SUPPORTED_KEYS}`);
}
