export const EC_CURVES = {
  'P-256': {
    algorithm: 'ES256',
    openssl: 'prime256v1',
    size: 32,
    order: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  },
  'P-384': {
    algorithm: 'ES384',
    openssl: 'secp384r1',
    size: 48,
    order: 0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973n,
  },
  secp256k1: {
    algorithm: 'ES256K',
    openssl: 'secp256k1',
    size: 32,
    order: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  },
} as const;

export type EcCurve = keyof typeof EC_CURVES;

export function isEcCurve(name: unknown): name is EcCurve {
  return typeof name === 'string' && Object.hasOwn(EC_CURVES, name);
}

// P-256K is secp256k1's name in the drafts of RFC 8812. The others are those of SEC 2 and of OpenSSL.
const OTHER_NAMES = new Map<unknown, EcCurve>([
  ['P-256K', 'secp256k1'],
  ['secp256r1', 'P-256'],
  ['prime256v1', 'P-256'],
  ['secp384r1', 'P-384'],
]);

/** A JWK's `crv` under its registered name. */
export function curveName(crv: unknown): unknown {
  return OTHER_NAMES.get(crv) ?? crv;
}

/** Some JWK writers drop a number's leading zero bytes, and some add one as a sign. */
export function toSize(bytes: Buffer, size: number): Buffer {
  const digits = withoutLeadingZeros(bytes);
  return digits.length < size ? Buffer.concat([Buffer.alloc(size - digits.length), digits]) : digits;
}

export function withoutLeadingZeros(bytes: Buffer): Buffer {
  const start = bytes.findIndex((byte) => byte !== 0);
  return bytes.subarray(start < 0 ? bytes.length : start);
}
