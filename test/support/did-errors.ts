import { DidError } from '@app/did';

/** The result of a call, or the DidError that it threw. Any other error fails the test. */
export function resultOrRefusal<T>(call: () => T): T | DidError {
  try {
    return call();
  } catch (error) {
    if (error instanceof DidError) return error;
    throw error;
  }
}

/** Matches a DidError. */
export const refusal = (code: DidError['code'], message: RegExp | string) =>
  expect.objectContaining({ name: 'DidError', code, message: expect.stringMatching(message) });
