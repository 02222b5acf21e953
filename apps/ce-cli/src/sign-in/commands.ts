import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';

export function addSignInCommands(program: Command): void {
  // Some builds of the official tool keep these three under `ce account`.
  const account = program.command('account', { hidden: true }).addHelpText('after', examples('ce account show'));
  addTo(program, 'ce', 'whoami');
  addTo(account, 'ce account', 'show');
}

function addTo(parent: Command, prefix: string, whoami: string): void {
  parent
    .command('login')
    .description('sign in to the registry, with a browser on any device')
    .option('--env <name>', 'the environment to sign in to (default: the current one)')
    .addHelpText('after', examples(`${prefix} login --url https://registry.example`))
    .action(lazy(async () => (await import('./login.js')).login));

  parent
    .command('logout')
    .description('end the sign-in, and forget it')
    .option('-y, --yes', 'accepted for the official tool: ce does not ask')
    .addHelpText('after', examples(`${prefix} logout`))
    .action(lazy(async () => (await import('./logout.js')).logout));

  parent
    .command(whoami)
    .description('show who the registry takes you for')
    .addHelpText('after', examples(`${prefix} ${whoami}`))
    .action(lazy(async () => (await import('./whoami.js')).whoami));
}
