import { multikeyOf } from '../keys/multikey.js';
import type { PublicJwk } from '../keys/public-jwk.js';

/** A `did.json` with one key, `#key-1`, for issuing and for proving identity. */
export function didWebDocument(did: string, jwk: PublicJwk): Record<string, unknown> {
  const id = `${did}#key-1`;
  const [context, key] =
    jwk.kty === 'OKP'
      ? ['multikey/v1', { type: 'Multikey', publicKeyMultibase: multikeyOf(jwk) }]
      : ['suites/jws-2020/v1', { type: 'JsonWebKey2020', publicKeyJwk: jwk }];
  return {
    '@context': ['https://www.w3.org/ns/did/v1', `https://w3id.org/security/${context}`],
    id: did,
    verificationMethod: [{ id, controller: did, ...key }],
    assertionMethod: [id],
    authentication: [id],
  };
}
