import { ed25519 } from '@noble/curves/ed25519.js';
import { type AsnType, fromBER, Integer, Sequence } from 'asn1js';
import { curveNamed } from './curves.js';
import { bytesOf, digitsOf, membersOf, oidOf, sequenceIn } from './der.js';

const RSA = '1.2.840.113549.1.1.1';
const EC = '1.2.840.10045.2.1';
const ED25519 = '1.3.101.112';

/** In the order of RFC 8017, appendix A.1.2. */
export const RSA_MEMBERS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'] as const;

const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url');

export function ed25519Jwk(seed: Uint8Array): JsonWebKey {
  return { kty: 'OKP', crv: 'Ed25519', d: text(seed), x: text(ed25519.getPublicKey(seed)) };
}

/** RFC 5958, section 2. */
export function fromPkcs8(der: Uint8Array): JsonWebKey {
  const [, algorithm, key] = sequenceIn(der);
  const [id, parameters] = membersOf(algorithm);
  if (oidOf(id) === RSA) return fromPkcs1(bytesOf(key));
  if (oidOf(id) === EC) return fromSec1(bytesOf(key), parameters);
  if (oidOf(id) === ED25519) return ed25519Jwk(bytesOf(fromBER(bytesOf(key)).result));
  throw new Error('The type of key is not supported.');
}

export function fromPkcs1(der: Uint8Array): JsonWebKey {
  const [, ...numbers] = sequenceIn(der);
  return { kty: 'RSA', ...Object.fromEntries(RSA_MEMBERS.map((name, at) => [name, text(digitsOf(numbers[at]))])) };
}

/** RFC 5915, section 3. Inside PKCS#8 the wrapper names the curve. */
export function fromSec1(der: Uint8Array, curve?: AsnType): JsonWebKey {
  const [, key, parameters] = sequenceIn(der);
  const { crv, ecdsa } = curveNamed(oidOf(curve ?? membersOf(parameters)[0]));
  const scalar = bytesOf(key);
  const point = ecdsa.getPublicKey(scalar, false).subarray(1);
  const [x, y] = [point.subarray(0, scalar.length), point.subarray(scalar.length)];
  return { kty: 'EC', crv, d: text(scalar), x: text(x), y: text(y) };
}

/** The key of an RSA did:key. */
export function fromRsaPublicKey(der: Uint8Array, type: 'spki' | 'pkcs1'): JsonWebKey {
  const [n, e] = sequenceIn(type === 'spki' ? bytesOf(sequenceIn(der)[1]) : der);
  return { kty: 'RSA', n: text(digitsOf(n)), e: text(digitsOf(e)) };
}

export function toRsaPublicKey({ n = '', e = '' }: JsonWebKey): Buffer {
  const value = [n, e].map((digits) => Integer.fromBigInt(`0x${Buffer.from(digits, 'base64url').toString('hex')}`));
  return Buffer.from(new Sequence({ value }).toBER());
}
