import fc from 'fast-check';
import { parseTime } from './time.js';

test.each([
  ['2026-05-31', '2026-05-31T00:00:00.000Z'],
  ['2026-05-31T12:30', '2026-05-31T12:30:00.000Z'],
  ['2026-05-31 12:30:15', '2026-05-31T12:30:15.000Z'],
  ['2026-05-31t12:30:15.123456789z', '2026-05-31T12:30:15.123Z'],
  ['2026-05-31T23:00:00-0230', '2026-06-01T01:30:00.000Z'],
  ['2026-05-31T00:00:00+02', '2026-05-30T22:00:00.000Z'],
  ['2026-02-30T00:00:00Z', undefined],
  ['2026-05-31T25:00:00Z', undefined],
  ['05/06/2026', undefined],
  ['1', undefined],
])('%s reads as %s', (text, expected) => {
  expect(parseTime(text)?.toISOString()).toBe(expected);
});

test('every time reads back as it was written', () => {
  const times = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  fc.assert(
    fc.property(times, (time) => parseTime(time.toISOString())?.getTime() === time.getTime()),
    { seed: 1 },
  );
});
