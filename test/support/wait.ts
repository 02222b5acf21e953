import { setTimeout as sleep } from 'node:timers/promises';

/** Calls `check` until it neither throws nor gives `false`, and gives its result. */
export async function eventually<T>(check: () => T | Promise<T>, { timeoutMs = 45_000, intervalMs = 50 } = {}) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      const result = await check();
      if (result === false) throw new Error(`Still false after ${timeoutMs} ms: ${String(check)}`);
      return result as Exclude<T, false>;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(intervalMs);
  }
}
