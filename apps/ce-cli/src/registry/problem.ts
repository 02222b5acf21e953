import { CeError, type FailureKind } from '../command/ce-error.js';

/** An RFC 9457 problem document, as the registry writes it. */
export interface Problem {
  title: string;
  status: number;
  code: string;
  detail: string;
  field?: string;
}

/** The registry's own refusal. */
export class ProblemError extends CeError {
  constructor(readonly problem: Problem) {
    super(kindOf(problem.status), problem.detail, problem.code);
  }
}

/** 502 and 504 tell of another host, such as a did:web's: the registry itself has answered. */
function kindOf(status: number): FailureKind {
  if (status === 401) return 'not_signed_in';
  return [429, 500, 503].includes(status) ? 'unreachable' : 'refused';
}

export function isProblem(body: unknown): body is Problem {
  const { title, status, code, detail } = (body ?? {}) as Partial<Problem>;
  return typeof status === 'number' && [title, code, detail].every((text) => typeof text === 'string');
}

/** For `catch`: turns one refusal into undefined, and throws every other error again. */
export function unless(code: string): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof ProblemError && error.code === code) return undefined;
    throw error;
  };
}
