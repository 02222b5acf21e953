import { readTime } from './credential-time.js';

test.each([
  1704208530,
  1704208530000,
  1704208530000000,
  '1704208530',
  '1704208530000',
  { '@value': '2024-01-02T15:15:30Z' },
  '2024-01-02T15:15:30',
  '2024-01-02T15:15:30+00:00Z',
  '2024-01-02T15:15:30,000Z',
  '2024-01-02T16:15:30+01:00[Europe/Paris]',
  '2024-01-02 15:15:30 UTC',
  '2024-01-02 10:15:30 -0500 EST',
  '2024/01/02 15:15:30',
  '20240102T151530Z',
  'Tue, 02 Jan 2024 15:15:30 GMT',
  'Tue Jan 02 2024 16:15:30 GMT+0100 (Central European Standard Time)',
  'January 2, 2024 15:15:30',
])('%j is read', (written) => {
  expect(readTime(written)?.toISOString()).toBe('2024-01-02T15:15:30.000Z');
});

test.each(['01/02/2024', '2024-02-30', '2 Smarch 2024', '2024', '', true, {}])('%j is not', (written) => {
  expect(readTime(written)).toBeUndefined();
});
