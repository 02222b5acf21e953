import { CeError } from '../command/ce-error.js';

export interface SheetRow {
  /** As a spreadsheet program numbers it: from 1, counting empty rows, a cell with line breaks once. */
  number: number;
  cells: string[];
}

/** One way to read a file: a worksheet of a workbook, or a text file split at one of the usual separators. */
export interface Sheet {
  /** A worksheet's name. */
  name?: string;
  /** Each call reads from the top, so that no caller has to hold a large file in memory. */
  rows(): AsyncIterable<SheetRow>;
}

/** The file as a whole cannot be read. The message never quotes the file, which may hold private keys. */
export class SpreadsheetError extends CeError {
  constructor(message: string, code = 'unreadable_file') {
    super('refused', message, code);
  }
}

export const MAX_BYTES = 256 * 2 ** 20;
export const MAX_ROW_LENGTH = 4 * 2 ** 20;
