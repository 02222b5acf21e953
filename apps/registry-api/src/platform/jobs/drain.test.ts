import { setImmediate as tick } from 'node:timers/promises';
import { drain } from './drain.js';

function run(items: number[], work: (item: number) => Promise<unknown>, stopping = new AbortController().signal) {
  const claim = async (limit: number) => items.splice(0, limit);
  return drain({ concurrency: 3, claim, work: async (item) => void (await work(item)) }, stopping);
}

const numbers = () => Array.from({ length: 20 }, (_, index) => index);

test('a slow item holds only its own place, and no more items run at once than allowed', async () => {
  const done: number[] = [];
  let [running, most] = [0, 0];
  await run(numbers(), async (item) => {
    most = Math.max(most, ++running);
    do await tick();
    while (item === 0 && done.length < 19);
    running--;
    done.push(item);
  });
  expect([done.length, done.at(-1), most]).toEqual([20, 0, 3]);
});

test('a failure is thrown once the other items under way have ended, and no more are claimed', async () => {
  const [items, done] = [numbers(), [] as number[]];
  const turn = run(items, async (item) => {
    if (item === 0) throw new Error('broken');
    await tick();
    done.push(item);
  });
  await expect(turn).rejects.toThrow('broken');
  expect([done, items.length]).toEqual([[1, 2], 17]);
});

test('a server that is stopping claims nothing more', async () => {
  const [items, stopping] = [numbers(), new AbortController()];
  await run(items, async () => stopping.abort(), stopping.signal);
  expect(items).toHaveLength(17);
});
