import { HttpException } from '@nestjs/common';
import { isDatabaseUnavailable } from '../database/availability.js';
import { catalogue, type ProblemCode } from './catalogue.js';
import { RegistryError, UNEXPECTED_DETAIL } from './registry-error.js';

const FRAMEWORK_REFUSALS: Partial<Record<number, [ProblemCode, string]>> = {
  404: ['not_found', 'No route has this method and path. /swagger/index.html lists the routes.'],
  408: ['request_timeout', 'Send the request again, all at once.'],
  413: ['too_large', 'A request body may have 1 MiB, and a batch 8 MiB. Send less at a time.'],
  415: ['unsupported_media_type', 'Send JSON, with the header "Content-Type: application/json".'],
  429: ['rate_limited', 'Wait for the time in the Retry-After header, then send the request again.'],
};

/** Says what a caller may learn of an error. The text of an unexpected one is withheld. */
export function toRefusal(error: unknown): RegistryError {
  const known = error instanceof RegistryError;
  if (known && catalogue[error.code].status !== 500) return error;
  if (isDatabaseUnavailable(known ? error.cause : error)) {
    return new RegistryError('unavailable', 'The registry cannot reach its database. Try again in a moment.', {
      retryAfterSeconds: 2,
    });
  }
  if (known) return error;

  const status = statusOf(error);
  if (status >= 500 || !(error instanceof Error)) {
    return new RegistryError('internal', UNEXPECTED_DETAIL, { cause: error });
  }
  const [code, detail] = FRAMEWORK_REFUSALS[status] ?? [
    'invalid_request',
    `${error.message.slice(0, 200)}. Correct the request and send it again.`,
  ];
  return new RegistryError(code, detail);
}

function statusOf(error: unknown): number {
  if (error instanceof HttpException) return error.getStatus();
  return error instanceof Error && 'statusCode' in error && typeof error.statusCode === 'number'
    ? error.statusCode
    : 500;
}
