/** A problem document from the registry, or the lack of any answer (status 0). `message` is its `detail`. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly title: string,
    detail: string,
  ) {
    super(detail);
  }
}

export const unreachable = (): ApiError =>
  new ApiError(0, 'unreachable', 'The registry cannot be reached.', 'Check your connection, then try again.');

/** A proxy in front of the registry may answer with anything, so the body is not taken on trust. */
export function toApiError(status: number, body: unknown): ApiError {
  const { code, title, detail } = (body ?? {}) as Record<string, unknown>;
  return typeof code === 'string' && typeof title === 'string' && typeof detail === 'string'
    ? new ApiError(status, code, title, detail)
    : new ApiError(
        status,
        'unexpected',
        'The registry gave an unexpected answer.',
        `The status was ${status}. Try again shortly.`,
      );
}

export const hasCode = (error: unknown, code: string): boolean => error instanceof ApiError && error.code === code;
