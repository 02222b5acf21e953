#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';

// fetch parses HTTP in WebAssembly, and Node.js 20 spends a quarter of a command's CPU time on optimizing that.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--liftoff-only');

// `ce iir issuer list | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const args = process.argv.slice(2);
try {
  await createProgram().parseAsync(args, { from: 'user' });
} catch (error) {
  const showedHelpOrVersion = error instanceof CommanderError && error.exitCode === 0;
  if (!showedHelpOrVersion) {
    const { reportFailure } = await import('./report-failure.js');
    process.exitCode = reportFailure(error, args);
  }
}
