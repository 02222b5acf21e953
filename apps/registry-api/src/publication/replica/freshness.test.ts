import { Freshness } from './freshness.js';

function confirmedAtZero(maxStaleSeconds: number) {
  const freshness = new Freshness(maxStaleSeconds);
  freshness.confirm(0);
  return freshness;
}

test('nothing is served before the first confirmation', () => {
  expect([new Freshness(300).mayServe(0), new Freshness(300).isCurrent(0)]).toEqual([false, false]);
});

test('an absence is trusted for one second, and not at all once the database is lost', () => {
  const freshness = confirmedAtZero(300);
  expect([freshness.isCurrent(999), freshness.isCurrent(1000)]).toEqual([true, false]);
  freshness.lost = true;
  expect(freshness.isCurrent(1)).toBe(false);
});

test('what is held is served for IIR_MAX_STALE_SECONDS', () => {
  const freshness = confirmedAtZero(300);
  freshness.lost = true;
  expect([freshness.mayServe(299_999), freshness.mayServe(300_000)]).toEqual([true, false]);
});

test('with no stale time allowed, a server serves only while it is current', () => {
  const freshness = confirmedAtZero(0);
  expect(freshness.mayServe(500)).toBe(true);
  freshness.lost = true;
  expect(freshness.mayServe(500)).toBe(false);
});
