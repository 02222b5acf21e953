const [MINUTE, HOUR] = [60, 3600];
// A little over a day in all.
const DELAYS_IN_SECONDS = [
  3,
  10,
  30,
  ...[1, 2, 5, 15, 30].map((n) => n * MINUTE),
  ...[1, 2, 4, 4, 4, 4, 5].map((n) => n * HOUR),
];

/** When to try again after so many failures in a row; `null` when it is time to give up. */
export function retryTime(failures: number, now: Date): Date | null {
  const seconds = DELAYS_IN_SECONDS[failures - 1];
  return seconds === undefined ? null : new Date(now.getTime() + seconds * 1000);
}
