import type { ProblemCode } from './catalogue.js';
import { withOperatorContact } from './operator-contact.js';

interface Details {
  /** The member of the request that is at fault. */
  field?: string;
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A refusal that the caller may read. Its message names the cause and the next step. */
export class RegistryError extends Error {
  readonly field?: string;
  readonly retryAfterSeconds?: number;

  constructor(
    readonly code: ProblemCode,
    detail: string,
    { field, retryAfterSeconds, cause }: Details = {},
  ) {
    super(withOperatorContact(detail), { cause });
    this.field = field;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

export const UNEXPECTED_DETAIL = "The fault is on the registry's side. Try again; if it lasts, tell the operator.";

/** Gives an unexpected failure of one step the handbook's message for that step. */
export async function failingAs<T>(code: ProblemCode, step: Promise<T>): Promise<T> {
  try {
    return await step;
  } catch (cause) {
    throw cause instanceof RegistryError ? cause : new RegistryError(code, UNEXPECTED_DETAIL, { cause });
  }
}
