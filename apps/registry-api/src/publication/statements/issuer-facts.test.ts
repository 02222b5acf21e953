import { type FactsRow, toFacts } from './issuer-facts.js';

function retiredOf(...keys: [id: string, thumbprint: string, year?: number, reason?: string][]) {
  const rows = keys.map(([id, x, year, reason]) => [
    id,
    { kty: 'OKP', x },
    x,
    year ? `${year}-01-01T00:00:00Z` : null,
    reason ?? null,
    'ce-1',
    '2019-01-01T00:00:00Z',
  ]);
  const { retiredKeys = [] } = toFacts({ ctid: 'ce-1', keys: rows } as FactsRow);
  return retiredKeys.map(({ id, jwk, retiredAt, reason }) => [id, jwk.x, retiredAt.getUTCFullYear(), reason]);
}

test('a key that was retired twice is listed once, with the later date', () => {
  expect(retiredOf(['#1', 'a', 2020, 'retired'], ['#1', 'a', 2022, 'superseded'])).toEqual([
    ['#1', 'a', 2022, 'superseded'],
  ]);
});

test('a compromise is never overwritten', () => {
  expect(retiredOf(['#1', 'a', 2020, 'compromised'], ['#1', 'a', 2022, 'retired'])).toEqual([
    ['#1', 'a', 2020, 'compromised'],
  ]);
});

test('a key that is active again under its id is not retired, but one replaced under that id is', () => {
  expect(retiredOf(['#1', 'a', 2020, 'retired'], ['#1', 'b', 2021, 'superseded'], ['#1', 'a'])).toEqual([
    ['#1', 'b', 2021, 'superseded'],
  ]);
});
