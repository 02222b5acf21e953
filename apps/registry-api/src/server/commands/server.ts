import { useProxyForFetch } from '@app/did';
import 'reflect-metadata';
import { setTimeout as sleep } from 'node:timers/promises';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { openDatabase } from '../../platform/database/open-database.js';
import { entities } from '../app/entities.js';
import { DEMO_ORGANIZATIONS_DIR, seedDemo } from '../demo/seed-demo.js';
import { createApp } from '../app/create-app.js';
import { codeOf, CommandError, messageOf } from '../../platform/operations/command-error.js';
import { Connections } from '../operations/connections.js';
import type { Settings } from '../../platform/settings/settings.js';
import { FirstOperator } from '../../access/sign-in/first-operator.js';
import type { Greeting } from './welcome.js';

const CLOSE_MS = 5000;

export interface Duties {
  demo: boolean;
  /** Of a start's workers, only the first seeds the demo and makes the first operator's link. */
  first: boolean;
}

export interface RunningServer {
  greeting: Greeting;
  stop(): Promise<void>;
}

/** Starts one server, in this process. */
export async function startServer(given: Settings, { demo, first }: Duties): Promise<RunningServer> {
  const settings = demo ? { ...given, organizationsDir: given.organizationsDir ?? DEMO_ORGANIZATIONS_DIR } : given;
  await useProxyForFetch(settings.allowPrivateHosts);
  const dataSource = await openDatabase(settings.databaseUrl, entities, settings.secret);
  const app = await createApp(settings, dataSource);
  const connections = new Connections(app.getHttpServer());
  await app.init();
  const seeded = demo && first ? await seedDemo(app) : undefined;
  // Background work that is cut off here stays in its queue.
  const close = () => Promise.race([app.close().then(() => dataSource.destroy()), sleep(CLOSE_MS)]);
  await listen(app, settings).catch(async (error: unknown) => {
    await close();
    throw error;
  });
  const firstOperatorLink = first ? await app.get(FirstOperator).link() : undefined;
  return {
    greeting: { demo: seeded, firstOperatorLink },
    async stop() {
      await connections.drain();
      await close();
    },
  };
}

async function listen(app: NestFastifyApplication, { port, host }: Settings): Promise<void> {
  try {
    // For this one name Fastify would open a second server, which has none of our limits.
    await app.listen(port, host === 'localhost' ? '127.0.0.1' : host);
  } catch (error) {
    throw new CommandError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is in use. Stop what listens there, or set PORT to another.`
        : `Cannot listen on ${host}, port ${port} (${messageOf(error)}). Check HOST and PORT.`,
    );
  }
}
