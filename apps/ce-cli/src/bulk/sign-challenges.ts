import { hint } from '../env/hint.js';
import { checkIsNotInput } from '../files/write-whole.js';
import { passphraseSource, type PassphraseOptions } from '../key/passphrase.js';
import { connect } from '../registry/connect.js';
import { note } from '../terminal/output.js';
import { surveyIssuers } from './issuer-batches.js';
import { ISSUER_COLUMNS } from './issuer-cells.js';
import type { IssuerOptions } from './options.js';
import { KEY_COLUMNS, keyFilePath } from './key-cells.js';
import { keyOpener } from './key-opener.js';
import { outputPaths } from './output-paths.js';
import { printReport } from './report.js';
import { runBatches, withTable } from './run.js';
import { signRows } from './sign-rows.js';

interface Options extends IssuerOptions, PassphraseOptions {
  csv: string;
  output?: string;
  errors?: string;
}

const LAYOUT = {
  columns: { ...ISSUER_COLUMNS, ...KEY_COLUMNS },
  required: [['CTID'], ['DID'], ['PrivateKey', 'PrivateKeyFile']],
  advice: 'Start the file with a header such as CTID,DID,PrivateKey,ValidFrom,ValidUntil.',
} as const;

const SIGNED_COLUMNS = ['CTID', 'DID', 'VerificationMethod', 'Challenge', 'ProofJWT', 'ValidFrom', 'ValidUntil'];

export async function signChallenges(options: Options): Promise<void> {
  const { csv, dryRun } = options;
  const paths = await outputPaths(csv, { Output: dryRun ? undefined : options.output, Errors: options.errors }, dryRun);
  const openKey = keyOpener(passphraseSource(options, [csv]));
  for (const output of Object.values(paths)) await checkIsNotInput(output, [options.passphraseFile]);
  const tally = await withTable(csv, LAYOUT, options, async (table) => {
    const { dates, ...work } = await surveyIssuers(table, options.dateOrder, async ({ cells }) => {
      if (!cells.PrivateKeyFile) return;
      const keyFile = keyFilePath(cells.PrivateKeyFile, csv);
      for (const output of Object.values(paths)) await checkIsNotInput(output, [keyFile]);
    });
    const step = { client: await connect(options), columns: table.columns, dates, options };
    return runBatches({
      ...work,
      title: dryRun ? 'Checking' : 'Signing',
      process: (rows) => signRows(rows, step, csv, openKey),
      errors: { path: paths.Errors, columns: ['CTID', 'DID', 'VerificationMethod', 'Algorithm'] },
      output: { path: paths.Output, columns: SIGNED_COLUMNS, takes: (row) => 'ProofJWT' in row.checked },
    });
  });
  printReport(options, tally, { outputFile: paths.Output, errorFile: paths.Errors }, [
    `${tally.succeeded} succeeded: ${paths.Output}`,
    `${tally.failed} failed: ${paths.Errors}`,
  ]);
  if (paths.Output && tally.succeeded > 0 && !options.json) {
    const flags = `${options.update ? ' --update' : ''}${options.restore ? ' --restore' : ''}`;
    const publish = `ce iir bulk-upload-dids publish --output-file ${quoted(paths.Output)}${flags}`;
    note(`Next, before the challenges expire: ${hint(publish)}`);
  }
}

/** A name that a shell would split or act on is left for the user to type. */
function quoted(path: string): string {
  if (/^[\p{L}\p{N}_./:-]+$/u.test(path)) return path;
  return /^[\p{L}\p{N}_./: ()-]+$/u.test(path) ? `"${path}"` : 'FILE';
}
