import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { decompress, piecesOf, readAtMost } from './byte-streams.js';

describe('decompress', () => {
  const plain = randomBytes(100 * 65_536);
  const packed = gzipSync(plain);

  function watchedSource() {
    const seen = { pieces: 0, closed: false };
    function* pieces() {
      try {
        for (const piece of piecesOf(packed)) {
          seen.pieces += 1;
          yield piece;
        }
      } finally {
        seen.closed = true;
      }
    }
    return { seen, pieces: pieces() };
  }

  it('gives all the bytes', async () => {
    expect(plain.equals(await readAtMost(decompress('gzip', piecesOf(packed)), Infinity))).toBe(true);
  });

  it('reads only a little ahead of its reader, and closes the source when the reader stops', async () => {
    const { seen, pieces } = watchedSource();
    const chunks = decompress('gzip', pieces);
    await chunks.next();
    await sleep(100);
    expect(seen.pieces).toBeLessThan(10);

    await chunks.return(undefined);
    while (!seen.closed) await sleep(10);
    expect(seen.pieces).toBeLessThan(10);
  });

  it.each([
    ['is cut short', packed.subarray(0, 200_000)],
    ['is damaged', Buffer.concat([packed.subarray(0, 10), Buffer.alloc(200_000, 0xff)])],
  ])('fails if the input %s', async (_, bytes) => {
    await expect(readAtMost(decompress('gzip', piecesOf(bytes)), Infinity)).rejects.toBeDefined();
  });

  it('fails if the source does', async () => {
    function* failing() {
      yield packed.subarray(0, 65_536);
      throw new Error('The disk is gone.');
    }
    await expect(readAtMost(decompress('gzip', failing()), Infinity)).rejects.toBeDefined();
  });
});
