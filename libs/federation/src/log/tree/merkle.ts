// The tree of RFC 9162, section 2.1. Sizes may pass 2^32, so there are no bit operators here.
import { joinBytes } from '../../encoding/byte-streams.js';
import { sha256 } from '../../encoding/sha256.js';

export type Hash = Uint8Array;
export const HASH_BYTES = 32;

/** The leaves from `start` up to, and without, `end`. */
export type Range = [start: number, end: number];

const [LEAF, NODE] = [Uint8Array.of(0), Uint8Array.of(1)];

export const emptyRoot = (): Hash => sha256(new Uint8Array());

export function leafHash(entry: Uint8Array): Hash {
  return sha256(joinBytes([LEAF, entry]));
}

export function nodeHash(left: Hash, right: Hash): Hash {
  return sha256(joinBytes([NODE, left, right]));
}

export function isSameHash(a: Hash, b: Hash): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/** Where a range of two leaves or more parts: after the largest power of two below its length. */
export function splitOf([start, end]: Range): number {
  let half = 1;
  while (half * 2 < end - start) half *= 2;
  return start + half;
}

/** Walks from the root towards a leaf until `isGoal`, and gives the ranges that it passed by, the lowest first. */
function descend(size: number, leaf: number, isGoal: (range: Range) => boolean): { goal: Range; passed: Range[] } {
  const passed: Range[] = [];
  let goal: Range = [0, size];
  while (!isGoal(goal)) {
    const split = splitOf(goal);
    const [left, right]: [Range, Range] = [
      [goal[0], split],
      [split, goal[1]],
    ];
    passed.unshift(leaf < split ? right : left);
    goal = leaf < split ? left : right;
  }
  return { goal, passed };
}

/** The ranges whose hashes are the inclusion proof of a leaf. */
export function inclusionRanges(index: number, size: number): Range[] {
  return descend(size, index, ([start, end]) => end - start === 1).passed;
}

/** The ranges whose hashes prove that a tree extends the one of `oldSize` leaves. */
export function consistencyRanges(oldSize: number, size: number): Range[] {
  if (oldSize === 0) return [];
  const { goal, passed } = descend(size, oldSize - 1, ([, end]) => end === oldSize);
  // A verifier has the old root already.
  return goal[0] === 0 ? passed : [goal, ...passed];
}

interface Head {
  size: number;
  root: Hash;
}

export function provesInclusion(proof: readonly Hash[], leaf: Hash, index: number, { size, root }: Head): boolean {
  if (index >= size) return false;
  const ranges = inclusionRanges(index, size);
  if (ranges.length !== proof.length) return false;
  const isAfter = ranges.map(([start]) => start > index);
  const found = proof.reduce(
    (hash, other, step) => (isAfter[step] ? nodeHash(hash, other) : nodeHash(other, hash)),
    leaf,
  );
  return isSameHash(found, root);
}

export function provesConsistency(proof: readonly Hash[], old: Head, { size, root }: Head): boolean {
  if (old.size > size) return false;
  if (old.size === 0) return proof.length === 0 && isSameHash(old.root, emptyRoot());
  const { goal, passed } = descend(size, old.size - 1, ([, end]) => end === old.size);
  const [first, ...rest] = goal[0] === 0 ? [old.root, ...proof] : proof;
  if (!first || rest.length !== passed.length) return false;
  const isNew = passed.map(([start]) => start >= old.size);
  let [before, after] = [first, first];
  for (const [step, other] of rest.entries()) {
    if (!isNew[step]) before = nodeHash(other, before);
    after = isNew[step] ? nodeHash(after, other) : nodeHash(other, after);
  }
  return isSameHash(before, old.root) && isSameHash(after, root);
}
