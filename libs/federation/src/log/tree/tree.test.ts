import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { leafHash, provesConsistency, provesInclusion } from './merkle.js';
import { parseTilePath, tilePath } from './tile.js';
import { TiledTree } from './tiled-tree.js';
import { TreeEdge } from './tree-edge.js';

const LARGEST = 65_536 + 520;
const hash = (...parts: Uint8Array[]) => createHash('sha256').update(Buffer.concat(parts)).digest();
const hex = (hashes: Uint8Array[]) => hashes.map((one) => Buffer.from(one).toString('hex'));
const leaves = Array.from({ length: LARGEST }, (_, index) => hash(Buffer.of(0), Buffer.from(`entry ${index}`)));

// The recursive definitions of RFC 9162, section 2.1.
const half = (count: number) => 2 ** Math.ceil(Math.log2(count) - 1);
const known = new Map<string, Buffer>();
function root(start: number, end: number): Buffer {
  if (end - start < 2) return end === start ? hash() : leaves[start];
  const split = start + half(end - start);
  const name = `${start} ${end}`;
  if (!known.has(name)) known.set(name, hash(Buffer.of(1), root(start, split), root(split, end)));
  return known.get(name)!;
}
function path(leaf: number, start: number, end: number): Buffer[] {
  if (end - start === 1) return [];
  const split = start + half(end - start);
  return leaf < split
    ? [...path(leaf, start, split), root(split, end)]
    : [...path(leaf, split, end), root(start, split)];
}
function subproof(old: number, start: number, end: number): Buffer[] {
  if (old === end) return start === 0 ? [] : [root(start, end)];
  const split = start + half(end - start);
  return old <= split
    ? [...subproof(old, start, split), root(split, end)]
    : [...subproof(old, split, end), root(start, split)];
}

const tiles = new Map<string, Uint8Array>();
const treeOf = (size: number) =>
  new TiledTree(size, async ({ level, number, width }) => tiles.get(`${level} ${number}`)!.subarray(0, width * 32));
const headOf = (size: number) => ({ size, root: root(0, size) });
const near = (size: number, reach: number) => fc.integer({ min: size - reach, max: size + reach });
const sizes = fc.oneof(near(5, 4), near(256, 3), near(512, 2), near(65_536, 3), near(65_792, 2), near(33_000, 32_999));
const flipped = (proof: Uint8Array[], pick: number) =>
  proof.map((one, step) => (step === pick % proof.length ? hash(one) : one));

beforeAll(async () => {
  const edge = await TreeEdge.of(treeOf(0));
  for (const { level, number, hashes } of edge.append(leaves)) tiles.set(`${level} ${number}`, hashes);
});

test('a leaf and the empty tree hash as in RFC 9162', async () => {
  expect(hex([leafHash(Buffer.from('entry 7')), await treeOf(0).root()])).toEqual(hex([leaves[7], hash()]));
});

test('a tree that is taken up at any size and extended has the same root and tiles', () =>
  fc.assert(
    fc.asyncProperty(sizes, fc.array(fc.nat(130), { maxLength: 4 }), async (size, batches) => {
      const edge = await TreeEdge.of(treeOf(size));
      for (const count of batches) {
        for (const { level, number, width, hashes } of edge.append(leaves.slice(edge.size, edge.size + count))) {
          expect(hex([hashes])).toEqual(hex([tiles.get(`${level} ${number}`)!.subarray(0, width * 32)]));
        }
      }
      expect(hex([await edge.root(), await treeOf(edge.size).root()])).toEqual(
        hex([root(0, edge.size), root(0, edge.size)]),
      );
    }),
  ));

test('an inclusion proof is that of the plain tree, and holds for nothing else', () =>
  fc.assert(
    fc.asyncProperty(sizes, sizes, fc.nat(), async (size, other, pick) => {
      const index = (other - 1) % size;
      const proof = await treeOf(size).inclusionProof(index);
      expect(hex(proof)).toEqual(hex(path(index, 0, size)));
      const holds = (hashes = proof, leaf = index, at = index) =>
        provesInclusion(hashes, leaves[leaf], at, headOf(size));
      expect(holds()).toBe(true);
      const wrong = [holds(proof, index + 1), holds(proof, index, index + 1), holds([...proof, leaves[0]])];
      if (size > 1) wrong.push(holds(flipped(proof, pick)), holds(proof.slice(1)));
      expect(wrong).not.toContain(true);
    }),
    { numRuns: 200 },
  ));

test('a consistency proof is that of the plain tree, and holds for nothing else', () =>
  fc.assert(
    fc.asyncProperty(sizes, sizes, fc.nat(), async (a, b, pick) => {
      const [old, size] = [headOf(Math.min(a, b)), headOf(Math.max(a, b))];
      const proof = await treeOf(size.size).consistencyProof(old.size);
      expect(hex(proof)).toEqual(hex(subproof(old.size, 0, size.size)));
      expect(provesConsistency(proof, old, size)).toBe(true);
      const wrong = [
        provesConsistency(proof, { ...old, root: hash(old.root) }, size),
        provesConsistency(proof, old, { ...size, root: hash(size.root) }),
        provesConsistency([...proof, leaves[0]], old, size),
      ];
      if (a !== b)
        wrong.push(
          provesConsistency(flipped(proof, pick), old, size),
          provesConsistency([], old, size),
          provesConsistency(proof, size, old),
        );
      expect(wrong).not.toContain(true);
    }),
    { numRuns: 200 },
  ));

test.each([
  ['tile/0/005', { level: 0, number: 5, width: 256 }],
  ['tile/1/x001/367.p/1', { level: 1, number: 1367, width: 1 }],
  ['tile/entries/x001/x000/000.p/255', { level: 'entries', number: 1_000_000, width: 255 }],
] as const)('%s is a tile', (text, tile) => {
  expect([parseTilePath(text), tilePath(tile)]).toEqual([tile, text]);
});

test.each(['0/5', '0/x000/005', '0/001/367', '0/005.p/0', '0/005.p/256', '0/005.p/01', '00/005', 'data/005'])(
  'tile/%s is none',
  (text) => expect(parseTilePath(`tile/${text}`)).toBeUndefined(),
);
