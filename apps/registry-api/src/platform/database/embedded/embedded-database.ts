import { type ChildProcess, fork } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError, messageOf } from '../../operations/command-error.js';
import type { WatchdogOrder, WatchdogReport } from './watchdog.js';

const CONNECTIONS_PER_SERVER = 15;
const SPARE_CONNECTIONS = 85;

export interface EmbeddedDatabase {
  url: string;
  /** Another process runs the database of this folder, and `stop` leaves it running. */
  shared: boolean;
  stop(): Promise<void>;
}

/** Starts the PostgreSQL of a data folder, making it first if need be. Tests give up `durable` for speed. */
export async function startEmbeddedDatabase(
  dataDir: string,
  { durable = true, servers = 1 } = {},
): Promise<EmbeddedDatabase> {
  makeFolder(dataDir);
  const order = { durable, maxConnections: SPARE_CONNECTIONS + servers * CONNECTIONS_PER_SERVER };
  let watchdog = startWatchdog(dataDir, order);
  const report = await watchdog.report;
  if ('failure' in report) throw new CommandError(report.failure);

  let wanted = !report.shared;
  void (async () => {
    while (wanted) {
      await watchdog.ended;
      await sleep(500, undefined, { ref: false });
      if (wanted) watchdog = startWatchdog(dataDir, { ...order, port: report.port });
    }
  })();

  return {
    url: `postgres://postgres:${encodeURIComponent(report.password)}@127.0.0.1:${report.port}/postgres`,
    shared: report.shared,
    async stop() {
      wanted = false;
      if (watchdog.child.connected) watchdog.child.disconnect();
      await watchdog.ended;
    },
  };
}

function makeFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new CommandError(`IIR_DATA_DIR must be a folder that this user can write (${messageOf(error)}).`);
  }
}

function startWatchdog(dataDir: string, order: WatchdogOrder) {
  // Detached, so that Ctrl-C reaches only the server, which stops the database last.
  const child: ChildProcess = fork(new URL('watchdog.js', import.meta.url), [JSON.stringify(order)], {
    cwd: dataDir,
    detached: true,
    execArgv: [],
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = new Promise((resolve) => child.once('exit', resolve).on('error', resolve));
  const report = new Promise<WatchdogReport>((resolve) => {
    const fail = (cause: string) =>
      resolve({ failure: `The embedded database in ${dataDir} did not start: ${cause}.` });
    child.once('message', (message) => resolve(message as WatchdogReport));
    child.once('disconnect', () => fail('its watchdog ended'));
    child.once('error', (error) => fail(messageOf(error)));
  });
  return { child, ended, report };
}
