import { createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import { isObject, type JsonObject, parseJson } from '../syntax/json.js';
import { EC_CURVES, isEcCurve } from './curves.js';
import type { PublicJwk } from './public-jwk.js';
import { ecKey, ed25519Key, invalidKey, keyFromDer, keyFromJwk, unsupportedKey } from './public-key.js';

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

// jwk_jcs-pub (0xeb51), the form of the European EBSI: the key is the text of its JWK.
const JWK_PREFIX = Buffer.of(0xd1, 0xd6, 0x03);
export const PRIVATE_JWK_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'oth'];

export interface Multikey {
  kind: string;
  key: Buffer;
  hasRightLength: boolean;
}

export function splitMultikey(bytes: Buffer): Multikey | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes.subarray(0, JWK_PREFIX.length).equals(JWK_PREFIX)) {
    const key = bytes.subarray(JWK_PREFIX.length);
    return { kind: 'JWK', key, hasRightLength: jwkIn(key) !== undefined };
  }
  const codec = Object.entries(PUBLIC_CODECS).find(([, { prefix }]) => prefix === bytes.readUInt16BE());
  if (!codec) return undefined;
  const [kind, { length }] = codec;
  const key = bytes.subarray(2);
  const uncompressed = isEcCurve(kind) ? [2 * EC_CURVES[kind].size, 2 * EC_CURVES[kind].size + 1] : [];
  const hasRightLength = length === undefined ? key[0] === 0x30 : [length, ...uncompressed].includes(key.length);
  return { kind, key, hasRightLength };
}

function jwkIn(key: Buffer): JsonObject | undefined {
  const jwk = parseJson(key.toString());
  return isObject(jwk) ? jwk : undefined;
}

export function holdsPrivateKey({ kind, key }: Multikey): boolean {
  const jwk = kind === 'JWK' ? jwkIn(key) : undefined;
  return jwk !== undefined && PRIVATE_JWK_MEMBERS.some((member) => member in jwk);
}

export function keyFromMultikey(multikey: Multikey): PublicJwk {
  const { kind, key } = multikey;
  if (holdsPrivateKey(multikey))
    throw invalidKey('The key holds its private part, so anyone can sign with it. Replace it.');
  if (kind === 'JWK') return keyFromJwk(jwkIn(key) ?? {});
  if (kind === 'Ed25519') return ed25519Key(key);
  // Some writers wrap PKCS#1 in SPKI, whose first member is a sequence and not a number.
  if (kind === 'RSA') return keyFromDer(key, key[4] === 0x30 ? 'spki' : 'pkcs1');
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
