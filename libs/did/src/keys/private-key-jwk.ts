import { createPrivateKey, type KeyObject } from 'node:crypto';
import { type JsonObject, printable } from '../syntax/json.js';
import { curveName, EC_CURVES, isEcCurve, toSize } from './curves.js';
import { fromBase64 } from './encodings.js';
import { ecPrivateKeys, ed25519PrivateKey, type PrivateKey, privateKeyOf } from './private-key.js';
import { invalidKey, unsupportedKey } from './public-key.js';

/** The public part is derived from `d`, never believed. */
export function keysFromJwk(jwk: JsonObject): PrivateKey[] {
  if (jwk.kty === 'RSA') return [privateKeyOf(importRsa(jwk))];
  const d = typeof jwk.d === 'string' ? fromBase64(jwk.d) : undefined;
  if (!d) return [];
  const crv = curveName(jwk.crv);
  if (crv === 'Ed25519') return [32, 64].includes(d.length) ? [ed25519PrivateKey(d.subarray(0, 32))] : [];
  if (isEcCurve(crv)) return ecPrivateKeys(crv, toSize(d, EC_CURVES[crv].size));
  throw unsupportedKey(printable(crv, 12));
}

function importRsa(jwk: JsonObject): KeyObject {
  try {
    return createPrivateKey({ key: jwk, format: 'jwk' });
  } catch {
    throw invalidKey('The RSA JWK lacks one of n, e, d, p, q, dp, dq and qi. Export the whole key again.');
  }
}
