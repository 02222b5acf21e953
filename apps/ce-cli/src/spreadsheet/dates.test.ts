import { isCalendarDate } from '@app/federation';
import fc from 'fast-check';
import { DateReader, type DateOrder } from './dates.js';

/** Reads the dates as the rows of one file. A date that is refused gives its cause. */
function read(texts: string[], order?: DateOrder): string[] {
  const reader = new DateReader(order);
  texts.forEach((text, index) => reader.observe(text, index + 2));
  return texts.map((text) => reader.read(text)).map((reading) => ('date' in reading ? reading.date : reading.cause));
}

test.each([
  '2026-05-06',
  '2026-5-6',
  '2026/05/06',
  '20260506',
  '2026–05–06',
  '2026-05-06T00:00:00Z',
  '2026-05-06T23:59:59.999+00:00',
  '2026-05-06 14:30',
  '2026-05-05T20:00:00-04:00',
  '2026-05-06T00:00:00+0200',
  '2026-05-06T23:59:59-05:00',
  '2026-05-06T12:00:00-05:00',
  '2026-05-06 00:00:00 UTC',
  '05/06/2026',
  '5/6/26',
  '5/6/2026 12:00:00 AM',
  '5/6/2026, 11:30\u202fPM',
  '06.05.2026',
  '6. 5. 2026',
  'May 6, 2026',
  '6 May 2026',
  '06-May-26',
  '06MAY2026',
  '2026-May-06',
  'Wednesday, May 6th, 2026',
  '6. Mai 2026',
  '6 de mayo de 2026',
  'Wed, 06 May 2026 00:00:00 GMT',
])('%s is 6 May 2026', (text) => {
  expect(read([text])).toEqual(['2026-05-06']);
});

test.each([
  ['02/30/2026', /not a date that exists/],
  ['2026-02-29', /not a date that exists/],
  ['2026-05-06T25:00:00Z', /not a date/],
  ['May 2026', /not a date/],
  ['6 jui 2026', /not a date/],
  ['05-06-2026', /ambiguous: it may be 2026-05-06 or 2026-06-05/],
  ['12/31/99', /four digits/],
  ['46148', /serial number/],
  ['2026-05-06T23:00:00-05:00', /another day in UTC/],
  ['2026-05-06T01:15:00+02:00', /another day in UTC/],
])('%s is refused with its cause', (text, cause) => {
  expect(read([text])[0]).toMatch(cause);
});

test('a later row that shows the day to come first decides the earlier ones', () => {
  expect(read(['06/05/2026', '31/05/2026'])).toEqual(['2026-05-06', '2026-05-31']);
  expect(read(['05-06-2026', '05-31-2026'])).toEqual(['2026-05-06', '2026-05-31']);
});

test('a file that shows both orders has no row read month first', () => {
  const mixed = expect.stringMatching(/day first \(row 4\) and with the month first \(row 3\)/);
  expect(read(['05/06/2026', '05/31/2026', '31/05/2026', '04/04/2026'])).toEqual([
    mixed,
    mixed,
    '2026-05-31',
    '2026-04-04',
  ]);
  expect(read(['05/06/2026', '31.05.2026'])[0]).toMatch(/ambiguous/);
});

test('a date that exists in neither order says nothing about the others', () => {
  expect(read(['05/06/2026', '31/02/2026'])[0]).toBe('2026-05-06');
});

test('a stated order holds for every row', () => {
  expect(read(['06/05/2026', '05/31/2026'], 'dmy')).toEqual([
    '2026-05-06',
    expect.stringContaining('--date-order dmy'),
  ]);
});

test('every day is read back from the ways in which it is commonly printed', () => {
  fc.assert(
    fc.property(fc.date({ min: new Date('2000-01-01'), max: new Date('2069-12-31'), noInvalidDate: true }), (date) => {
      const printed = (locale: string, dateStyle: 'short' | 'medium' | 'long' | 'full') =>
        date.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
      const texts = [
        date.toISOString(),
        date.toUTCString(),
        printed('en-US', 'short'),
        printed('en-US', 'full'),
        printed('en-GB', 'medium'),
        printed('de', 'short'),
        printed('fr', 'long'),
      ];
      for (const text of texts) expect(read([text])).toEqual([date.toISOString().slice(0, 10)]);
    }),
    { seed: 3 },
  );
});

test('any text gives a date that exists or a cause', () => {
  const dateLike = fc.string({ unit: fc.constantFrom(...'0123/-.: TZ+', '2026', 'may') });
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), dateLike), (text) => {
      const reading = new DateReader().read(text);
      expect('date' in reading ? isCalendarDate(reading.date) : reading.cause.length > 0).toBe(true);
    }),
    { seed: 4, numRuns: 3000 },
  );
});
