import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { ANCHOR_KEY, WITNESS } from '../command/shared-options.js';

export function addAuditCommand(iir: Command): void {
  iir
    .command('audit')
    .description("check the registry's transparency log, and that the registry serves what the log says")
    .option('--state <file>', 'where to keep what was seen (default: a file in CE_CONFIG_DIR)')
    .option('--ctid <ctid>', "list what was done in this organization's name since the last run")
    .option(...WITNESS)
    .option(...ANCHOR_KEY)
    .addHelpText('after', examples('ce iir audit', 'ce iir audit --ctid ce-0a1b2c3d-0000-4000-8000-000000000001'))
    .action(lazy(async () => (await import('./audit.js')).audit));
}
