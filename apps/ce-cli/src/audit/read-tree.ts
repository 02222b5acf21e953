import {
  type Checkpoint,
  fetchEntries,
  HASH_BYTES,
  isSameHash,
  leafHash,
  LogFault,
  provesConsistency,
  type RemoteLog,
  remoteTree,
  TILE_WIDTH,
  tileAt,
  TreeEdge,
} from '@app/federation/log';
import { ProgressBar } from '../terminal/progress-bar.js';

const BUNDLES_AHEAD = 4;

/** Two checkpoints under one key, of which the later does not extend the earlier. */
export class Contradiction extends Error {
  constructor(
    message: string,
    readonly evidence: { vkey: string; earlier: string; later: string },
    /** The later checkpoint is then another log's. */
    readonly logIsGone = false,
  ) {
    super(message);
  }

  static between(log: RemoteLog, earlier: Checkpoint, later: Checkpoint): Contradiction {
    const message =
      later.size < earlier.size
        ? `The log has lost entries: it had ${earlier.size}, and now has ${later.size}.`
        : later.size === earlier.size
          ? `The log has forked: it signed two different trees of ${later.size} entries.`
          : `The log has forked: its tree of ${later.size} entries does not extend the one of ${earlier.size}.`;
    return new Contradiction(message, { vkey: log.key.vkey, earlier: earlier.note, later: later.note });
  }
}

/** Throws unless the log's tiles are those of `later`, and begin with the tree of `earlier`. */
export async function checkExtends(log: RemoteLog, earlier: Checkpoint | undefined, later: Checkpoint): Promise<void> {
  if (earlier && later.size <= earlier.size) {
    if (later.size === earlier.size && isSameHash(later.root, earlier.root)) return;
    throw Contradiction.between(log, earlier, later);
  }
  const tree = remoteTree(log, later.size);
  if (!isSameHash(await tree.root(), later.root)) throw new LogFault("The log's tiles are not those that it signed.");
  if (earlier && !provesConsistency(await tree.consistencyProof(earlier.size), earlier, later)) {
    throw Contradiction.between(log, earlier, later);
  }
}

/** Hands over each entry that `latest` has and `seen` had not. None of them can be believed until this has returned. */
export async function readNewEntries(
  log: RemoteLog,
  seen: Checkpoint | undefined,
  latest: Checkpoint,
  take: (entry: Uint8Array, index: number) => Promise<void>,
): Promise<void> {
  await checkExtends(log, seen, latest);
  const { size } = latest;
  const from = seen?.size ?? 0;
  if (from === size) return;
  const { readTile } = remoteTree(log, size);
  const edge = await TreeEdge.of(remoteTree(log, from));
  const fetching = new Map<number, Promise<[Uint8Array[], Uint8Array]>>();
  const bundle = (number: number) => {
    const known = fetching.get(number);
    const both = known ?? Promise.all([fetchEntries(log, size, number), readTile(tileAt(size, 0, number))]);
    // A failure is met when its turn comes.
    both.catch(() => undefined);
    fetching.set(number, both);
    return both;
  };

  const bar = new ProgressBar('Auditing', size - from, 'entries');
  try {
    for (let number = Math.floor(from / TILE_WIDTH); edge.size < size; fetching.delete(number++)) {
      for (let ahead = 0; ahead <= BUNDLES_AHEAD && (number + ahead) * TILE_WIDTH < size; ahead++)
        void bundle(number + ahead);
      const [all, hashes] = await bundle(number);
      const first = edge.size;
      const entries = all.slice(first % TILE_WIDTH);
      const leaves = entries.map(leafHash);
      const changed = leaves.findIndex((leaf, offset) => !isSameHash(leaf, hashAt(hashes, first + offset)));
      if (changed >= 0)
        throw new LogFault(`Entry ${first + changed} is not the one that the log signed; it was changed.`);
      for (const tile of edge.append(leaves).filter(({ level, width }) => level > 0 && width === TILE_WIDTH)) {
        if (!isSameHash(await readTile(tile), tile.hashes))
          throw new LogFault(`A tile of level ${tile.level} was changed.`);
      }
      for (const [offset, entry] of entries.entries()) await take(entry, first + offset);
      bar.advance(entries.length);
    }
  } finally {
    bar.end();
  }
  if (!isSameHash(await edge.root(), latest.root)) {
    throw new LogFault("The log's entries are not those that it signed; one was changed together with its hash.");
  }
}

function hashAt(tile: Uint8Array, index: number): Uint8Array {
  const start = (index % TILE_WIDTH) * HASH_BYTES;
  return tile.subarray(start, start + HASH_BYTES);
}
