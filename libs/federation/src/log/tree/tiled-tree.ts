import {
  consistencyRanges,
  emptyRoot,
  type Hash,
  HASH_BYTES,
  inclusionRanges,
  nodeHash,
  type Range,
  splitOf,
} from './merkle.js';
import { rootOf, type Tile, TILE_WIDTH, tileAt } from './tile.js';

/** Works out roots and proofs from the tiles of a tree, reading each tile once. It believes them: check what it gives. */
export class TiledTree {
  private readonly tiles = new Map<string, Promise<Uint8Array>>();

  constructor(
    readonly size: number,
    readonly readTile: (tile: Tile) => Promise<Uint8Array>,
  ) {}

  /** Of the whole tree, or of the tree as it was at a smaller size. */
  async root(size = this.size): Promise<Hash> {
    return size === 0 ? emptyRoot() : this.hashOf([0, size]);
  }

  inclusionProof(index: number): Promise<Hash[]> {
    return Promise.all(inclusionRanges(index, this.size).map((range) => this.hashOf(range)));
  }

  consistencyProof(oldSize: number): Promise<Hash[]> {
    return Promise.all(consistencyRanges(oldSize, this.size).map((range) => this.hashOf(range)));
  }

  private async hashOf([start, end]: Range): Promise<Hash> {
    const height = Math.round(Math.log2(end - start));
    if (2 ** height !== end - start) {
      const split = splitOf([start, end]);
      return nodeHash(await this.hashOf([start, split]), await this.hashOf([split, end]));
    }
    const level = Math.floor(height / 8);
    const first = start / TILE_WIDTH ** level;
    const hashes = await this.tile(level, Math.floor(first / TILE_WIDTH));
    const offset = (first % TILE_WIDTH) * HASH_BYTES;
    return rootOf(hashes.subarray(offset, offset + 2 ** (height % 8) * HASH_BYTES));
  }

  private tile(level: number, number: number): Promise<Uint8Array> {
    const name = `${level}/${number}`;
    const tile = this.tiles.get(name) ?? this.readTile(tileAt(this.size, level, number));
    this.tiles.set(name, tile);
    return tile;
  }
}
