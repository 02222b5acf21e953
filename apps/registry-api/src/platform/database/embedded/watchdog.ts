// A process of its own between the server and the embedded PostgreSQL. It holds the data folder's lock, starts the
// database again when that dies, and stops it when the server goes away, however the server went.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CommandError, messageOf } from '../../operations/command-error.js';
import { readOrMakeSecretFile, readSecretFile } from '../../settings/secret-files.js';
import { Cluster } from './cluster.js';
import { lockFolder } from './folder-lock.js';
import { freePort } from './free-port.js';

export interface WatchdogOrder {
  port?: number;
  durable: boolean;
  maxConnections: number;
}

export type WatchdogReport = { port: number; password: string; shared: boolean } | { failure: string };

const THROWAWAY = { fsync: 'off', synchronous_commit: 'off', full_page_writes: 'off' };
// Failed statements and their values stay out of the log: they may name the DID that someone looked up.
const ALWAYS = { log_checkpoints: 'off', log_min_error_statement: 'panic', log_error_verbosity: 'terse' };

const order = JSON.parse(process.argv[2] ?? '') as WatchdogOrder;
const dataDir = process.cwd();
const passwordFile = join(dataDir, 'database-password');
const parameters = { ...ALWAYS, max_connections: String(order.maxConnections), ...(order.durable ? {} : THROWAWAY) };
let servingPort: number | undefined;
let cluster: Cluster | undefined;

function report(message: WatchdogReport): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));
}

function storedPassword(): string {
  const password = readSecretFile(passwordFile);
  if (!password) throw new CommandError(`${passwordFile} is missing. Put it back, or import an export elsewhere.`);
  return password;
}

async function watch(): Promise<void> {
  const othersPort = await lockFolder(() => servingPort);
  if (othersPort) return void (await report({ port: othersPort, password: storedPassword(), shared: true }));

  cluster = new Cluster(dataDir);
  if (!cluster.exists) cluster.create(readOrMakeSecretFile(passwordFile), order.durable);
  const password = storedPassword();
  const port = order.port ?? (await freePort());
  if (!process.connected) return;
  await cluster.start(port, parameters);
  servingPort = port;
  await report({ port, password, shared: false });

  for (let pause = 100; process.connected;) {
    await cluster.ended;
    await sleep(pause);
    if (!process.connected) return;
    // A start fails for as long as processes of the dead server linger.
    pause = await cluster.start(port, parameters).then(
      () => 100,
      () => Math.min(pause * 2, 5000),
    );
  }
}

async function leave(): Promise<void> {
  servingPort = undefined;
  await cluster?.stop();
  process.exit(0);
}

// A signal sent to every process of the service must not take the database from requests that are under way.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
process.once('disconnect', () => void leave());
await watch().catch((error: unknown) => report({ failure: messageOf(error) }));
await leave();
