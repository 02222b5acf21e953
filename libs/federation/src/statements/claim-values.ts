export function epochSeconds(time: Date): number {
  return Math.floor(time.getTime() / 1000);
}

/** RFC 3339 in UTC, to the second. */
export function timestamp(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, 'Z');
}

/** Wallets show these claims as links and images, so any scheme but http and https is left out. */
export function webUrl(text: unknown): string | undefined {
  return typeof text === 'string' && /^https?:\/\//i.test(text) && URL.canParse(text) ? text : undefined;
}
