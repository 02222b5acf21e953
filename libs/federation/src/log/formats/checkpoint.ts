// C2SP tlog-checkpoint and tlog-cosignature.
import { toBase64url } from '../../encoding/base64url.js';
import { joinBytes } from '../../encoding/byte-streams.js';
import { signatureHolds } from '../../signatures/verify-bytes.js';
import { type Hash, HASH_BYTES, isSameHash } from '../tree/merkle.js';
import { fromBase64, toBase64 } from './base64.js';
import { LogFault } from './log-fault.js';
import type { VerifierKey } from './verifier-key.js';

const MAX_SIGNATURES = 100;
const TIME_BYTES = 8;

export interface TreeHead {
  size: number;
  root: Hash;
}

export interface Checkpoint extends TreeHead {
  origin: string;
  /** The whole of it, with its signature lines. */
  note: string;
}

/** What a log signs. */
export function checkpointText(origin: string, { size, root }: TreeHead): string {
  return `${origin}\n${size}\n${toBase64(root)}\n`;
}

export function signatureLine({ name, id }: VerifierKey, signature: Uint8Array): string {
  return `— ${name} ${toBase64(joinBytes([id, signature]))}\n`;
}

/** Checks no signature. */
export function readCheckpoint(note: string): Checkpoint {
  const [, origin, size, encoded = ''] = /^(.+)\n(0|[1-9]\d{0,14})\n(.+)\n\n(?:— \S+ \S+\n)+$/.exec(note) ?? [];
  const root = fromBase64(encoded);
  if (!origin || root.length !== HASH_BYTES) throw new LogFault("The log's checkpoint cannot be read.");
  return { origin, size: Number(size), root, note };
}

/** Reads a checkpoint that this log has signed. */
export async function openCheckpoint(note: string, log: VerifierKey): Promise<Checkpoint> {
  const checkpoint = readCheckpoint(note);
  const text = checkpointText(checkpoint.origin, checkpoint);
  const holding = await Promise.all(signaturesBy(log, note).map((signature) => holds(log, signature, text)));
  if (checkpoint.origin === log.name && holding.length > 0 && holding.every(Boolean)) return checkpoint;
  throw new LogFault("The checkpoint is not signed with the log's key.");
}

/** The witness's line among the checkpoint's signatures, if there is one that holds. */
export async function cosignatureOf(
  witness: VerifierKey,
  checkpoint: Checkpoint,
): Promise<{ line: string; at: Date } | undefined> {
  const [signed] = signaturesBy(witness, checkpoint.note);
  if (!signed || signed.length <= TIME_BYTES) return undefined;
  const seconds = new DataView(signed.buffer).getBigUint64(0);
  const text = `cosignature/v1\ntime ${seconds}\n${checkpointText(checkpoint.origin, checkpoint)}`;
  const at = new Date(Number(seconds) * 1000);
  const isGood = at.getUTCFullYear() <= 9999 && (await holds(witness, signed.slice(TIME_BYTES), text));
  return isGood ? { line: signatureLine(witness, signed), at } : undefined;
}

function signaturesBy({ name, id }: VerifierKey, note: string): Uint8Array<ArrayBuffer>[] {
  const lines = note.split('\n').slice(4, 4 + MAX_SIGNATURES);
  return lines
    .flatMap((line) => (line.startsWith(`— ${name} `) ? [fromBase64(line.slice(name.length + 3))] : []))
    .filter((bytes) => isSameHash(bytes.subarray(0, id.length), id))
    .map((bytes) => bytes.slice(id.length));
}

function holds({ publicKey }: VerifierKey, signature: Uint8Array<ArrayBuffer>, text: string): Promise<boolean> {
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: toBase64url(publicKey) };
  return signatureHolds(jwk, 'EdDSA', signature, new TextEncoder().encode(text));
}
