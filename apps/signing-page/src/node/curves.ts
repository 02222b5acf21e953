import { p256, p384 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';

const CURVES = [
  { crv: 'P-256', openssl: 'prime256v1', oid: '1.2.840.10045.3.1.7', ecdsa: p256 },
  { crv: 'P-384', openssl: 'secp384r1', oid: '1.3.132.0.34', ecdsa: p384 },
  { crv: 'secp256k1', openssl: 'secp256k1', oid: '1.3.132.0.10', ecdsa: secp256k1 },
];

/** By its name in a JWK, in OpenSSL, or in DER. */
export function curveNamed(name: string | undefined): (typeof CURVES)[number] {
  const curve = CURVES.find(({ crv, openssl, oid }) => name === crv || name === openssl || name === oid);
  if (!curve) throw new Error('The curve is not supported.');
  return curve;
}
