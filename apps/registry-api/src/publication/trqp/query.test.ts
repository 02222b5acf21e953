import fc from 'fast-check';
import { parseUtcTime } from '../federation/utc-time.js';

test.each([
  ['2026-06-01T00:00:00Z', '2026-06-01T00:00:00.000Z'],
  ['2026-06-01t10:20:30.5z', '2026-06-01T10:20:30.500Z'],
  ['2026-06-01T23:59:59.999999Z', '2026-06-01T23:59:59.999Z'],
  ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59.000Z'],
  ['2026-06-01T00:00:00+00:00', '2026-06-01T00:00:00.000Z'],
  ['2026-02-30T00:00:00Z', undefined],
  ['2026-06-01T24:00:00Z', undefined],
  ['2026-06-01T00:00:00+02:00', undefined],
  ['0000-01-01T00:00:00Z', undefined],
  ['2026-06-01', undefined],
])('%s is read as %s', (text, expected) => {
  expect(parseUtcTime(text)?.toISOString()).toBe(expected);
});

test('every time comes back as it was written, and other text is never an invalid date', () => {
  const time = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const nearly = fc.stringMatching(/^\d{4}-[01]\d-[0-3]\dT[0-2]\d:[0-6]\d:[0-6]\d(\.\d{0,5})?Z$/);
  fc.assert(
    fc.property(time, fc.oneof(nearly, fc.string()), (date, text) => {
      expect(parseUtcTime(date.toISOString())).toEqual(date);
      expect(parseUtcTime(text)?.getTime()).not.toBeNaN();
    }),
    { seed: 7, numRuns: 1000 },
  );
});
