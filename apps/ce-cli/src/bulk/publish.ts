import { CeError } from '../command/ce-error.js';
import { connect } from '../registry/connect.js';
import { confirm } from '../terminal/confirm.js';
import { note } from '../terminal/output.js';
import { surveyIssuers } from './issuer-batches.js';
import { ISSUER_COLUMNS } from './issuer-cells.js';
import type { IssuerOptions } from './options.js';
import { outputPaths } from './output-paths.js';
import { PROOF_COLUMNS } from './proof-cells.js';
import { publishRows } from './publish-rows.js';
import { printReport } from './report.js';
import { runBatches, withTable } from './run.js';

interface Options extends IssuerOptions {
  input?: string;
  outputFile?: string;
  publishErrors?: string;
  yes?: boolean;
}

const LAYOUT = {
  columns: { ...ISSUER_COLUMNS, ...PROOF_COLUMNS },
  required: [['CTID'], ['DID'], ['ProofJWT']],
  advice: 'Give the file that the signing step wrote, which is named Output-… unless you chose a name.',
} as const;

export async function publish(options: Options): Promise<void> {
  const { dryRun, input = options.outputFile } = options;
  if (input === undefined)
    throw new CeError('usage', 'Name the signed file with --input or --output-file. See --help.');
  const { PublishErrors: errorFile } = await outputPaths(input, { PublishErrors: options.publishErrors }, dryRun);
  const tally = await withTable(input, LAYOUT, options, async (table) => {
    const { dates, didCount, ...work } = await surveyIssuers(table, options.dateOrder);
    const step = { client: await connect(options), columns: table.columns, dates, options };
    // Standard input that carried the file has no answer left in it.
    if (!dryRun && didCount > 0 && input !== '-') await ask(`Publish ${didCount} issuer(s) from '${input}'?`, options);
    return runBatches({
      ...work,
      title: dryRun ? 'Checking' : 'Publishing',
      process: (rows) => publishRows(rows, step),
      errors: { path: errorFile, columns: ['CTID', 'DID', 'VerificationMethod', 'Challenge'] },
    });
  });
  printReport(options, tally, { errorFile }, [
    `${tally.succeeded} published successfully.${tally.alreadyDone ? ` ${tally.alreadyDone} of them already registered.` : ''}`,
    `${tally.failed} error(s): ${errorFile}`,
  ]);
}

/** The handbook gives this command without --yes, and it must work in a script as it stands. A piped "n" still counts. */
async function ask(question: string, options: Options): Promise<void> {
  try {
    await confirm(question, options);
  } catch (error) {
    if (!(error instanceof CeError && error.code === 'confirmation_needed')) throw error;
    note('There is no terminal to answer on, so going ahead. --yes skips the question.');
  }
}
