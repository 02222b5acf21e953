import { RegistryError } from '../../platform/problems/registry-error.js';

/** No "not registered" rests on knowledge that is older than this. */
const CURRENT_MS = 1000;

/** How far behind the database this process may be. It counts on the monotonic clock. */
export class Freshness {
  /** Whether the last attempt to reach the database failed. */
  lost = false;
  private confirmedAt = -Infinity;
  private readonly maxStaleMs: number;

  constructor(maxStaleSeconds: number) {
    this.maxStaleMs = maxStaleSeconds * 1000;
  }

  /** Every change that was committed before `time` has been applied. */
  confirm(time: number): void {
    this.confirmedAt = time;
    this.lost = false;
  }

  /** Nothing may be served until the next confirmation. */
  distrust(): void {
    this.confirmedAt = -Infinity;
  }

  ageMs(at = performance.now()): number {
    return at - this.confirmedAt;
  }

  /** Whether what the process does not hold is known not to exist. */
  isCurrent(at?: number): boolean {
    return !this.lost && this.ageMs(at) < CURRENT_MS;
  }

  /** Whether what the process holds may still be served. */
  mayServe(at = performance.now()): boolean {
    return this.ageMs(at) < this.maxStaleMs || this.isCurrent(at);
  }
}

export function cannotTell(cause?: unknown): RegistryError {
  const detail = 'The registry cannot reach its database, so it cannot tell. Ask again in a moment.';
  return new RegistryError('unavailable', detail, { retryAfterSeconds: 2, cause });
}
