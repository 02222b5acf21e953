import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { ANCHOR_KEY, collect, WITNESS } from '../command/shared-options.js';

export function addVerifyCommands(iir: Command): void {
  iir
    .command('verify')
    .description('tell whether a credential is genuine, or who an issuer is')
    .argument('<did-or-ctid-or-file>', 'a DID, a CTID, or a credential (JSON, JWT, PNG or SVG; - for standard input)')
    .argument('[more-files...]', 'further credentials; each file then gets one line')
    .option('--at <date>', 'judge at this date (default: today)')
    .option('--status-list <[url=]file>', 'use this status list instead of fetching it; may be repeated', collect)
    .option('--no-status', 'do not check whether a credential has been revoked')
    .option('--context <url=file>', 'a JSON-LD context that you vouch for; may be repeated', collect)
    .option('--issuer-only', "check only the issuer that a credential names, not the credential's signature")
    .option(...ANCHOR_KEY)
    .option('--require-log', "accept only what the registry's transparency log holds")
    .option(...WITNESS)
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
