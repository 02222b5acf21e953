import { setImmediate as nextTurn } from 'node:timers/promises';
import { BatchLoader } from './batch-loader.js';

/** A loader whose reads end when the test says so. */
function setUp(batchSize = 10) {
  const reads: { keys: string[]; end(version: string): void; fail(error: Error): void }[] = [];
  const kept: string[] = [];
  const loader = new BatchLoader<string>({
    batchSize,
    read: (keys) =>
      new Promise((resolve, fail) => {
        const present = keys.filter((key) => key !== 'absent');
        reads.push({
          keys,
          fail,
          end: (version) => resolve(new Map(present.map((key) => [key, `${version} ${key}`]))),
        });
      }),
    keep: (_key, value) => kept.push(value),
  });
  async function nextRead() {
    while (reads.length === 0) await nextTurn();
    return reads.shift()!;
  }
  return { loader, kept, nextRead };
}

test('keys that are asked for together share reads of at most the batch size', async () => {
  const { loader, kept, nextRead } = setUp(2);
  const values = Promise.all(['a', 'absent', 'a', 'b'].map((key) => loader.load(key)));
  for (const keys of [['a', 'absent'], ['b']]) {
    const read = await nextRead();
    expect(read.keys).toEqual(keys);
    read.end('new');
  }
  expect(await values).toEqual(['new a', undefined, 'new a', 'new b']);
  expect(kept).toEqual(['new a', 'new b']);
});

test.each([
  ['one key', (loader: BatchLoader<string>) => loader.changed('a'), ['old b', 'new a']],
  ['everything', (loader: BatchLoader<string>) => loader.allChanged(), ['new a', 'new b']],
])('a read that raced a change to %s is neither kept nor given out', async (_what, change, expected) => {
  const { loader, kept, nextRead } = setUp();
  const values = Promise.all([loader.load('a'), loader.load('b')]);
  const raced = await nextRead();
  change(loader);
  raced.end('old');
  (await nextRead()).end('new');
  expect((await values).sort()).toEqual(expected.toSorted());
  expect(kept).toEqual(expected);
});

test('a failed read fails all who wait, and the next load tries again', async () => {
  const { loader, nextRead } = setUp(1);
  const outcomes = Promise.allSettled([loader.load('a'), loader.load('b')]);
  (await nextRead()).fail(new Error('gone'));
  expect((await outcomes).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  const again = loader.load('a');
  (await nextRead()).end('new');
  expect(await again).toBe('new a');
});
