import { pino } from 'pino';

/** Only these members of an error: a failed query also carries its parameters, and a failed request its headers. */
function describeError(error: unknown): object {
  return error instanceof Error
    ? { type: error.name, message: error.message, stack: error.stack }
    : { type: typeof error };
}

/** JSON lines on standard output. */
export const log = pino({
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  serializers: { err: describeError, req: () => undefined, res: () => undefined },
});
