const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 120_000;

/** Being told to slow down is routine in a bulk upload; an outage is not. */
const ATTEMPTS = { throttled: 12, failing: 6 };

/** How long to wait after a failed attempt (the first is 1), or undefined to give up. */
export function waitBeforeRetry(
  reason: keyof typeof ATTEMPTS,
  attempt: number,
  retryAfter?: string | null,
): number | undefined {
  const asked = askedWait(retryAfter ?? '');
  if (attempt >= ATTEMPTS[reason] || asked > LONGEST_WAIT_MS) return undefined;
  const backoff = FIRST_WAIT_MS * 2 ** Math.min(attempt - 1, 5);
  return Math.max(asked, backoff) + Math.random() * FIRST_WAIT_MS;
}

/** RFC 9110, section 10.2.3: seconds, or a date. */
function askedWait(retryAfter: string): number {
  const wait = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return Number.isNaN(wait) ? 0 : wait;
}
