import { EXIT_CODES } from '../command/ce-error.js';
import { table } from '../terminal/layout.js';
import { paint, printResult, warn, type Line } from '../terminal/output.js';
import type { BulkOptions } from './options.js';
import { quotable } from './quotable.js';
import type { Row } from './row.js';

/** More rows than these would scroll away on a terminal. The error file has every failure. */
const ROWS_SHOWN = 20;
const FAILURES_KEPT = 1000;

interface Listed {
  row: number;
  ctid: string;
  did: string;
}

export function reportedCell({ checked, cells }: Row, column: string): string {
  return checked[column] ?? quotable(column, cells[column]);
}

export class Tally {
  succeeded = 0;
  /** Counted among those that succeeded. */
  alreadyDone = 0;
  failed = 0;
  readonly firstRows: (Listed & { result: string })[] = [];
  readonly failures: (Listed & { column: string; code: string; error: string; fix: string })[] = [];
  readonly warnings = new Map<string, number[]>();

  add(row: Row): void {
    const { failure, warnings = [], wasDone } = row;
    const listed = { row: row.number, ctid: reportedCell(row, 'CTID'), did: reportedCell(row, 'DID') };
    if (this.firstRows.length < ROWS_SHOWN) {
      this.firstRows.push({ ...listed, result: failure ? 'failed' : wasDone ? 'already done' : 'ok' });
    }
    if (failure) {
      const { column, code, message: error, fix } = failure;
      // A copy, since a part of a string keeps the whole piece of the file in memory that it was cut from.
      if (++this.failed <= FAILURES_KEPT) this.failures.push(structuredClone({ ...listed, column, code, error, fix }));
      return;
    }
    this.succeeded++;
    if (wasDone) this.alreadyDone++;
    for (const warning of warnings) {
      if (!this.warnings.has(warning)) this.warnings.set(warning, []);
      this.warnings.get(warning)?.push(row.number);
    }
  }
}

/** Ends a command with its rows, its counts and its exit code. `counts` are the last lines of a real run. */
export function printReport(
  options: BulkOptions,
  tally: Tally,
  files: { outputFile?: string; errorFile?: string },
  counts: string[],
): void {
  const { succeeded, alreadyDone, failed } = tally;
  const { dryRun = false } = options;
  const failures = tally.failures.toSorted((one, other) => one.row - other.row);
  for (const [warning, rows] of tally.warnings) {
    const more = rows.length > ROWS_SHOWN ? ` and ${rows.length - ROWS_SHOWN} more` : '';
    warn(`Row ${rows.slice(0, ROWS_SHOWN).join(', ')}${more}: ${warning}`);
  }
  const shown = files.errorFile ? failures.slice(0, ROWS_SHOWN) : failures;
  const dryRunCounts = [
    'Dry run: nothing was changed.',
    `${succeeded} would succeed.`,
    `${failed} would fail${files.errorFile ? `: ${files.errorFile}` : '.'}`,
  ];
  printResult(options, { dryRun, succeeded, alreadyDone, failed, ...files, failures }, [
    ...(succeeded + failed <= ROWS_SHOWN ? rowTable(tally) : []),
    ...shown.flatMap(({ row, column, error, fix }): Line[] => [
      [paint('red', `Row ${row}${column && `, ${column}`}:`), ` ${error}`],
      [paint('dim', '  Fix:'), ` ${fix}`],
    ]),
    ...(failed > shown.length ? [`And ${failed - shown.length} more. An error file lists them all.`] : []),
    ...(dryRun ? dryRunCounts : counts),
  ]);
  if (failed > 0) process.exitCode = EXIT_CODES.refused;
}

function rowTable({ firstRows }: Tally): Line[] {
  const lines = table(firstRows, {
    Row: ({ row }) => row,
    Result: ({ result }) => result,
    CTID: ({ ctid }) => ctid,
    ...(firstRows.some(({ did }) => did) && { DID: ({ did }) => (did.length > 72 ? `${did.slice(0, 69)}...` : did) }),
  });
  return lines.length > 0 ? [...lines, ''] : [];
}
