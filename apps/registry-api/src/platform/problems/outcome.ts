import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import { RegistryError } from './registry-error.js';

/** One row's fate. Services work on lists of these, so that a single request is a batch of one. */
export type Outcome<T> = T | RegistryError;

/** Rows wait for other hosts side by side, up to this many. */
const CONCURRENT_ROWS = 32;

export function attempt<T>(step: () => T): Outcome<T> {
  try {
    return step();
  } catch (error) {
    return asRefusal(error);
  }
}

export function accepted<T>(outcomes: Outcome<T>[]): T[] {
  return outcomes.filter((outcome): outcome is T => !(outcome instanceof RegistryError));
}

/** Takes each row that is still good one step further. */
export function advance<T, U>(rows: Outcome<T>[], step: (row: T) => U): Outcome<U>[] {
  return rows.map((row) => (row instanceof RegistryError ? row : attempt(() => step(row))));
}

/** As `advance`, for steps that wait or compute. One row starts in each turn of the event loop, so lookups get theirs. */
export async function advanceSlowly<T, U>(rows: Outcome<T>[], step: (row: T) => U | Promise<U>): Promise<Outcome<U>[]> {
  const limit = pLimit(CONCURRENT_ROWS);
  let turn = Promise.resolve();
  const take = async (row: Outcome<T>): Promise<Outcome<U>> => {
    if (row instanceof RegistryError) return row;
    await (turn = turn.then(() => setImmediate()));
    try {
      return await step(row);
    } catch (error) {
      return asRefusal(error);
    }
  };
  return Promise.all(rows.map((row) => limit(take, row)));
}

/** The answer to a batch of one. */
export function only<T>([outcome]: Outcome<T>[]): T {
  if (outcome instanceof RegistryError) throw outcome;
  return outcome as T;
}

export function asRefusal(error: unknown): RegistryError {
  if (error instanceof RegistryError) return error;
  throw error;
}
