import { createECDH, createPrivateKey, createPublicKey, type JsonWebKey, type KeyObject } from 'node:crypto';
import { EC_CURVES, type EcCurve } from './curves.js';
import { toBigInt } from './encodings.js';
import { type Algorithm, algorithmsOf, type PublicJwk, thumbprintOf } from './public-jwk.js';
import { ecKey, invalidKey, keyFromJwk, unsupportedKey } from './public-key.js';

export interface PrivateKey {
  readonly keyObject: KeyObject;
  readonly publicKeyJwk: PublicJwk;
  readonly thumbprint: string;
  readonly algorithm: Algorithm;
}

export const ED25519_PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

export function ed25519PrivateKey(seed: Buffer): PrivateKey {
  return onFirstUse('EdDSA', () => {
    const keyObject = importSeed(seed);
    const { x = '' } = createPublicKey(keyObject).export({ format: 'jwk' });
    return [keyObject, { kty: 'OKP', crv: 'Ed25519', x }];
  });
}

/** Empty when the bytes are no scalar of that curve. */
export function ecPrivateKeys(crv: EcCurve, scalar: Buffer): PrivateKey[] {
  const { algorithm, openssl, order, size } = EC_CURVES[crv];
  if (scalar.length !== size || toBigInt(scalar) === 0n || toBigInt(scalar) >= order) return [];
  return [
    onFirstUse(algorithm, () => {
      const ecdh = createECDH(openssl);
      ecdh.setPrivateKey(scalar);
      const jwk = ecKey(crv, ecdh.getPublicKey());
      return [createPrivateKey({ key: { ...jwk, d: scalar.toString('base64url') }, format: 'jwk' }), jwk];
    }),
  ];
}

/** A key file states its public part beside the private one, and node:crypto does not check that they belong together. */
export function privateKeyOf(keyObject: KeyObject): PrivateKey {
  let exported: JsonWebKey;
  try {
    exported = keyObject.export({ format: 'jwk' });
  } catch {
    throw unsupportedKey(keyObject.asymmetricKeyDetails?.namedCurve ?? keyObject.asymmetricKeyType ?? 'unknown');
  }
  const jwk = keyFromJwk(exported);
  const key = onFirstUse(algorithmsOf(jwk)[0], () => [keyObject, jwk]);
  if (!belongTogether(exported, key))
    throw invalidKey('The private key does not fit its own public part. Export it again.');
  return key;
}

function belongTogether({ d, n, p }: JsonWebKey, { publicKeyJwk: jwk, thumbprint }: PrivateKey): boolean {
  const bytesOf = (member = '') => Buffer.from(member, 'base64url');
  if (jwk.kty === 'OKP') return true;
  if (jwk.kty === 'EC') return ecPrivateKeys(jwk.crv, bytesOf(d))[0]?.thumbprint === thumbprint;
  const [modulus, factor] = [toBigInt(bytesOf(n)), toBigInt(bytesOf(p))];
  return factor > 1n && factor < modulus && modulus % factor === 0n;
}

// OpenSSL 3 imports a JWK several times as fast as DER. It derives `x` itself; a release that insists on it gets DER.
function importSeed(seed: Buffer): KeyObject {
  try {
    return createPrivateKey({
      key: { kty: 'OKP', crv: 'Ed25519', d: seed.toString('base64url'), x: '' },
      format: 'jwk',
    });
  } catch {
    return createPrivateKey({ key: Buffer.concat([ED25519_PKCS8_PREFIX, seed]), format: 'der', type: 'pkcs8' });
  }
}

// Bare bytes have several readings and the first is nearly always right, so the others should cost nothing.
function onFirstUse(algorithm: Algorithm, derive: () => [KeyObject, PublicJwk]): PrivateKey {
  let pair: [KeyObject, PublicJwk] | undefined;
  let thumbprint: string | undefined;
  return {
    algorithm,
    get keyObject() {
      return (pair ??= derive())[0];
    },
    get publicKeyJwk() {
      return (pair ??= derive())[1];
    },
    get thumbprint() {
      return (thumbprint ??= thumbprintOf((pair ??= derive())[1]));
    },
  };
}
