import { joinBytes } from '../../encoding/byte-streams.js';
import { type Hash, HASH_BYTES } from './merkle.js';
import { rootOf, type Tile, TILE_WIDTH, tileAt } from './tile.js';
import { TiledTree } from './tiled-tree.js';

export interface FilledTile extends Tile {
  hashes: Uint8Array;
}

/** The partial tile of each level, which is all that it takes to extend a tree and to know its root. */
export class TreeEdge {
  private constructor(
    public size: number,
    private readonly partial: Uint8Array[],
  ) {}

  static async of({ size, readTile }: TiledTree): Promise<TreeEdge> {
    const partial: Uint8Array[] = [];
    for (let level = 0; TILE_WIDTH ** level <= size; level++) {
      const tile = tileAt(size, level, Math.floor(size / TILE_WIDTH ** (level + 1)));
      partial.push(tile.width > 0 ? await readTile(tile) : new Uint8Array());
    }
    return new TreeEdge(size, partial);
  }

  /** Gives every tile that the leaves made or changed. */
  append(leaves: readonly Hash[]): FilledTile[] {
    const changed: FilledTile[] = [];
    let added = leaves;
    for (let level = 0; added.length > 0; level++) {
      const first = Math.floor(this.size / TILE_WIDTH ** (level + 1));
      const bytes = joinBytes([this.partial[level] ?? new Uint8Array(), ...added]);
      const tiles: FilledTile[] = [];
      for (let start = 0; start < bytes.length; start += TILE_WIDTH * HASH_BYTES) {
        const hashes = bytes.subarray(start, start + TILE_WIDTH * HASH_BYTES);
        tiles.push({ level, number: first + tiles.length, width: hashes.length / HASH_BYTES, hashes });
      }
      this.partial[level] = tiles.find(({ width }) => width < TILE_WIDTH)?.hashes ?? new Uint8Array();
      added = tiles.filter(({ width }) => width === TILE_WIDTH).map(({ hashes }) => rootOf(hashes));
      changed.push(...tiles);
    }
    this.size += leaves.length;
    return changed;
  }

  root(): Promise<Hash> {
    return new TiledTree(this.size, ({ level }) => Promise.resolve(this.partial[level] ?? new Uint8Array())).root();
  }
}
