/** A failure that the operator can mend. Its message is one line: the cause, then the next step. */
export class CommandError extends Error {}

export function messageOf(error: unknown): string {
  // A connection to a name with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ').trim();
}

export function codeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}
