import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { chunksOf, decompress, joinBytes, piecesOf } from '../encoding/byte-streams.js';
import { CheckFailure, notAuthentic } from '../verifier/checklist.js';
import { MAX_LINE_BYTES } from './format.js';

const NEWLINE = 0x0a;
const GZIP_FIRST_BYTE = 0x1f;
const MAX_SNAPSHOT_BYTES = 4 * 1024 ** 3;

/** A snapshot's bytes, gzipped or not: in memory, a web stream, or a Node.js stream. */
export type SnapshotBytes = Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Hands over each line but the last as it arrives, then gives the last line and the hash of all before it. */
export async function readLines(
  snapshot: SnapshotBytes,
  onLine: (line: string) => void,
): Promise<{ lastLine: string; sha256: string }> {
  const hash = sha256.create();
  const decoder = new TextDecoder();
  let held: Uint8Array = new Uint8Array();
  let size = 0;
  try {
    for await (const chunk of await plainChunks(snapshot)) {
      const bytes = joinBytes([held, chunk]);
      // Any line may turn out to be the last, which is not hashed, so the latest one is always held back.
      const end = bytes.subarray(0, -1).lastIndexOf(NEWLINE) + 1;
      held = bytes.subarray(end);
      size += end;
      if (held.length > MAX_LINE_BYTES || size > MAX_SNAPSHOT_BYTES) {
        throw notAuthentic('signature', 'The snapshot has a line of more than 4 MiB, or more than 4 GiB in all.');
      }
      if (end === 0) continue;
      hash.update(bytes.subarray(0, end));
      for (const line of decoder.decode(bytes.subarray(0, end - 1)).split('\n')) onLine(line);
    }
  } catch (error) {
    if (error instanceof CheckFailure) throw error;
    throw notAuthentic(
      'signature',
      'The snapshot cannot be read to its end; it is cut short or damaged. Download it again.',
    );
  }
  return { lastLine: decoder.decode(held).trim(), sha256: bytesToHex(hash.digest()) };
}

// Some browsers unpack a download on the way, so the first byte decides, not the file's name.
async function plainChunks(snapshot: SnapshotBytes): Promise<AsyncGenerator<Uint8Array>> {
  const rest = smallChunks(snapshot);
  const first = await rest.next();
  const all = (async function* () {
    try {
      if (!first.done) yield first.value;
      yield* rest;
    } finally {
      await rest.return();
    }
  })();
  return !first.done && first.value[0] === GZIP_FIRST_BYTE ? decompress('gzip', all) : all;
}

async function* smallChunks(snapshot: SnapshotBytes): AsyncGenerator<Uint8Array, void> {
  const chunks = ArrayBuffer.isView(snapshot) ? [snapshot] : 'getReader' in snapshot ? chunksOf(snapshot) : snapshot;
  for await (const chunk of chunks) yield* piecesOf(chunk);
}
