import { waitBeforeRetry } from './backoff.js';

test('waits grow, and end', () => {
  expect(waitBeforeRetry('failing', 1)).toBeLessThan(waitBeforeRetry('failing', 3)!);
  expect(waitBeforeRetry('failing', 6)).toBeUndefined();
  expect(waitBeforeRetry('throttled', 11)).toBeDefined();
  expect(waitBeforeRetry('throttled', 12)).toBeUndefined();
});

test('Retry-After is honoured as seconds and as a date, up to two minutes (RFC 9110, section 10.2.3)', () => {
  expect(waitBeforeRetry('throttled', 1, '120')).toBeGreaterThanOrEqual(120_000);
  expect(waitBeforeRetry('throttled', 1, '121')).toBeUndefined();
  expect(waitBeforeRetry('throttled', 1, new Date(Date.now() + 100_000).toUTCString())).toBeGreaterThan(60_000);
});

test.each(['', 'soon', '-5'])('the Retry-After %j falls back to the backoff', (header) => {
  expect(waitBeforeRetry('throttled', 1, header)).toBeLessThanOrEqual(500);
});
