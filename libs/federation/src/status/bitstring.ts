import { decompress, piecesOf, readAtMost } from '../encoding/byte-streams.js';
import { textsOf } from '../credentials/content.js';
import type { JsonObject } from '../encoding/json.js';
import { statusUnknown, type StatusEntry } from './status-entry.js';

const MAX_INFLATED_BYTES = 16 * 1024 * 1024;
const OPEN_EDX_LIST_BYTES = 10_000;

/** Bitstring Status List, section 3.2: whether the entry is set in this list, a credential's subject. */
export async function isSet(list: JsonObject, { purpose, index, size }: StatusEntry): Promise<boolean> {
  if (!textsOf(list.statusPurpose).includes(purpose)) throw statusUnknown(`The status list is not one for ${purpose}.`);
  const bytes = await inflate(textsOf(list.encodedList)[0] ?? '');
  const end = (index + 1) * size;
  if (end > bytes.length * 8) throw statusUnknown('The status list is too short to hold this credential.');

  let set = false;
  for (let bit = index * size; bit < end && !set; bit += 1) set = ((bytes[bit >> 3] ?? 0) & (0x80 >> (bit & 7))) !== 0;
  // Open edX writes a byte for each credential. Read by the bit, its list misses a revocation and hits another.
  const mayBeBytes = bytes.length === OPEN_EDX_LIST_BYTES && bytes.every((byte) => byte <= 1);
  if (mayBeBytes && (bytes[index] === 1) !== set) {
    throw statusUnknown('The status list can be read in two ways, which disagree on this credential. Ask the issuer.');
  }
  return set;
}

async function inflate(encoded: string): Promise<Uint8Array> {
  let bytes: Uint8Array | undefined;
  try {
    // The multibase prefix `u` came after StatusList2021, whose writers also pad, or use plain base64.
    const binary = atob(encoded.replace(/^u/, '').replaceAll('-', '+').replaceAll('_', '/'));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    bytes = await readAtMost(decompress('gzip', piecesOf(packed, 4096)), MAX_INFLATED_BYTES);
  } catch {
    throw statusUnknown('The status list is damaged.');
  }
  if (!bytes) throw statusUnknown('The status list inflates to more than the limit of 16 MiB.');
  return bytes;
}
