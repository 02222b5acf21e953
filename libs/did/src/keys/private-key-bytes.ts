import { createPrivateKey, type KeyObject } from 'node:crypto';
import { binaryKind } from './files/file-kinds.js';
import { LockedKey } from './locked-key.js';
import {
  ecPrivateKeys,
  ED25519_PKCS8_PREFIX,
  ed25519PrivateKey,
  type PrivateKey,
  privateKeyOf,
} from './private-key.js';

const ed25519 = (bytes: Buffer) => ([32, 64].includes(bytes.length) ? [ed25519PrivateKey(bytes.subarray(0, 32))] : []);

// Multicodec codes as varints, and the identity multihash of 32 bytes that @digitalcredentials/bnid writes.
const READERS_BY_PREFIX = new Map<number, (key: Buffer) => PrivateKey[]>([
  [0x8026, ed25519],
  [0x0020, ed25519],
  [0x8126, (key) => ecPrivateKeys('secp256k1', key)],
  [0x8526, keysFromDer],
  [0x8626, (key) => ecPrivateKeys('P-256', key)],
  [0x8726, (key) => ecPrivateKeys('P-384', key)],
]);

/** Readings of bytes that say what they are, by a prefix or as DER. */
export function keysFromLabelledBytes(bytes: Buffer): PrivateKey[] {
  if (bytes.length < 34) return [];
  return READERS_BY_PREFIX.get(bytes.readUInt16BE())?.(bytes.subarray(2)) ?? keysFromDer(bytes);
}

/** Readings of a bare seed or scalar, which only its length describes. */
export function keysFromBareBytes(bytes: Buffer): PrivateKey[] {
  if (bytes.length === 33 && bytes[0] === 0) return keysFromBareBytes(bytes.subarray(1));
  return [
    ...ed25519(bytes),
    ...ecPrivateKeys('P-256', bytes),
    ...ecPrivateKeys('secp256k1', bytes),
    ...ecPrivateKeys('P-384', bytes),
  ];
}

export function keysFromDer(der: Buffer): PrivateKey[] {
  if (der[0] !== 0x30) return [];
  const kind = binaryKind(der);
  if (kind === 'pkcs12' || kind === 'encrypted-pkcs8') throw new LockedKey({ kind, bytes: der });
  if (der.length === 48 && der.subarray(0, 16).equals(ED25519_PKCS8_PREFIX)) return ed25519(der.subarray(16));
  for (const type of ['pkcs8', 'pkcs1', 'sec1'] as const) {
    const keyObject = importDer(der, type);
    if (keyObject) return [privateKeyOf(keyObject)];
  }
  return [];
}

function importDer(key: Buffer, type: 'pkcs8' | 'pkcs1' | 'sec1'): KeyObject | undefined {
  try {
    return createPrivateKey({ key, format: 'der', type });
  } catch {
    return undefined;
  }
}
