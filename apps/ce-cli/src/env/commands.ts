import type { Command } from 'commander';
import { examples, lazy } from '../command/command-definition.js';
import { yesOption } from '../command/shared-options.js';

export function addEnvCommands(program: Command): void {
  const env = program
    .command('env')
    .description('keep the addresses of registries under names')
    .addHelpText('after', examples('ce env add state --url https://registry.example --activate'));

  env
    .command('list')
    .description('list the environments, with * before the current one')
    .addHelpText('after', examples('ce env list'))
    .action(lazy(async () => (await import('./environments.js')).listEnvironments));

  env
    .command('use')
    .description('choose the environment that commands go to')
    .argument('<name>')
    .addHelpText('after', examples('ce env use local'))
    .action(lazy(async () => (await import('./environments.js')).useEnvironment));

  env
    .command('show')
    .description('show an environment')
    .argument('[name]', 'default: the current one')
    .option('--verbose', 'show every stored setting')
    .addHelpText('after', examples('ce env show'))
    .action(lazy(async () => (await import('./environments.js')).showEnvironment));

  env
    .command('add')
    .description('add an environment with the address in --url, or change one')
    .argument('<name>')
    .option('--label <text>', 'a description')
    .option('-a, --activate', 'make it the current one')
    .optionsGroup("The official tool's options (ce itself asks the registry how to sign in):")
    .option('--publisher-base <origin>', 'the same as --url')
    .option('--client-id <id>', 'only stored')
    .option('--device-auth-url <url>', 'only stored')
    .option('--token-url <url>', 'only stored')
    .option('--scopes <scopes>', 'only stored')
    .option('--no-ssl-verify', 'only stored: certificates are always checked')
    .addHelpText('after', examples('ce env add state --url https://registry.example --activate'))
    .action(lazy(async () => (await import('./environments.js')).addEnvironment));

  env
    .command('remove')
    .description('remove an environment')
    .argument('<name>')
    .addOption(yesOption())
    .addHelpText('after', examples('ce env remove state --yes'))
    .action(lazy(async () => (await import('./environments.js')).removeEnvironment));
}
