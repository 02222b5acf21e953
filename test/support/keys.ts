import { createPrivateKey, generateKeyPairSync, type JsonWebKey, type KeyObject } from 'node:crypto';
import { type PublicJwk, readPrivateKeys, thumbprintOf } from '@app/did';

export const KEY_KINDS = ['Ed25519', 'P-256', 'P-384', 'secp256k1', 'RSA'] as const;
export type KeyKind = (typeof KEY_KINDS)[number];

// On Node.js 20, exporting a generated key afterwards can hang; asking for the JWK in the call cannot.
const AS_JWK = { publicKeyEncoding: { format: 'jwk' }, privateKeyEncoding: { format: 'jwk' } };
const generate = generateKeyPairSync as unknown as (type: string, options: object) => Record<string, JsonWebKey>;

/** A key pair made by node:crypto, so that the library is checked against something other than itself. */
export function keyPair(kind: KeyKind | 'P-521' | 'X25519', modulusLength = 2048) {
  const type = kind === 'RSA' || kind.endsWith('25519') ? kind.toLowerCase() : 'ec';
  const pair = generate(type, { namedCurve: kind, modulusLength, ...AS_JWK });
  const [publicJwk, privateJwk] = [pair.publicKey as PublicJwk, pair.privateKey!];
  const keyObject: KeyObject = createPrivateKey({ key: privateJwk, format: 'jwk' });
  return {
    publicJwk,
    privateJwk,
    keyObject,
    thumbprint: thumbprintOf(publicJwk),
    /** The seed or scalar. */
    secret: Buffer.from(privateJwk.d!, 'base64url'),
    x: Buffer.from(privateJwk.x ?? '', 'base64url'),
    y: Buffer.from(privateJwk.y ?? '', 'base64url'),
    read: () => readPrivateKeys(JSON.stringify(privateJwk))[0]!,
  };
}

export const prefixed = (hex: string, ...parts: Uint8Array[]) => Buffer.concat([Buffer.from(hex, 'hex'), ...parts]);

/** 32 bytes that are no Ed25519 point: there is none with y = 2. */
export const OFF_CURVE = prefixed('02', Buffer.alloc(31));
