import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { limitOption } from '../command/shared-options.js';

const CREATE = 'ce iir token create "Nightly upload" --ctid ce-0a1b2c3d-0000-4000-8000-000000000001';

export function addTokenCommands(iir: Command): void {
  const token = iir.command('token').description('manage API tokens (admin)').addHelpText('after', examples(CREATE));

  token
    .command('create')
    .description('make a token for CE_TOKEN, and print it this once')
    .argument('<name>', 'what it is for')
    .requiredOption('--ctid <ctid...>', 'the organizations that it may act for')
    .addHelpText('after', examples(CREATE))
    .action(lazy(async () => (await import('./tokens.js')).createToken));

  token
    .command('list')
    .description('list the tokens')
    .option('--ctid <ctid>', "only this organization's")
    .addOption(limitOption())
    .addHelpText('after', examples('ce iir token list'))
    .action(lazy(async () => (await import('./tokens.js')).listTokens));

  token
    .command('revoke')
    .description('revoke a token')
    .argument('<id>')
    .addHelpText('after', examples('ce iir token revoke 0198c0de-7a3b-7c11-9d42-5f6e7a8b9c0d'))
    .action(lazy(async () => (await import('./tokens.js')).revokeToken));
}
