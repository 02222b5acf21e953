import { DidError } from '@app/did';
import { CommanderError } from 'commander';
import { CeError, EXIT_CODES } from './command/ce-error.js';
import { ProblemError } from './registry/problem.js';
import { hideKeys, hideLongArguments } from './terminal/hide-keys.js';
import { note, paint, printJson } from './terminal/output.js';

/** Prints why a command failed, and returns the exit code. */
export function reportFailure(error: unknown, args: readonly string[]): number {
  const failure = asCeError(error, args);
  const detail = hideKeys(failure.message, args);
  const problem = failure instanceof ProblemError ? failure.problem : undefined;
  if (args.includes('--json')) printJson({ error: { ...problem, code: failure.code, detail } });
  note([paint('red', 'Error:'), ' ', problem?.title ?? detail]);
  if (problem) note(detail);
  return EXIT_CODES[failure.kind];
}

function asCeError(error: unknown, args: readonly string[]): CeError {
  if (error instanceof CeError) return error;
  if (error instanceof DidError) return new CeError('refused', error.message, error.code);
  if (error instanceof CommanderError) return new CeError('usage', usageMessage(error, args));
  return new CeError('refused', error instanceof Error ? error.message : String(error), 'unexpected');
}

function usageMessage({ code, message }: CommanderError, args: readonly string[]): string {
  if (code === 'commander.help') return 'Name one of the commands that --help lists.';
  const cause = hideLongArguments(message, args)
    .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
    .replace(/\n\((.*)\)$/, '. $1')
    .replace(/[^.?]$/, '$&.');
  return `${cause} Add --help for the usage and an example.`;
}
