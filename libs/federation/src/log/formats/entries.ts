import { bytesToHex } from '@noble/hashes/utils.js';
import { joinBytes, piecesOf } from '../../encoding/byte-streams.js';
import { asText, type JsonObject, parseObject } from '../../encoding/json.js';
import { sha256 } from '../../encoding/sha256.js';
import type { IssuerRecord } from '../../records/issuer-record.js';
import { canonicalJson } from '../../signatures/messages/canonical-json.js';
import type { Jwk } from '../../statements/issuer-statement.js';
import { fromBase64, toBase64 } from './base64.js';
import { LogFault } from './log-fault.js';

/** A bundle gives an entry's length in two bytes. */
const MAX_ENTRY_BYTES = 65_535;
const PART_BYTES = 48_000;
/** Three times what a verifier takes in as one record. */
const MAX_PARTS = 128;
/** The members that stay in an entry that is written in parts. Each is short, and a verifier needs no others. */
const KEPT = ['type', 'at', 'sub', 'change', 'event', 'record_sha256', 'logo_sha256', 'registered_at'];

export interface IssuerEntry {
  type: 'issuer';
  sub: string;
  /** The type of the event, or `restated` when a new log takes in what was there. */
  change: string;
  /** The id of the event in the issuer's public history. */
  event?: string;
  record_sha256: string;
  /** Of the uploaded logo's data URI. */
  logo_sha256?: string;
  registered_at: string;
  record: IssuerRecord;
}

export interface KeyEntry {
  type: 'key';
  sub: string;
  ctid: string;
  jwk: Jwk;
  /** The signed challenge. */
  jwt: string;
}

export type LogEntry = { at: string } & (
  | IssuerEntry
  | KeyEntry
  | { type: 'start'; previous?: { vkey: string; checkpoint: string; ended: string } }
  | { type: 'filled'; vkey: string }
  | { type: 'peer'; change: string; entity_id: string }
  | { type: 'anchor'; key: Jwk; signs_from: string; expires_at?: string; compromised_at?: string }
);

export const digestOf = (text: string): string => bytesToHex(sha256(text));

/** Covers all of a record that a verifier reads. */
export function recordDigest({ sub, holders, interruptions, keys }: IssuerRecord | JsonObject): string {
  return digestOf(canonicalJson({ sub, holders, interruptions, keys }));
}

/** One line of JSON, or for an entry that is too long, its parts and then the entry cut down. */
export function writeEntry(entry: LogEntry): string[] {
  const text = JSON.stringify(entry);
  const bytes = text.length * 3 > MAX_ENTRY_BYTES ? new TextEncoder().encode(text) : undefined;
  if (!bytes || bytes.length <= MAX_ENTRY_BYTES) return [text];
  const parts = [...piecesOf(bytes, PART_BYTES)].map((part) => ({ type: 'part', bytes: toBase64(part) }));
  const kept = Object.fromEntries(Object.entries(entry).filter(([name]) => KEPT.includes(name)));
  return [...parts, { ...kept, parts: parts.length }].map((line) => JSON.stringify(line));
}

export const parseEntry = (bytes: Uint8Array): JsonObject => parseObject(new TextDecoder().decode(bytes));

/** Reads entries in their order, and joins those that were written in parts. */
export class EntryReader {
  private parts: Uint8Array[] = [];

  /** Gives nothing for a part. */
  read(bytes: Uint8Array): JsonObject | undefined {
    const entry = parseEntry(bytes);
    if (entry.type === 'part' && this.parts.length < MAX_PARTS) {
      return void this.parts.push(fromBase64(asText(entry.bytes) ?? ''));
    }
    const parts = this.parts.splice(0);
    if ((entry.parts ?? 0) !== parts.length) throw new LogFault('It does not fit the parts before it.');
    if (parts.length === 0) return entry;
    // What a verifier saw of the entry is what counts.
    return { ...parseEntry(joinBytes(parts)), ...Object.fromEntries(KEPT.map((name) => [name, entry[name]])) };
  }
}

export function bundleOf(entries: readonly Uint8Array[]): Uint8Array {
  return joinBytes(entries.flatMap((entry) => [Uint8Array.of(entry.length >> 8, entry.length & 0xff), entry]));
}

/** Gives nothing for bytes that end within an entry. */
export function entriesOf(bundle: Uint8Array): Uint8Array[] | undefined {
  const entries: Uint8Array[] = [];
  for (let start = 0; start < bundle.length;) {
    const end = start + 2 + (bundle[start] ?? 0) * 256 + (bundle[start + 1] ?? 0);
    if (end > bundle.length) return undefined;
    entries.push(bundle.subarray(start + 2, end));
    start = end;
  }
  return entries;
}
