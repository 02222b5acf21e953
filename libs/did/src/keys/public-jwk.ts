import { createHash } from 'node:crypto';
import { EC_CURVES, type EcCurve } from './curves.js';

export type Algorithm = 'EdDSA' | 'ES256' | 'ES384' | 'ES256K' | 'RS256' | 'PS256';

/** A public key in its one canonical spelling. */
export type PublicJwk =
  | { kty: 'OKP'; crv: 'Ed25519'; x: string }
  | { kty: 'EC'; crv: EcCurve; x: string; y: string }
  | { kty: 'RSA'; n: string; e: string };

/** The SHA-256 thumbprint of RFC 7638. */
export function thumbprintOf(jwk: PublicJwk): string {
  return createHash('sha256')
    .update(JSON.stringify(requiredMembers(jwk)))
    .digest('base64url');
}

function requiredMembers(jwk: PublicJwk): object {
  if (jwk.kty === 'RSA') return { e: jwk.e, kty: jwk.kty, n: jwk.n };
  return { crv: jwk.crv, kty: jwk.kty, x: jwk.x, ...(jwk.kty === 'EC' && { y: jwk.y }) };
}

/** What a key signs with, the usual algorithm first. */
export function algorithmsOf(jwk: PublicJwk): [Algorithm, ...Algorithm[]] {
  if (jwk.kty === 'RSA') return ['RS256', 'PS256'];
  return [jwk.kty === 'EC' ? EC_CURVES[jwk.crv].algorithm : 'EdDSA'];
}
