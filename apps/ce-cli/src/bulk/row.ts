import type { TableRow } from '../spreadsheet/table.js';

/** Why a row failed. Its texts go to the error file, so they quote only what has passed a strict check. */
export class RowError extends Error {
  constructor(
    readonly code: string,
    readonly column: string,
    cause: string,
    readonly fix: string,
  ) {
    super(cause);
  }
}

/** A row on its way through a step. The first failure ends it. */
export interface Row<Column extends string = string> extends TableRow<Column> {
  /** What has been checked, by column. Only these values are sent, and they are reported in place of the cells. */
  checked: Partial<Record<string, string>>;
  failure?: RowError;
  /** The registry already had what the row asks for. */
  wasDone?: boolean;
  warnings?: string[];
}

/** Takes each item through one stage, and returns what it gives for those whose row did not fail in it. */
export async function eachRow<Item extends { row: Row }, Next>(
  items: readonly Item[],
  stage: (item: Item) => Next | Promise<Next>,
): Promise<Next[]> {
  const passed: Next[] = [];
  for (const item of items) {
    try {
      passed.push(await stage(item));
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      item.row.failure ??= error;
    }
  }
  return passed;
}

export function addWarning(row: Row, warning: string): void {
  row.warnings = [...(row.warnings ?? []), warning];
}

export function checkWidth({ isTooLong }: Row): void {
  if (!isTooLong) return;
  const fix = 'Look for a stray separator, put quotes around a cell that holds one, or give the last column a heading.';
  throw new RowError('too_many_cells', '', 'The row has more cells than the header, so they may have slipped.', fix);
}
