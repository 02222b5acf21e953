import { LRUCache } from 'lru-cache';
import type { Caller } from '../../access/callers/caller.js';
import { RegistryError } from '../../platform/problems/registry-error.js';

const SEARCHES_A_MINUTE = 30;
const REMEMBERED_CALLERS = 20_000;

/** Anyone can make an account, and each search may spend the operator's key. Each server process counts for itself. */
export class SearchAllowance {
  private readonly spent = new LRUCache<string, { count: number }>({ max: REMEMBERED_CALLERS, ttl: 60_000 });

  spend({ kind, id }: Caller): void {
    const key = `${kind} ${id}`;
    const minute = this.spent.get(key);
    if (!minute) return void this.spent.set(key, { count: 1 });
    if (++minute.count <= SEARCHES_A_MINUTE) return;
    const retryAfterSeconds = Math.max(1, Math.ceil(this.spent.getRemainingTTL(key) / 1000));
    throw new RegistryError(
      'rate_limited',
      `One caller may search ${SEARCHES_A_MINUTE} times a minute. Wait ${retryAfterSeconds} s, then search again.`,
      { retryAfterSeconds },
    );
  }
}
