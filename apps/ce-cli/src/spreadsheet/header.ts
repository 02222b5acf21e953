import { stripVTControlCharacters } from 'node:util';
import { splitCsvLine } from './csv-rows.js';
import { SpreadsheetError, type Sheet, type SheetRow } from './sheet.js';

const ROWS_SEARCHED = 100;

export interface Layout<Column extends string> {
  /** Each column, with the other names that people give it. */
  columns: Record<Column, readonly string[]>;
  /** One column of each list must be there. */
  required: readonly (readonly NoInfer<Column>[])[];
  /** What to do when one is not. */
  advice: string;
}

export interface Header<Column extends string> {
  sheet: Sheet;
  row: SheetRow;
  positions: Map<Column, number>;
}

/** The header of each sheet that has the required columns, in the sheets' order. A title may stand above it. */
export async function findHeaders<Column extends string>(
  sheets: Sheet[],
  layout: Layout<Column>,
): Promise<[Header<Column>, ...Header<Column>[]]> {
  const headers: Header<Column>[] = [];
  let fewestMissing = layout.required;
  const search = async (sheet: Sheet): Promise<Header<Column> | undefined> => {
    let searched = 0;
    for await (const row of sheet.rows()) {
      const names = row.cells.map((cell) => columnNamed(cell, layout));
      const missing = layout.required.filter((choices) => !choices.some((column) => names.includes(column)));
      if (missing.length === 0) return { sheet, row, positions: positionsOf(names) };
      if (missing.length < fewestMissing.length) fewestMissing = missing;
      if (++searched === ROWS_SEARCHED) break;
    }
    return undefined;
  };
  for (const candidates of [sheets, sheets.map(splitAgain)]) {
    for (const sheet of candidates) {
      const header = await search(sheet);
      if (header) headers.push(header);
    }
    const [found, ...others] = headers;
    if (found) return [found, ...others];
  }
  const names = fewestMissing.map((choices) => choices.join(' or ')).join(', ');
  throw new SpreadsheetError(`Missing required CSV column(s): ${names}. ${layout.advice}`, 'missing_columns');
}

/** Where Excel expects semicolons, it opens a comma-separated file with each row in one cell, and saves it so. */
function splitAgain(sheet: Sheet): Sheet {
  return {
    name: sheet.name,
    async *rows() {
      for await (const { number, cells } of sheet.rows()) yield { number, cells: splitCsvLine(cells[0] ?? '', ',') };
    },
  };
}

function positionsOf<Column extends string>(names: (Column | undefined)[]): Map<Column, number> {
  const positions = new Map<Column, number>();
  for (const [position, column] of names.entries()) {
    if (column === undefined) continue;
    if (positions.has(column))
      throw new SpreadsheetError(`The header has two ${column} columns. Rename or delete one.`);
    positions.set(column, position);
  }
  return positions;
}

function columnNamed<Column extends string>(cell: string, { columns }: Layout<Column>): Column | undefined {
  const name = fold(cell);
  return (Object.keys(columns) as Column[]).find((column) => [column, ...columns[column]].map(fold).includes(name));
}

/**
 * `Valid_From`, `valid from *` and `ValidFrom (optional)` are one name. `DID (old)` is another.
 * Quotes and separators stay: they show that the row was split in the wrong places.
 */
function fold(name: string): string {
  return stripVTControlCharacters(name.slice(0, 100))
    .toLowerCase()
    .replace(/\(\s*(?:optional|required|utc|yyyy-mm-dd)\s*\)|[^\p{L}\p{N}",;]/gu, '');
}
