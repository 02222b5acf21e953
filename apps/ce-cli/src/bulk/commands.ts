import { Option, type Command } from 'commander';
import { examples, lazy, type Commands } from '../command/command-definition.js';
import { passphraseOption } from '../command/shared-options.js';

const COLUMNS = `
Columns: CTID, DID, and PrivateKey or PrivateKeyFile. Optional: VerificationMethod,
Algorithm, ValidFrom, ValidUntil. Private keys never leave this machine.`;

/** Each step has two spellings: the handbook's, and that of the official tool's newest build. */
export function addBulkCommands({ iir, challenge }: Commands): void {
  const handbook = iir
    .command('bulk-upload-dids')
    .description('register many DIDs from a spreadsheet, in two steps')
    .addHelpText(
      'after',
      examples(
        'ce iir bulk-upload-dids sign-challenges --csv input.csv --output signed.csv',
        'ce iir bulk-upload-dids publish --output-file signed.csv',
      ),
    );
  const issuerDid = iir
    .command('issuer-did')
    .description('publish signed DIDs')
    .addHelpText('after', examples('ce iir issuer-did publish --input signed.csv'));

  defineSign(handbook.command('sign-challenges'), 'ce iir bulk-upload-dids sign-challenges');
  defineSign(challenge.command('bulk-sign'), 'ce iir challenge bulk-sign');
  definePublish(handbook.command('publish'), 'ce iir bulk-upload-dids publish --output-file');
  definePublish(issuerDid.command('publish'), 'ce iir issuer-did publish --input');
}

/** The flags of every command that reads a spreadsheet. */
export function withSpreadsheetOptions(command: Command): Command {
  return command
    .option('--dry-run', 'check every row, and change nothing')
    .option('--sheet <name>', "a workbook's sheet (default: the first with the columns)")
    .option('--encoding <name>', "a text file's code page, such as windows-1250 (default: detected)");
}

function defineSign(command: Command, spelling: string): void {
  command
    .description('get a challenge for each row of a spreadsheet, and sign it')
    .requiredOption('--csv <path>', 'a CSV file or .xlsx workbook, or - for standard input')
    .option('-o, --output <path>', 'the signed rows (default: Output-<name>-<time>.csv)')
    .option('--errors <path>', 'the failed rows (default: Errors-<name>-<time>.csv)')
    .addOption(passphraseOption());
  withIssuerOptions(command)
    .addOption(new Option('-y, --yes', 'accepted so that both steps take the same flags').hideHelp())
    .addHelpText('after', COLUMNS)
    .addHelpText('after', examples(`${spelling} --csv input.csv --dry-run`, `${spelling} --csv input.csv`))
    .action(lazy(async () => (await import('./sign-challenges.js')).signChallenges));
}

function definePublish(command: Command, spelling: string): void {
  command
    .description('submit the signed rows, and register their DIDs')
    .option('--input <path>', 'the file that the signing step wrote')
    .addOption(new Option('--output-file <path>', 'the same, as the handbook spells it').conflicts('input'))
    .option('--publish-errors <path>', 'the failed rows (default: PublishErrors-<name>-<time>.csv)')
    .option('-y, --yes', 'do not ask first');
  withIssuerOptions(command)
    .addHelpText('after', examples(`${spelling} Output-input-20260531T140509Z.csv`))
    .action(lazy(async () => (await import('./publish.js')).publish));
}

function withIssuerOptions(command: Command): Command {
  const order = new Option('--date-order <order>', 'how to read 05/06/2026 (default: as the file shows, else mdy)');
  return withSpreadsheetOptions(command)
    .addOption(order.choices(['mdy', 'dmy']))
    .option('--update', "let the file's dates replace those of registered DIDs")
    .option('--restore', 'let revoked DIDs be registered again');
}
