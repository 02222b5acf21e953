// C2SP signed-note.
import { bytesToHex } from '@noble/hashes/utils.js';
import { joinBytes } from '../../encoding/byte-streams.js';
import { sha256 } from '../../encoding/sha256.js';
import { fromBase64, toBase64 } from './base64.js';

const TYPES = { log: 0x01, witness: 0x04 };
const ED25519_KEY_BYTES = 32;

/** The Ed25519 key of a log or of a witness. */
export interface VerifierKey {
  /** A log's is its origin. */
  name: string;
  id: Uint8Array;
  publicKey: Uint8Array;
  vkey: string;
}

export function verifierKeyOf(role: keyof typeof TYPES, name: string, publicKey: Uint8Array): VerifierKey {
  const typed = joinBytes([Uint8Array.of(TYPES[role]), publicKey]);
  const id = sha256(joinBytes([new TextEncoder().encode(`${name}\n`), typed])).subarray(0, 4);
  return { name, id, publicKey, vkey: `${name}+${bytesToHex(id)}+${toBase64(typed)}` };
}

export function parseVerifierKey(role: keyof typeof TYPES, vkey: string): VerifierKey | undefined {
  const [, name, encoded = ''] = /^([^\s\p{Cc}+]{1,500})\+[0-9a-f]{8}\+(\S+)$/u.exec(vkey) ?? [];
  const publicKey = fromBase64(encoded).subarray(1);
  const key = name && publicKey.length === ED25519_KEY_BYTES ? verifierKeyOf(role, name, publicKey) : undefined;
  return key?.vkey === vkey ? key : undefined;
}
