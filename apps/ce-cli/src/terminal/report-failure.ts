import { CommanderError } from 'commander';
import { CeError, EXIT_CODES } from '../ce-error.js';
import { ProblemError } from '../registry/problem.js';
import { note, paint, printJson } from './output.js';

/** Prints why a command failed, and returns the exit code. */
export function reportFailure(error: unknown, args: readonly string[]): number {
  const failure = asCeError(error);
  const detail = withoutKeys(failure.message, args);
  const problem = failure instanceof ProblemError ? failure.problem : undefined;
  if (args.includes('--json')) printJson({ error: { ...problem, code: failure.code, detail } });
  note([paint('red', 'Error:'), ' ', problem?.title ?? detail]);
  if (problem) note(detail);
  return EXIT_CODES[failure.kind];
}

function asCeError(error: unknown): CeError {
  if (error instanceof CeError) return error;
  if (error instanceof CommanderError) return new CeError('usage', `${error.message} See --help.`);
  return new CeError('refused', error instanceof Error ? error.message : String(error), 'unexpected');
}

function withoutKeys(message: string, args: readonly string[]): string {
  const keys = args.map((arg) => arg.replace(/^--[\w-]+=/, '')).filter((arg) => /PRIVATE KEY|^[\w+=-]{43,}$/.test(arg));
  return keys.reduce((text, key) => text.replaceAll(key, '[hidden]'), message);
}
