import { isDatabaseUnavailable } from '../../platform/database/availability.js';
import { log } from '../../platform/operations/log.js';

/** Starts a server and stops it on SIGTERM or Ctrl-C. A signal during the start gives that start up. */
export async function runUntilSignal(start: () => Promise<{ stop(): Promise<void> }>): Promise<void> {
  // The listeners stay: under npm, and in a worker, one Ctrl-C arrives twice.
  const signal = new Promise<undefined>((resolve) => {
    for (const name of ['SIGTERM', 'SIGINT']) process.on(name, () => resolve(undefined));
  });
  process.on('unhandledRejection', (error) => {
    // Background work that meets an outage runs again later, and lookups must outlast it.
    if (isDatabaseUnavailable(error)) return log.warn({ err: error }, 'the database is unavailable');
    log.fatal({ err: error }, 'unexpected failure');
    process.exit(1);
  });
  const server = await Promise.race([start(), signal]);
  await signal;
  await server?.stop();
}
