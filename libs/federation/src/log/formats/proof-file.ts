// C2SP tlog-proof.
import { type Hash, HASH_BYTES } from '../tree/merkle.js';
import { fromBase64, toBase64 } from './base64.js';
import { LogFault } from './log-fault.js';

interface InclusionProof {
  index: number;
  hashes: Hash[];
  /** The signed checkpoint. */
  note: string;
}

export function writeProof({ index, hashes, note }: InclusionProof): string {
  return ['c2sp.org/tlog-proof@v1', `index ${index}`, ...hashes.map(toBase64), '', note].join('\n');
}

export function readProof(text: string): InclusionProof {
  const form = /^c2sp\.org\/tlog-proof@v1\n(?:extra \S*\n)?index (0|[1-9]\d{0,14})\n((?:\S+\n){0,63})\n([^]+)$/;
  const [, index, lines = '', note] = form.exec(text) ?? [];
  const hashes = lines.split('\n').slice(0, -1).map(fromBase64);
  if (!note || hashes.some(({ length }) => length !== HASH_BYTES))
    throw new LogFault("The log's proof cannot be read.");
  return { index: Number(index), hashes, note };
}
