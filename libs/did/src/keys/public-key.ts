import { createPublicKey, ECDH, type JsonWebKey } from 'node:crypto';
import { DidError } from '../syntax/did-error.js';
import { type JsonObject, printable } from '../syntax/json.js';
import { curveName, EC_CURVES, type EcCurve, isEcCurve, toSize, withoutLeadingZeros } from './curves.js';
import { hasSmallOrder, isOnCurve } from './ed25519-point.js';
import { fromBase64, toBigInt } from './encodings.js';
import type { PublicJwk } from './public-jwk.js';

// Each function here gives a signing key in canonical form, or throws `invalid_key` with the reason.

export const SUPPORTED_KEYS = 'Use an Ed25519, P-256, P-384, secp256k1 or RSA key.';

export const invalidKey = (reason: string): DidError => new DidError('invalid_key', reason);

export function unsupportedKey(kind: string): DidError {
  const cause = /^X(25519|448)$/.test(kind) ? 'is for key agreement and cannot sign' : 'has no supported algorithm';
  return invalidKey(`A key of the type ${kind} ${cause}. ${SUPPORTED_KEYS}`);
}

export function ed25519Key(bytes: Buffer): PublicJwk {
  if (bytes.length !== 32) throw invalidKey(`An Ed25519 key has 32 bytes, not ${bytes.length}. Copy all of it again.`);
  if (hasSmallOrder(bytes)) {
    throw invalidKey('The Ed25519 key is a small-order point, for which anyone can sign. Generate a new key.');
  }
  return { kty: 'OKP', crv: 'Ed25519', x: bytes.toString('base64url') };
}

/**
 * Real documents hold Ed25519 keys that are no curve point. No signature verifies with one, so it is harmless:
 * a document's method is reported with a warning and refused at its proof, and a did:key is refused at once.
 */
export function isOffCurve(jwk: PublicJwk): boolean {
  return jwk.kty === 'OKP' && !isOnCurve(Buffer.from(jwk.x, 'base64url'));
}

/** From a compressed or uncompressed point (SEC 1, section 2.3.3), or from x and y alone, as early did:keys have it. */
export function ecKey(crv: EcCurve, point: Buffer): PublicJwk {
  const { openssl, size } = EC_CURVES[crv];
  if (point.length === 2 * size) return ecKey(crv, Buffer.concat([Buffer.of(4), point]));
  if (point.length !== size + 1 && point.length !== 2 * size + 1) {
    throw invalidKey(`The ${crv} key has the wrong length. Copy all of it again.`);
  }
  let full: Buffer;
  try {
    full = ECDH.convertKey(point, openssl, undefined, undefined, 'uncompressed') as Buffer;
  } catch {
    throw offCurve(crv);
  }
  return { kty: 'EC', crv, x: full.toString('base64url', 1, size + 1), y: full.toString('base64url', size + 1) };
}

export function keyFromJwk(jwk: JsonObject): PublicJwk {
  const { kty, crv } = jwk;
  if (kty === 'RSA') return rsaKey(withoutLeadingZeros(member(jwk, 'n')), withoutLeadingZeros(member(jwk, 'e')));
  if (kty === 'OKP' && crv === 'Ed25519') return ed25519Key(member(jwk, 'x'));
  const curve = curveName(crv);
  if (kty === 'EC' && isEcCurve(curve)) {
    const coordinates = ['x', 'y'].map((name) => toSize(member(jwk, name), EC_CURVES[curve].size));
    return ecKey(curve, Buffer.concat([Buffer.of(4), ...coordinates]));
  }
  if (typeof kty !== 'string') throw invalidKey('The JWK has no "kty". Export the key again.');
  if (crv === 'Ed25519' || isEcCurve(crv))
    throw invalidKey(`The JWK's "kty" does not fit ${crv}. Export the key again.`);
  throw unsupportedKey(printable(crv ?? kty, 20));
}

export function keyFromDer(der: Buffer, type: 'spki' | 'pkcs1'): PublicJwk {
  let jwk: JsonWebKey;
  try {
    jwk = createPublicKey({ key: der, format: 'der', type }).export({ format: 'jwk' });
  } catch {
    throw invalidKey(`The public key is damaged or of an unknown type. ${SUPPORTED_KEYS}`);
  }
  return keyFromJwk(jwk);
}

function rsaKey(n: Buffer, e: Buffer): PublicJwk {
  const bits = n.length * 8 - (Math.clz32(n[0] ?? 0) - 24);
  if (bits < 2048) throw invalidKey(`The RSA key has ${Math.max(bits, 0)} bits. Use one of at least 2,048.`);
  if (bits > 16_384) throw invalidKey(`The RSA key has ${bits} bits. Use one of at most 16,384.`);
  // With the exponent 1 every message is its own signature, and an even modulus is already factored.
  if (e.length > 8 || toBigInt(e) < 3n || isEven(e) || isEven(n)) {
    throw invalidKey('The RSA key has an unsafe exponent or modulus. Generate a new key.');
  }
  return { kty: 'RSA', n: n.toString('base64url'), e: e.toString('base64url') };
}

function isEven(number: Buffer): boolean {
  return (number.at(-1) ?? 0) % 2 === 0;
}

function member(jwk: JsonObject, name: string): Buffer {
  const value = jwk[name];
  const bytes = typeof value === 'string' ? fromBase64(value) : undefined;
  if (!bytes) throw invalidKey(`The JWK's "${name}" is missing or not base64url. Export the key again.`);
  return bytes;
}

export function offCurve(curve: string): DidError {
  return invalidKey(`The key is not a point on the ${curve} curve. Copy it again from where it was made.`);
}
