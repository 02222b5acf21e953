import { Command } from 'commander';
import { addAuditCommand } from './audit/commands.js';
import { addBulkCommands } from './bulk/commands.js';
import { addChallengeCommands } from './challenge/commands.js';
import { examples } from './command/command-definition.js';
import { addEnvCommands } from './env/commands.js';
import { addIssuerCommands, addRegisterCommand } from './issuer/commands.js';
import { addKeyCommands } from './key/commands.js';
import { addOperatorCommands } from './operator/commands.js';
import { addOrganizationCommands, addRequestCommands } from './organization/commands.js';
import { addSignInCommands } from './sign-in/commands.js';
import { addTokenCommands } from './token/commands.js';
import { addVerifyCommands } from './verify/commands.js';
import { addVersionCommand } from './version.js';
import { addWebhookCommands } from './webhook/commands.js';

const REFERENCE = `
Variables:
  CE_IIR_URL     the registry's origin, like --url
  CE_TOKEN       a bearer token, in place of "ce login"
  CE_CONFIG_DIR  where settings and sign-ins are kept (default: ~/.ce)
  CE_ALLOW_PRIVATE_HOSTS
                 hosts that may serve a status list from a private address
  NO_COLOR       no colour, even on a terminal

Exit codes:
  0 done or trusted, 1 refused or not trusted, 2 wrong usage,
  3 registry unreachable or status unknown, 4 not signed in`;

export function createProgram(): Command {
  const program = new Command('ce')
    .description('Register DIDs with an Issuer Identity Registry, and verify issuers.')
    .option('--url <origin>', 'the registry (default: CE_IIR_URL, else the current "ce env")')
    .option('--json', 'print the result, or the error, as JSON')
    .configureHelp({ showGlobalOptions: true })
    // Commander's messages quote arguments, which may be private keys, so main.ts prints them instead.
    .configureOutput({ outputError: () => undefined })
    .exitOverride()
    .hook('preAction', async (_, command) => (await import('./env/hint.js')).setHintOptions(command.optsWithGlobals()))
    .addHelpText('after', REFERENCE)
    .addHelpText('after', examples('ce iir verify did:web:college.example'));

  const iir = program
    .command('iir')
    .description('register, change and verify issuers')
    .addHelpText('after', examples('ce iir verify did:web:college.example'));
  addVerifyCommands(iir);
  addAuditCommand(iir);
  addKeyCommands(iir);
  addRegisterCommand(iir);
  addBulkCommands({ iir, challenge: addChallengeCommands(iir) });
  addIssuerCommands(iir);
  addOrganizationCommands(iir);
  addRequestCommands(iir);
  addTokenCommands(iir);
  addWebhookCommands(iir);
  addOperatorCommands(iir);

  addSignInCommands(program);
  addEnvCommands(program);
  addVersionCommand(program);
  return program;
}
