import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { dateCell, workbookOf } from '../../../../test/bulk/workbook.js';
import { CsvFile } from './csv-file.js';
import { SpreadsheetError } from './sheet.js';
import { openSpreadsheet } from './spreadsheet-file.js';
import { openTable, type TableOptions } from './table.js';

const folder = mkdtempSync(join(tmpdir(), 'iir-table-'));
const path = join(folder, 'file');
afterAll(() => rmSync(folder, { recursive: true }));

const LAYOUT = {
  columns: { CTID: [], LegalName: [], ValidFrom: [] },
  required: [['CTID'], ['LegalName']],
  advice: '',
} as const;
const HEADER = ['CTID', 'LegalName', 'ValidFrom'];
const CLEAN = 'CTID,LegalName\nce-1,École Zoë\nce-2,B\n';

/** Each row as its number and its cells. */
async function read(content: string | Uint8Array, options?: TableOptions): Promise<string[]> {
  writeFileSync(path, content);
  const table = await openTable(path, LAYOUT, options);
  const rows = [];
  try {
    for await (const { number, cells, isTooLong } of table.rows()) {
      rows.push([number, ...Object.values(cells), isTooLong && 'too long'].filter(Boolean).join('|'));
    }
  } finally {
    table.close();
  }
  return rows;
}

describe('text', () => {
  test.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['semicolons', CLEAN.replaceAll(',', ';')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['a sep= line, which Excel does not count', `sep=~\r\n${CLEAN.replaceAll(',', '~')}`],
    ['other headings, order and columns', 'Note, legal_name (required),c t i d*\nx,École Zoë,ce-1\n,B,ce-2'],
    ['stray spaces', 'CTID\u00a0, LegalName\n\u200bce-1 ,\u00a0École\u00a0Zoë\0\n"ce-2 ", B,,\n,,\n \n'],
    ["Excel's ways to keep text as it is", CLEAN.replace('ce-1', "'ce-1").replace('ce-2', '"=""ce-2"""')],
    ['each row in one cell', CLEAN.replace(/.+/g, '"$&";;')],
    ['the header of a second file', `${CLEAN}\ufeffCTID,LegalName\n`],
  ])('with %s is read as the clean file is', async (_case, content) => {
    expect(await read(content)).toEqual(['2|ce-1|École Zoë', '3|ce-2|B']);
  });

  test('rows are numbered as a spreadsheet numbers them', async () => {
    const text = 'Issuers; by CTID, 2026\n\nCTID,LegalName\nce-1,"two\nlines"\n\nce-2,B,stray\n';
    expect(await read(text)).toEqual(['4|ce-1|two\nlines', '6|ce-2|B|too long']);
  });

  test.each([
    ['windows-1251', 'Московский государственный университет'],
    ['windows-1250', 'Vysoká škola ekonomická v Českých Budějovicích'],
    ['windows-1252', 'Fundación Universidad de León para la Educación'],
    ['windows-1253', 'Εθνικό Μετσόβιο Πολυτεχνείο'],
    ['shift_jis', '学校法人東京カレッジ'],
    ['gbk', '北京大学继续教育学院'],
    ['cp949', '서울대학교 평생교육원'],
  ])('%s is told from names far down the file', async (codePage, name) => {
    const text = `CTID,LegalName\n${`ce-1,${'A'.repeat(99)}\n`.repeat(1000)}${`ce-2,${name}\n`.repeat(20)}`;
    expect((await read(iconv.encode(text, codePage))).at(-1)).toBe(`1021|ce-2|${name}`);
  });

  test('a cell in a code page that was pasted into UTF-8 spoils no other', async () => {
    const mixed = Buffer.concat([Buffer.from(CLEAN), iconv.encode('ce-3,Café', 'windows-1252')]);
    expect(await read(mixed)).toEqual(['2|ce-1|École Zoë', '3|ce-2|B', '4|ce-3|Café']);
  });

  test.each([
    ['', /empty/],
    ['CTID;Name\n', /Missing required CSV column\(s\): LegalName\./],
    ['CTID,LegalName,ctid\n', /two CTID columns/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls file or has a password/],
  ])('a file that cannot be used (%#) is refused with the cause', async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  test('100,000 rows are read, and one more is refused', async () => {
    const text = `CTID,LegalName\n${'a,b\n'.repeat(100_000)}`;
    expect(await read(`${text},\n`)).toHaveLength(100_000);
    await expect(read(`${text}a,b`)).rejects.toThrow('limit of 100,000 rows');
  });

  test('a file of 256 MiB is opened, and a byte more is refused', async () => {
    writeFileSync(path, CLEAN);
    truncateSync(path, 256 * 2 ** 20);
    expect((await openSpreadsheet(path, 'utf-8')).sheets).not.toEqual([]);
    truncateSync(path, 256 * 2 ** 20 + 1);
    await expect(openSpreadsheet(path)).rejects.toThrow('limit of 256 MiB');
  });
});

describe('a workbook', () => {
  const sheetXml = (xml: string) => workbookOf([{ rows: [HEADER] }], { parts: { 'xl/worksheets/sheet1.xml': xml } });

  test('gives shared, inline, rich and calculated text, and dates by their format', async () => {
    const rich = {
      attributes: 't="inlineStr"',
      xml: '<is><r><t>A &amp;</t></r><r><t>_x0020_B</t></r><rPh><t>hint</t></rPh></is>',
    };
    const formula = { attributes: 't="str"', xml: '<f>A1&amp;"x"</f><v>ce-2</v>' };
    const rows = [
      ['Title'],
      [],
      HEADER,
      ['ce-1', rich, dateCell(46148.75)],
      [],
      [formula, '', dateCell(46148, 2)],
      ['ce-3', dateCell(7, 0), dateCell(46148, 3)],
    ];
    expect(await read(workbookOf([{ rows }]))).toEqual([
      '4|ce-1|A & B|2026-05-06',
      '6|ce-2|2026-05-06',
      '7|ce-3|7|46148',
    ]);
  });

  test('from an old Mac counts its dates from 1904', async () => {
    const rows = [HEADER, ['ce-1', 'A', dateCell(44686)]];
    expect(await read(workbookOf([{ rows }], { date1904: true }))).toEqual(['2|ce-1|A|2026-05-06']);
  });

  test('is read with prefixed names and without cell references', async () => {
    const row = (...cells: string[]) =>
      `<x:row>${cells.map((text) => `<x:c t="inlineStr"><x:is><x:t>${text}</x:t></x:is></x:c>`).join('')}</x:row>`;
    expect(await read(sheetXml(`<x:worksheet xmlns:x="x">${row(...HEADER)}${row('ce-1', 'A')}</x:worksheet>`))).toEqual(
      ['2|ce-1|A'],
    );
  });

  test('gives its first visible sheet with the columns, or the one that is named', async () => {
    const sheet = (name: string, state?: string) => ({ name, state, rows: [HEADER, ['ce-1', name]] });
    const workbook = workbookOf([{ rows: [['Read me']] }, sheet('Old', 'hidden'), sheet('East'), sheet('West')]);
    expect(await read(workbook)).toEqual(['2|ce-1|East']);
    expect(await read(workbook, { sheet: 'west' })).toEqual(['2|ce-1|West']);
    await expect(read(workbook, { sheet: 'North' })).rejects.toThrow('--sheet');
  });

  test.each([
    ['declares more than 256 MiB', 256 * 2 ** 20 + 1, /unpacks to more than 256 MiB/],
    ['unpacks to more than it declares', 100, /damaged/],
  ])('with a part that %s is refused', async (_case, size, cause) => {
    const workbook = sheetXml(`<worksheet>${' '.repeat(100_000)}</worksheet>`);
    const directoryEntry = workbook.lastIndexOf('xl/worksheets/sheet1.xml') - 46;
    workbook.writeUInt32LE(size, directoryEntry + 24);
    await expect(read(workbook)).rejects.toThrow(cause);
  });

  test.each([
    ['endless nesting', '<a>'.repeat(1000)],
    ['endless text', `<a>${'x'.repeat(5 * 2 ** 20)}</a>`],
    ['entities of its own', '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'],
    ['a column past the last', '<a><row><c r="ZZZZZZ1"><v>1</v></c></row></a>'],
  ])('with %s is refused', async (_case, xml) => {
    await expect(read(sheetXml(xml))).rejects.toThrow(/damaged/);
  });
});

test('any bytes, and any damage to a good file, give rows or a SpreadsheetError', async () => {
  const good = fc.constantFrom(Buffer.from(CLEAN), workbookOf([{ rows: [HEADER, ['ce-1', 'A', dateCell(46148)]] }]));
  const damaged = fc.tuple(good, fc.nat(), fc.uint8Array({ maxLength: 4 })).map(([file, at, bytes]) => {
    const copy = Buffer.from(file);
    Buffer.from(bytes).copy(copy, at % file.length);
    return copy;
  });
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), damaged, damaged), async (bytes) => {
      const outcome = await read(bytes).catch((error: unknown) => error);
      expect(Array.isArray(outcome) || outcome instanceof SpreadsheetError).toBe(true);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('no cell that is written can run as a formula, whichever separator Excel splits at', async () => {
  const file = await CsvFile.create(path, ['Name']);
  await file.append(['=1+1', ' +1', '-1', '@A1', '\t=1', 'a;=1', 'a\r\n=1', 'Zoë'].map((Name) => ({ Name })));
  await file.complete();
  expect(readFileSync(path, 'utf8')).toBe(
    `\ufeffName\r\n'=1+1\r\n'+1\r\n'-1\r\n'@A1\r\n'=1\r\n"a; '=1"\r\na =1\r\nZoë\r\n`,
  );
});
