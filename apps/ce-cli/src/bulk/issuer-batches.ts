import { hash } from 'node:crypto';
import { DateReader, type DateOrder } from '../spreadsheet/dates.js';
import { SpreadsheetError } from '../spreadsheet/sheet.js';
import type { Table, TableRow } from '../spreadsheet/table.js';
import { warn } from '../terminal/output.js';
import { BATCH_ROWS } from './batch-routes.js';
import { didInCell, type IssuerColumn } from './issuer-cells.js';
import { hasRoomForKey } from './quotable.js';

/** The registry fetches a document for each did:web, so fewer of them go into one request. */
const DID_WEB_WEIGHT = 5;
/** Longer rows, such as those with an image in a further column, count as several. */
const USUAL_ROW_LENGTH = 4096;
/** A DID has at most 100 keys. One that was filled down a whole column must not bring the whole file into memory. */
const MAX_GROUP_ROWS = 5000;
/** Such a date in any column shows the file's order. Other spellings there may be version numbers or codes. */
const SLASHED_DATE = /^\d\d?\/\d\d?\/\d{4}\b/;

interface IssuerFile<Column extends string> {
  rowCount: number;
  didCount: number;
  dates: DateReader;
  /** All the rows of one DID are in one batch, however far apart they are in the file. */
  batches: AsyncIterable<TableRow<Column>[]>;
}

/** Reads the file once before any row is acted on, to learn its size, its order of dates and where DIDs repeat. */
export async function surveyIssuers<Column extends string>(
  table: Table<Column | IssuerColumn>,
  dateOrder: DateOrder | undefined,
  inspect?: (row: TableRow<Column | IssuerColumn>) => Promise<void>,
): Promise<IssuerFile<Column | IssuerColumn>> {
  warnOfUnreadDates(table);
  const dates = new DateReader(dateOrder);
  const seen = new Set<string>();
  const lastRows = new Map<string, number>();
  let rowCount = 0;
  for await (const row of table.rows()) {
    rowCount++;
    const otherDates = row.otherCells.filter((cell) => SLASHED_DATE.test(cell));
    for (const text of [row.cells.ValidFrom, row.cells.ValidUntil, ...otherDates]) dates.observe(text, row.number);
    const group = groupOf(row);
    if (seen.has(group)) lastRows.set(group, row.number);
    seen.add(group);
    await inspect?.(row);
  }
  return { rowCount, didCount: seen.size, dates, batches: inBatches(groupsOf(table, lastRows)) };
}

/** A digest, since a part of a string keeps the whole piece of the file in memory that it was cut from. */
function groupOf({ cells, number }: TableRow<IssuerColumn>): string {
  const did = didInCell(cells);
  return /^did:(?:key|web):/.test(did) ? hash('sha256', did, 'binary') : String(number);
}

async function* groupsOf<Row extends TableRow<IssuerColumn>>(
  table: { rows(): AsyncIterable<Row> },
  lastRows: Map<string, number>,
): AsyncGenerator<Row[]> {
  // As bytes, which the garbage collector does not multiply: half of a large file may be waiting here.
  const waiting = new Map<string, Buffer[]>();
  for await (const row of table.rows()) {
    const group = groupOf(row);
    const earlier = waiting.get(group) ?? [];
    if (row.number < (lastRows.get(group) ?? 0) && earlier.length < MAX_GROUP_ROWS) {
      earlier.push(Buffer.from(JSON.stringify({ ...row, otherCells: [] })));
      waiting.set(group, earlier);
    } else {
      waiting.delete(group);
      yield [...earlier.map((bytes) => JSON.parse(bytes.toString()) as Row), row];
    }
  }
  if (waiting.size > 0) throw new SpreadsheetError('The file changed while it was being read. Run the command again.');
}

async function* inBatches<Row extends TableRow<IssuerColumn>>(groups: AsyncIterable<Row[]>): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let weight = 0;
  for await (const group of groups) {
    const added = group.reduce((sum, row) => sum + weightOf(row), 0);
    if (weight + added > BATCH_ROWS && batch.length > 0) {
      yield batch;
      [batch, weight] = [[], 0];
    }
    for (const row of group) batch.push(row);
    weight += added;
  }
  if (batch.length > 0) yield batch;
}

function weightOf({ cells, otherCells }: TableRow<IssuerColumn>): number {
  const length = [...Object.values(cells), ...otherCells].reduce((sum, cell) => sum + cell.length, 0);
  return Math.max(cells.DID.startsWith('did:web:') ? DID_WEB_WEIGHT : 1, length / USUAL_ROW_LENGTH);
}

/** Unknown columns are ignored, but a date that is lost that way would register a DID without its end. */
function warnOfUnreadDates({ columns, otherHeadings }: Table<string>): void {
  if (columns.includes('ValidFrom') && columns.includes('ValidUntil')) return;
  for (const heading of otherHeadings.filter((text) => /^.{0,20}(?:valid|expir|until).{0,20}$/i.test(text))) {
    if (!hasRoomForKey(heading)) warn(`The column "${heading}" is ignored. Dates go under ValidFrom and ValidUntil.`);
  }
}
