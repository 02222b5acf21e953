import { firstWithin } from './pause.js';

const CLAIMING_MS = 10_000;
const LOOK_AGAIN_MS = 500;

interface Source<Item> {
  concurrency: number;
  /** Takes up to `limit` due items, so that no other server takes them for a while. */
  claim(limit: number): Promise<Item[]>;
  work(item: Item): Promise<void>;
}

/**
 * One turn of a lane: works through its due items, several at once, so that a slow item holds only its own place.
 * It stops claiming in time to end before its job expires, and throws the first failure once the rest have ended.
 */
export async function drain<Item>(source: Source<Item>, stopping: AbortSignal): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  const deadline = performance.now() + CLAIMING_MS;
  const start = (item: Item): void => {
    const work = source
      .work(item)
      .catch((error: unknown) => failures.push(error))
      .finally(() => running.delete(work));
    running.add(work);
  };

  try {
    while (!stopping.aborted && failures.length === 0 && performance.now() < deadline) {
      if (running.size < source.concurrency) (await source.claim(source.concurrency - running.size)).forEach(start);
      if (running.size === 0) break;
      await firstWithin(LOOK_AGAIN_MS, running);
    }
  } finally {
    await Promise.all(running);
  }
  if (failures.length > 0) throw failures[0];
}
