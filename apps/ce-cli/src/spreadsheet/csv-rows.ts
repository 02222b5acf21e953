import { MAX_ROW_LENGTH, SpreadsheetError, type SheetRow } from './sheet.js';

/** A quote that is still open after this many characters was a slip. Excel's cells end at half of it. */
const MAX_MULTILINE_CELL = 65_536;
const INCOMPLETE = Symbol('more text is needed');

interface Cell {
  value: string;
  /** Where the separator, the line end or the end of the text follows. */
  end: number;
}

/**
 * Splits text into rows as RFC 4180 says, with any line ends. A quote that does not enclose a whole cell is an
 * ordinary character. CSV libraries stop at such a quote or swallow the rows after it, and one bad row must not
 * stop the good ones.
 */
export async function* csvRows(chunks: AsyncIterable<string>, separator: string): AsyncGenerator<SheetRow> {
  const splitter = new RowSplitter(separator);
  for await (const chunk of chunks) yield* splitter.push(chunk, false);
  yield* splitter.push('', true);
}

export function splitCsvLine(line: string, separator: string): string[] {
  const [row] = new RowSplitter(separator).push(line, true);
  return row?.cells ?? [];
}

class RowSplitter {
  private text = '';
  private isLast = false;
  private rowNumber = 0;
  private readonly cellEnd: RegExp;

  constructor(private readonly separator: string) {
    this.cellEnd = new RegExp(`[\\r\\n\\u{${separator.charCodeAt(0).toString(16)}}]`, 'gu');
  }

  *push(chunk: string, isLast: boolean): Generator<SheetRow> {
    this.text += chunk;
    this.isLast = isLast;
    let position = 0;
    while (position < this.text.length) {
      const row = this.rowAt(position);
      if (Math.min(this.text.length, row === INCOMPLETE ? Infinity : row.next) - position > MAX_ROW_LENGTH) {
        throw new SpreadsheetError(`Row ${this.rowNumber + 1} is longer than 4 MiB. Check that this is a CSV file.`);
      }
      if (row === INCOMPLETE) break;
      position = row.next;
      yield { number: ++this.rowNumber, cells: row.cells };
    }
    this.text = this.text.slice(position);
  }

  private rowAt(start: number): { cells: string[]; next: number } | typeof INCOMPLETE {
    const cells: string[] = [];
    for (let position = start; ;) {
      const cell = this.quotedCellAt(position) ?? this.plainCellAt(position);
      // The character after the cell's end must be here too: it may be the LF of a CRLF.
      if (cell === INCOMPLETE || (!this.isLast && cell.end + 1 >= this.text.length)) return INCOMPLETE;
      cells.push(cell.value);
      position = cell.end + (this.text.startsWith('\r\n', cell.end) ? 2 : 1);
      if (this.text[cell.end] !== this.separator) return { cells, next: position };
    }
  }

  private plainCellAt(start: number): Cell {
    this.cellEnd.lastIndex = start;
    const end = this.cellEnd.exec(this.text)?.index ?? this.text.length;
    return { value: this.text.slice(start, end), end };
  }

  private quotedCellAt(start: number): Cell | typeof INCOMPLETE | undefined {
    const opening = this.skipSpaces(start);
    if (this.text[opening] !== '"') return undefined;
    let closing = this.text.indexOf('"', opening + 1);
    while (closing >= 0 && this.text[closing + 1] === '"') closing = this.text.indexOf('"', closing + 2);

    const content = this.text.slice(opening + 1, closing < 0 ? undefined : closing);
    if (content.length > MAX_MULTILINE_CELL && /[\r\n]/.test(content)) return undefined;
    if (closing < 0) return this.isLast ? undefined : INCOMPLETE;
    const end = this.skipSpaces(closing + 1);
    const endsCell = end === this.text.length || `\r\n${this.separator}`.includes(this.text.charAt(end));
    return endsCell ? { value: content.replaceAll('""', '"'), end } : undefined;
  }

  private skipSpaces(start: number): number {
    let position = start;
    while (this.text[position] === ' ' || this.text[position] === '\u00a0') position++;
    return position;
  }
}
