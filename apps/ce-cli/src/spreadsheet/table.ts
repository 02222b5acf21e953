import { stripVTControlCharacters } from 'node:util';
import { findHeaders, type Header, type Layout } from './header.js';
import { SpreadsheetError } from './sheet.js';
import { openSpreadsheet } from './spreadsheet-file.js';

const MAX_ROWS = 100_000;
const INVISIBLE = /[\s\p{Cc}\p{Cf}]/u;
/** What is left of Markdown around a pasted table, and a comment line. */
const DECORATION = /^(?:```|#(?:\s|$))/;

export interface TableRow<Column extends string> {
  number: number;
  /** Trimmed; empty for a column that the file lacks. */
  cells: Record<Column, string>;
  /** The cells of the columns that the layout does not name. */
  otherCells: string[];
  /** It goes on past the last heading, so its cells may have slipped. */
  isTooLong: boolean;
}

export interface Table<Column extends string> {
  /** Each call reads from the top. Empty rows and repeats of the header are left out. */
  rows(): AsyncIterable<TableRow<Column>>;
  columns: Column[];
  otherHeadings: string[];
  /** Further worksheets that have the columns too, and are not read. */
  otherSheets: string[];
  guessedEncoding?: string;
  close(): void;
}

export interface TableOptions {
  encoding?: string;
  sheet?: string;
}

export async function openTable<Column extends string>(
  path: string,
  layout: Layout<Column>,
  options: TableOptions = {},
): Promise<Table<Column>> {
  const file = await openSpreadsheet(path, options.encoding);
  const wanted = options.sheet?.toLowerCase();
  const sheets = file.sheets.filter(({ name }) => wanted === undefined || name?.toLowerCase() === wanted);
  if (sheets.length === 0) throw new SpreadsheetError('The file has no such visible worksheet. Check --sheet.');

  const headers = await findHeaders(sheets, layout);
  const [header] = headers;
  const used = new Set(header.positions.values());
  return {
    rows: () => rowsBelow(header, Object.keys(layout.columns) as Column[]),
    columns: [...header.positions.keys()],
    otherHeadings: header.row.cells.filter((_cell, position) => !used.has(position)).map(clean),
    otherSheets: headers.slice(1).flatMap(({ sheet }) => sheet.name ?? []),
    guessedEncoding: file.guessedEncoding,
    close: () => file.close?.(),
  };
}

async function* rowsBelow<Column extends string>(
  { sheet, row: header, positions }: Header<Column>,
  columns: Column[],
): AsyncGenerator<TableRow<Column>> {
  const headings = header.cells.map(clean);
  const used = new Set(positions.values());
  let count = 0;
  for await (const row of sheet.rows()) {
    if (row.number <= header.number) continue;
    const values = row.cells.map(clean);
    const width = values.findLastIndex(Boolean) + 1;
    if (width === 0 || (width === 1 && DECORATION.test(values[0] ?? ''))) continue;
    if (headings.every((heading, position) => heading === (values[position] ?? ''))) continue;
    if (++count > MAX_ROWS) {
      throw new SpreadsheetError('The file has more than the limit of 100,000 rows. Split it.', 'too_many_rows');
    }
    const cells = {} as Record<Column, string>;
    for (const column of columns) cells[column] = values[positions.get(column) ?? width] ?? '';
    const otherCells = values.filter((_value, position) => !used.has(position));
    yield { number: row.number, cells, otherCells, isTooLong: width > headings.length };
  }
}

/** Also undoes `="…"` and a leading apostrophe, the two ways in which people keep Excel from changing a value. */
function clean(written: string): string {
  // Output that was saved from a terminal keeps its colour codes.
  const cell = written.includes('\x1b') ? stripVTControlCharacters(written) : written;
  let start = 0;
  let end = cell.length;
  while (start < end && INVISIBLE.test(cell.charAt(start))) start++;
  while (end > start && INVISIBLE.test(cell.charAt(end - 1))) end--;
  return cell
    .slice(start, end)
    .replace(/^="([^"]*)"$|^'(?=[-+=@\d]|ce-|did:)/i, '$1')
    .replace(/[\u00a0\u202f]/g, ' ');
}
