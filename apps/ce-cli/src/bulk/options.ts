import type { GlobalOptions } from '../command/command-definition.js';
import type { RegistryClient } from '../registry/client.js';
import type { DateOrder, DateReader } from '../spreadsheet/dates.js';
import type { TableOptions } from '../spreadsheet/table.js';

export interface BulkOptions extends GlobalOptions, TableOptions {
  dryRun?: boolean;
}

export interface IssuerOptions extends BulkOptions {
  dateOrder?: DateOrder;
  update?: boolean;
  restore?: boolean;
}

/** What signing and publishing need for each batch. */
export interface IssuerStep {
  client: RegistryClient;
  /** The columns that the file has. */
  columns: readonly string[];
  dates: DateReader;
  options: IssuerOptions;
}
