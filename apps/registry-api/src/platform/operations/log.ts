import { pino } from 'pino';

/** DIDs, JWTs, passwords in URLs, and anything as long and dense as a token or a key. */
const CONFIDENTIAL = /did(?::|%3A)[^\s"']+|eyJ[\w.-]+|(?<=:\/\/)[^\s/@]+(?=@)|(?=[\w+=-]{0,31}\d)[\w+=-]{32,}/gi;

/** Only these members: a failed query also carries its parameters, and a failed request its headers. */
export function describeError(error: unknown): { type: string; message?: string; stack?: string[] } {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: error.name,
    message: error.message.slice(0, 1000).replace(CONFIDENTIAL, '[hidden]'),
    stack: error.stack?.replace(error.message, '').match(/(?<=^ +at ).*/gm) ?? undefined,
  };
}

/** JSON lines on standard output. */
export const log = pino({
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  serializers: { err: describeError, req: () => undefined, res: () => undefined },
});
