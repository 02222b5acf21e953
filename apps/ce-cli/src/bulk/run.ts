import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { CsvFile } from '../spreadsheet/csv-file.js';
import type { Layout } from '../spreadsheet/header.js';
import { openTable, type Table, type TableOptions, type TableRow } from '../spreadsheet/table.js';
import { note, warn } from '../terminal/output.js';
import { ProgressBar } from '../terminal/progress-bar.js';
import { reportedCell, Tally } from './report.js';
import type { Row } from './row.js';

/** While the registry works on one batch, `ce` works on another. */
const BATCHES_AT_ONCE = 2;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

interface Output {
  /** Without one, nothing is written. */
  path?: string;
  columns: string[];
}

interface Work<Column extends string> {
  title: string;
  rowCount: number;
  batches: AsyncIterable<TableRow<Column>[]>;
  /** Records on each row what became of it. It throws only when no row can go on. */
  process(rows: Row<Column>[]): Promise<void>;
  /** The columns that stand before `Error`. */
  errors: Output;
  output?: Output & { takes(row: Row): boolean };
}

export async function withTable<Column extends string, Result>(
  path: string,
  layout: Layout<Column>,
  options: TableOptions,
  use: (table: Table<Column>) => Promise<Result>,
): Promise<Result> {
  // Left alone, V8 lets garbage grow to three times the live data, which takes a large file past 250 MB.
  setFlagsFromString('--heap-growing-percent=50');
  const table = await openTable(path, layout, options);
  if (table.otherSheets.length > 0) warn(`Not read: ${table.otherSheets.join(', ')}. Choose a sheet with --sheet.`);
  try {
    return await use(table);
  } finally {
    table.close();
  }
}

export async function runBatches<Column extends string>(work: Work<Column>): Promise<Tally> {
  const tally = new Tally();
  const progress = new ProgressBar(work.title, work.rowCount);
  const stop = (signal: NodeJS.Signals) => {
    progress.end();
    note('Stopped. Run the same command again to finish the rest.');
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  let errors: CsvFile | undefined;
  let output: CsvFile | undefined;
  try {
    errors = await create(work.errors, ['Error', 'Row', 'Column', 'Fix']);
    output = await create(work.output);
    for await (const rows of finishedBatches(work)) {
      await errors?.append(rows.filter(({ failure }) => failure).map((row) => errorRecord(row, work.errors.columns)));
      await output?.append(rows.filter((row) => work.output?.takes(row)).map(({ checked }) => checked));
      for (const row of rows) tally.add(row);
      progress.advance(rows.length);
    }
    await output?.complete();
    await errors?.complete();
    return tally;
  } finally {
    progress.end();
    await Promise.all([output?.discard(), errors?.discard()]);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

async function* finishedBatches<Column extends string>(work: Work<Column>): AsyncGenerator<Row<Column>[]> {
  const running: Promise<Row<Column>[]>[] = [];
  for await (const batch of work.batches) {
    const rows = batch.map((row) => ({ ...row, checked: {} })).sort((one, other) => one.number - other.number);
    const finished = work.process(rows).then(() => rows);
    // Its failure is thrown when its turn comes.
    finished.catch(() => undefined);
    running.push(finished);
    if (running.length === BATCHES_AT_ONCE) yield* running.splice(0, 1);
  }
  yield* running;
}

async function create(output: Output | undefined, more: string[] = []): Promise<CsvFile | undefined> {
  return output?.path === undefined ? undefined : CsvFile.create(output.path, [...output.columns, ...more]);
}

function errorRecord(row: Row, columns: string[]): Record<string, string | number | undefined> {
  const cells = Object.fromEntries(columns.map((column) => [column, reportedCell(row, column)]));
  return { ...cells, Error: row.failure?.message, Row: row.number, Column: row.failure?.column, Fix: row.failure?.fix };
}
