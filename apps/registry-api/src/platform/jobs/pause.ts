import { setTimeout as sleep } from 'node:timers/promises';

/** Waits, but no longer than until the signal aborts. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => undefined);
}

/** Waits for the first of the promises, but no longer than `ms`. */
export async function firstWithin(ms: number, promises: Iterable<Promise<unknown>>): Promise<void> {
  const timer = new AbortController();
  await Promise.race([...promises, pause(ms, timer.signal)]);
  timer.abort();
}
