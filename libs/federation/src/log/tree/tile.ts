// C2SP tlog-tiles.
import { type Hash, HASH_BYTES, nodeHash } from './merkle.js';

export const TILE_WIDTH = 256;

/** Level 0 holds the leaves' hashes. A hash at a higher level is the root of a full tile below it. */
export interface Tile<Level = number> {
  level: Level;
  number: number;
  width: number;
}

/** A tile as it is in a tree of `size` leaves. Its width is 0 or less when that tree does not reach it. */
export function tileAt(size: number, level: number, number: number): Tile {
  const hashes = Math.floor(size / TILE_WIDTH ** level);
  return { level, number, width: Math.min(TILE_WIDTH, hashes - number * TILE_WIDTH) };
}

/** The root over a power of two of hashes that follow one another. */
export function rootOf(hashes: Uint8Array): Hash {
  if (hashes.length <= HASH_BYTES) return hashes;
  const half = hashes.length / 2;
  return nodeHash(rootOf(hashes.subarray(0, half)), rootOf(hashes.subarray(half)));
}

export function tilePath({ level, number, width }: Tile<number | 'entries'>): string {
  const digits = String(number).padStart(Math.ceil(String(number).length / 3) * 3, '0');
  return `tile/${level}/${digits.replace(/\d{3}(?!$)/g, 'x$&/')}${width < TILE_WIDTH ? `.p/${width}` : ''}`;
}

/** Takes a tile's one spelling only, so that no cache holds it twice. */
export function parseTilePath(path: string): Tile<number | 'entries'> | undefined {
  const [, level, number, width] =
    /^tile\/(entries|[0-6])\/((?:x\d{3}\/){0,3}\d{3})(?:\.p\/([1-9]\d*))?$/.exec(path) ?? [];
  if (!level || !number) return undefined;
  const tile = {
    level: level === 'entries' ? level : Number(level),
    number: Number(number.replace(/\D/g, '')),
    width: Number(width ?? TILE_WIDTH),
  } as const;
  return tilePath(tile) === path ? tile : undefined;
}
