import { createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import { isEcCurve } from './curves.js';
import type { PublicJwk } from './public-jwk.js';
import { ecKey, ed25519Key, keyFromDer, unsupportedKey } from './public-key.js';

// A multikey is a multicodec code as a varint, then the key. RSA keys have no fixed length.
const PUBLIC_CODECS = {
  Ed25519: { prefix: 0xed01, length: 32 },
  'P-256': { prefix: 0x8024, length: 33 },
  'P-384': { prefix: 0x8124, length: 49 },
  secp256k1: { prefix: 0xe701, length: 33 },
  RSA: { prefix: 0x8524, length: undefined },
  'P-521': { prefix: 0x8224, length: 67 },
  Ed448: { prefix: 0x8324, length: 57 },
  X25519: { prefix: 0xec01, length: 32 },
  'BLS12-381 G1': { prefix: 0xea01, length: 48 },
  'BLS12-381 G2': { prefix: 0xeb01, length: 96 },
  'BLS12-381 G1 and G2': { prefix: 0xee01, length: 144 },
};

export interface Multikey {
  kind: string;
  key: Buffer;
  hasRightLength: boolean;
}

export function splitMultikey(bytes: Buffer): Multikey | undefined {
  if (bytes.length < 2) return undefined;
  const codec = Object.entries(PUBLIC_CODECS).find(([, { prefix }]) => prefix === bytes.readUInt16BE());
  if (!codec) return undefined;
  const [kind, { length }] = codec;
  const key = bytes.subarray(2);
  return { kind, key, hasRightLength: length === undefined ? key[0] === 0x30 : key.length === length };
}

export function keyFromMultikey({ kind, key }: Multikey): PublicJwk {
  if (kind === 'Ed25519') return ed25519Key(key);
  if (kind === 'RSA') return keyFromDer(key, 'pkcs1');
  if (isEcCurve(kind)) return ecKey(kind, key);
  throw unsupportedKey(kind);
}

export function multikeyOf(jwk: PublicJwk): string {
  const { prefix } = PUBLIC_CODECS[jwk.kty === 'RSA' ? 'RSA' : jwk.crv];
  return `z${base58.encode(Buffer.concat([Buffer.of(prefix >> 8, prefix & 0xff), rawKey(jwk)]))}`;
}

export function didKeyOf(jwk: PublicJwk): string {
  return `did:key:${multikeyOf(jwk)}`;
}

function rawKey(jwk: PublicJwk): Buffer {
  if (jwk.kty === 'RSA') return createPublicKey({ key: jwk, format: 'jwk' }).export({ type: 'pkcs1', format: 'der' });
  const x = Buffer.from(jwk.x, 'base64url');
  if (jwk.kty === 'OKP') return x;
  const parityOfY = (Buffer.from(jwk.y, 'base64url').at(-1) ?? 0) & 1;
  return Buffer.concat([Buffer.of(2 + parityOfY), x]);
}
