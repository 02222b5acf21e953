import fc from 'fast-check';
import { isCalendarDate, windowContains } from './validity-window.js';

test('a date is accepted exactly when the calendar has it', () => {
  const part = (max: number, width: number) => fc.nat(max).map((value) => String(value).padStart(width, '0'));
  fc.assert(
    fc.property(part(9999, 4), part(13, 2), part(32, 2), (year, month, day) => {
      const leap = +year % 4 === 0 && (+year % 100 !== 0 || +year % 400 === 0);
      const days = [0, 31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0][+month]!;
      expect(isCalendarDate(`${year}-${month}-${day}`)).toBe(+year > 0 && +day >= 1 && +day <= days);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['2026-5-31', '2026-05-31T00:00:00Z', '2026-05-31\n', '05/31/2026', '2100-02-29', ''])(
  '%j is not a date',
  (text) => {
    expect(isCalendarDate(text)).toBe(false);
  },
);

test.each([
  ['2026-05-30T23:59:59.999Z', false],
  ['2026-05-31T00:00:00.000Z', true],
  ['2026-06-02T23:59:59.999Z', true],
  ['2026-06-03T00:00:00.000Z', false],
])('both days of a window are inside it, in UTC: %s gives %s', (time, inside) => {
  expect(windowContains({ validFrom: '2026-05-31', validUntil: '2026-06-02' }, new Date(time))).toBe(inside);
});

test('an absent date is no bound', () => {
  expect(windowContains({ validFrom: null, validUntil: '2026-06-02' }, new Date('1900-01-01'))).toBe(true);
  expect(windowContains({ validFrom: '2026-05-31' }, new Date('2999-01-01'))).toBe(true);
});
