import type { Command } from 'commander';
import { examples, lazy } from '../command-definition.js';

const ANCHOR_KEY = [
  '--anchor-key <thumbprint>',
  'insist on this key of the registry, or a successor that it named',
] as const;

export function addVerifyCommands(iir: Command): void {
  iir
    .command('verify')
    .description('show who an issuer is, and the result of each check')
    .argument('<did-or-ctid-or-file>', 'a DID, a CTID, or a credential (JSON, JWT, PNG or SVG; - for standard input)')
    .option('--at <date>', "judge the issuer at this date (default: today, or a credential's date of issue)")
    .option(...ANCHOR_KEY)
    .option('--snapshot <file>', 'use this snapshot and no network; needs --anchor-key')
    .addHelpText(
      'after',
      examples(
        'ce iir verify did:web:college.example',
        'ce iir verify did:web:college.example --at 2026-05-31',
        'ce iir verify diploma.png',
        'ce iir verify diploma.json --snapshot issuers.jsonl.gz --anchor-key THUMBPRINT',
      ),
    )
    .action(lazy(async () => (await import('./verify.js')).verify));

  iir
    .command('snapshot')
    .description('save every issuer in one signed file, for verifying offline, and print the key to pin')
    .requiredOption('-o, --output <file>', 'where to save it')
    .option(...ANCHOR_KEY)
    .addHelpText('after', examples('ce iir snapshot -o issuers.jsonl.gz'))
    .action(lazy(async () => (await import('./save-snapshot.js')).saveSnapshot));
}
