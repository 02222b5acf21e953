import { isDatabaseUnavailable } from '../database/availability.js';
import { log } from '../operations/log.js';

/** An outage of the database is not logged here, since every lane would repeat it every few seconds. */
export function reportFailure(error: unknown, task: string): void {
  if (!isDatabaseUnavailable(error)) log.error({ err: error, task }, 'background work failed and will be tried again');
}
