import { looksLikePrivateKey } from '@app/did';
import type { RegistryClient } from '../registry/client.js';
import { connect } from '../registry/connect.js';
import type { Table, TableRow } from '../spreadsheet/table.js';
import { WESTERN } from '../spreadsheet/text-encoding.js';
import { askInBatches } from './batch-routes.js';
import { CTID_COLUMN, readCtid } from './issuer-cells.js';
import type { BulkOptions } from './options.js';
import { outputPaths } from './output-paths.js';
import { hasRoomForKey } from './quotable.js';
import { printReport } from './report.js';
import { addWarning, checkWidth, eachRow, RowError, type Row } from './row.js';
import { runBatches, withTable } from './run.js';

type Column = 'CTID' | 'LegalName';

const LAYOUT = {
  columns: { ...CTID_COLUMN, LegalName: ['OrganizationLegalName'] },
  required: [['CTID']],
  advice: 'Start the file with the header CTID,LegalName.',
} as const;

/** The registry reads a Credential Registry record for each row. */
const ORGANIZATIONS_PER_BATCH = 100;
/** What other alphabets look like when they are read as Western European. */
const MISREAD = /[\u0080-\u00ff]{3}|[\u0080-\u009f¡-¨«-\u00ad¯-³µ-¹»-¿×÷]|[^\0-\u00ff–—‘’“”ŠšŽžŒœ]/;

/** Onboards each organization of a spreadsheet. One that is onboarded already counts as done, and stays as it is. */
export async function addOrganizationsFromCsv(options: BulkOptions & { csv: string; errors?: string }): Promise<void> {
  const { csv, dryRun } = options;
  const { Errors: errorFile } = await outputPaths(csv, { Errors: options.errors }, dryRun);
  const tally = await withTable(csv, LAYOUT, options, async (table) => {
    let rowCount = 0;
    for await (const batch of batchesOf(table)) rowCount += batch.length;
    const client = await connect(options);
    return runBatches({
      title: dryRun ? 'Checking' : 'Onboarding',
      rowCount,
      batches: batchesOf(table),
      process: (rows) => addRows(rows, client, table.guessedEncoding, dryRun),
      errors: { path: errorFile, columns: ['CTID', 'LegalName'] },
    });
  });
  printReport(options, tally, { errorFile }, [
    `${tally.succeeded} succeeded.${tally.alreadyDone ? ` ${tally.alreadyDone} of them already onboarded.` : ''}`,
    `${tally.failed} failed: ${errorFile}`,
  ]);
}

async function* batchesOf(table: Table<Column>): AsyncGenerator<TableRow<Column>[]> {
  const batch: TableRow<Column>[] = [];
  for await (const row of table.rows()) if (batch.push(row) === ORGANIZATIONS_PER_BATCH) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}

async function addRows(
  rows: Row<Column>[],
  client: RegistryClient,
  guessedEncoding?: string,
  dryRun?: boolean,
): Promise<void> {
  const read = await eachRow(
    rows.map((row) => ({ row })),
    ({ row }) => {
      checkWidth(row);
      return { row, ctid: readCtid(row), legalName: readLegalName(row, guessedEncoding) };
    },
  );
  const added = await askInBatches(client, 'organizations', read, ({ ctid, legalName }) => ({ ctid, legalName }), {
    dryRun,
  });
  for (const { row, answer } of added) {
    row.wasDone = !answer.created;
    if (answer.status !== 'approved')
      addWarning(row, `The organization is ${answer.status}, so it cannot register DIDs.`);
  }
}

function readLegalName(row: Row<Column>, guessedEncoding?: string): string | undefined {
  const name = row.cells.LegalName.replace(/[\s\p{Cc}]+/gu, ' ').normalize();
  const invalid = (cause: string, fix: string) => new RowError('legal_name_invalid', 'LegalName', cause, fix);
  if (hasRoomForKey(name) || looksLikePrivateKey(name)) {
    throw invalid('The legal name looks like a key.', "Check that the row's cells have not slipped.");
  }
  // The name is published, so a wrong guess must not pass in silence.
  if (name.includes('\ufffd') || (guessedEncoding === WESTERN && MISREAD.test(name))) {
    const fix = 'Save the file as "CSV UTF-8", or name its code page with --encoding, such as windows-1251.';
    throw invalid("The legal name cannot be read, because the file's encoding is not known.", fix);
  }
  if (guessedEncoding && /[^ -~]/.test(name)) {
    addWarning(row, `The file is not UTF-8, and was read as ${guessedEncoding}. If that is wrong, give --encoding.`);
  }
  row.checked.LegalName = name;
  return name || undefined;
}
