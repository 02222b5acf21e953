import { DidError } from '@app/did';
import { CommanderError, type Command } from 'commander';
import { CeError, EXIT_CODES } from './command/ce-error.js';
import { createProgram } from './program.js';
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
  const unknown = code === 'commander.unknownCommand' ? /'([a-z-]+)'/.exec(message)?.[1] : undefined;
  const places = unknown ? nearestPlaces(unknown) : [];
  if (places.length > 0) return `Unknown command '${unknown}'. Did you mean ${places.join(' or ')}?`;
  const cause = hideLongArguments(message, args)
    .replace(/^error: (.)/, (_, first: string) => first.toUpperCase())
    .replace(/\n\((.*)\)$/, '. $1')
    .replace(/[^.?]$/, '$&.');
  return `${cause} Add --help for the usage and an example.`;
}

/** Where a command of this name is, for someone who left out "iir" or put it in. A common name gives no hint. */
function nearestPlaces(name: string): string[] {
  const find = (command: Command, path: string): string[] =>
    command.commands.flatMap((child) =>
      child.name() === name ? [`"${path} ${name}"`] : find(child, `${path} ${child.name()}`),
    );
  const places = find(createProgram(), 'ce');
  return places.length <= 2 ? places : [];
}
