export const EXIT_CODES = { refused: 1, usage: 2, unreachable: 3, not_signed_in: 4 } as const;

export type FailureKind = keyof typeof EXIT_CODES;

/** A failure whose message names the cause and the next step. Its kind decides the exit code. */
export class CeError extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    /** Stable, for scripts that read `--json`. */
    readonly code: string = kind,
  ) {
    super(message);
  }
}
