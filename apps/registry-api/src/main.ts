#!/usr/bin/env node
import { Command } from 'commander';
import { CommandError } from './operations/command-error.js';

const program = new Command('iir-server').description('The Issuer Identity Registry.');

program
  .command('start')
  .option('--demo', 'fill a new embedded database with fictional organizations and one issuer')
  .action(async (options: { demo?: boolean }) => (await import('./commands/start.js')).start(options));

try {
  await program.parseAsync();
  process.exit(0);
} catch (error) {
  console.error(error instanceof CommandError ? `iir-server: ${error.message}` : error);
  process.exit(1);
}
