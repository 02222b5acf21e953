import type { Command } from 'commander';
import { createProgram } from './program.js';

function allCommands(command: Command, path = 'ce'): [string, Command][] {
  return [[path, command], ...command.commands.flatMap((child) => allCommands(child, `${path} ${child.name()}`))];
}

test.each(allCommands(createProgram()))('%s --help shows an example, and --json', (path, command) => {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(help.slice(help.search(/^Examples?:$/m))).toContain(`${path}`);
  expect(help).toContain('--json');
});
