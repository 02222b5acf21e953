import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { csvRows } from './csv-rows.js';

async function split(text: string, separator = ',', pieceLength = 65_536): Promise<string[][]> {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceLength) yield text.slice(at, at + pieceLength);
  }
  const rows = [];
  for await (const { number, cells } of csvRows(pieces(), separator)) rows[number - 1] = cells;
  return rows;
}

const awkwardText = fc.string({ unit: fc.constantFrom(...'a,;\t"\r\n é') });

test('whatever a CSV library writes is read back, wherever the text is cut into pieces', async () => {
  const table = fc.array(fc.array(awkwardText, { minLength: 2 }));
  const format = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
  });
  await fc.assert(
    fc.asyncProperty(table, format, fc.integer({ min: 1, max: 9 }), async (rows, options, pieceLength) => {
      const text = stringify(rows, { ...options, quoted_match: /[\r\n]/ });
      expect(await split(text, options.delimiter, pieceLength)).toEqual(rows);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('any text gives the same rows in pieces as whole', async () => {
  await fc.assert(
    fc.asyncProperty(awkwardText, async (text) => expect(await split(text, ',', 1)).toEqual(await split(text))),
    { seed: 2, numRuns: 2000 },
  );
});

test.each([
  [
    'a quote that is never closed',
    'a,"b\nc,d',
    [
      ['a', '"b'],
      ['c', 'd'],
    ],
  ],
  [
    'a stray quote before a quoted cell',
    'a,"b\nc,"d"\n',
    [
      ['a', '"b'],
      ['c', 'd'],
    ],
  ],
  [
    'quotes around a part of a cell',
    '"Big" College,5" disk\nc,d',
    [
      ['"Big" College', '5" disk'],
      ['c', 'd'],
    ],
  ],
  ['spaces around a quoted cell', 'a, "b,c" ,d', [['a', 'b,c', 'd']]],
  ['mixed line ends', 'a\r\nb\rc\n\nd', [['a'], ['b'], ['c'], [''], ['d']]],
])('%s costs no other row', async (_case, text, rows) => {
  expect(await split(text)).toEqual(rows);
});

test('a quote that is never closed in a long file swallows nothing', async () => {
  expect(await split(`"a\n${`${'b'.repeat(999)}\n`.repeat(5000)}`)).toHaveLength(5001);
});

test('a row of 4 MiB is read, and a longer one is refused without quoting it', async () => {
  expect(await split('x'.repeat(4 * 2 ** 20))).toHaveLength(1);
  await expect(split(`a\n${'x'.repeat(4 * 2 ** 20 + 1)}`)).rejects.toThrow(/^Row 2 is longer than 4 MiB\. [^x]*$/);
});
