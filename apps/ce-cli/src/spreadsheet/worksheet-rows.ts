import { CellText } from './shared-strings.js';
import { MAX_BYTES, MAX_ROW_LENGTH, SpreadsheetError, type SheetRow } from './sheet.js';
import { damaged, type Attributes, type WorkbookArchive, type XmlHandlers } from './workbook-archive.js';

const MAX_COLUMNS = 16_384;
const MAX_ROWS = 1_048_576;
const DAY_MS = 86_400_000;
/** The serial number of 9999-12-31. */
const LAST_SERIAL = 2_958_465;

interface Lookups {
  sharedString(index: number): string | undefined;
  isDateStyle: readonly boolean[];
  countsFrom1904: boolean;
}

/** A row as its XML has it. Shared strings are looked up one row at a time, since a few bytes can name megabytes. */
interface WrittenRow {
  number: number;
  cells: ({ text: string; attributes: Attributes } | undefined)[];
}

export async function* worksheetRows(
  archive: WorkbookArchive,
  path: string,
  lookups: Lookups,
): AsyncGenerator<SheetRow> {
  const finished: WrittenRow[] = [];
  const content = new CellText();
  let row: WrittenRow = { number: 0, cells: [] };
  let cell: Attributes = {};
  let column = -1;
  let writtenLength = 0;

  const handlers: XmlHandlers = {
    open(name, attributes) {
      content.open(name);
      if (name === 'row') {
        row = { number: Number(attributes.r ?? row.number + 1), cells: [] };
        column = -1;
        writtenLength = 0;
      } else if (name === 'c') {
        cell = { t: attributes.t, s: attributes.s };
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
      }
      if (column >= MAX_COLUMNS || !(row.number <= MAX_ROWS)) throw damaged();
    },
    text: (text) => content.text(text),
    close(name) {
      content.close(name);
      if (name === 'row') finished.push(row);
      if (name !== 'c') return;
      const text = content.take();
      writtenLength += text.length + (cell.t?.length ?? 0) + (cell.s?.length ?? 0);
      checkLength(row, writtenLength);
      if (text) row.cells[column] = { text, attributes: cell };
    },
  };
  let sheetLength = 0;
  for await (const written of archive.stream(path, handlers, finished)) {
    let length = 0;
    const cells = Array.from(written.cells, (each) => {
      const value = each ? cellValue(each.text, each.attributes, lookups) : '';
      checkLength(written, (length += value.length));
      return value;
    });
    if ((sheetLength += length) > MAX_BYTES) throw new SpreadsheetError('The sheet holds more than 256 MiB. Split it.');
    yield { number: written.number, cells };
  }
}

function checkLength({ number }: WrittenRow, length: number): void {
  if (length > MAX_ROW_LENGTH) throw new SpreadsheetError(`Row ${number} is longer than 4 MiB. Shorten its cells.`);
}

/** `AB12` is in column 27, counting from 0. */
function columnIndex(reference: string): number {
  const letters = /^[A-Z]+/.exec(reference.toUpperCase())?.[0];
  if (!letters) throw damaged();
  return [...letters].reduce((index, letter) => index * 26 + parseInt(letter, 36) - 9, 0) - 1;
}

function cellValue(text: string, { t: type = 'n', s: style = '0' }: Attributes, lookups: Lookups): string {
  if (type === 's') {
    const shared = lookups.sharedString(Number(text));
    if (shared === undefined) throw damaged();
    return shared;
  }
  const isDate = type === 'n' && lookups.isDateStyle[Number(style)];
  return (isDate && dateOfSerial(Number(text), lookups.countsFrom1904)) || text;
}

/** Excel counts a 29 February 1900 that never was, so its numbers are true dates only from 61 on. */
function dateOfSerial(serial: number, countsFrom1904: boolean): string | undefined {
  const days = Math.floor(serial) + (countsFrom1904 ? 1462 : 0);
  if (!(serial >= 61 && days <= LAST_SERIAL)) return undefined;
  return new Date(Date.UTC(1899, 11, 30) + days * DAY_MS).toISOString().slice(0, 10);
}
