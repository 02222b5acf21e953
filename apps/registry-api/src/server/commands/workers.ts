import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { CommandError } from '../../platform/operations/command-error.js';
import { log } from '../../platform/operations/log.js';
import { answerScrapes } from '../../platform/operations/worker-metrics.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Duties, RunningServer } from './server.js';
import type { Greeting } from './welcome.js';

export interface WorkerOrder {
  settings: Settings;
  duties: Duties;
}

export interface WorkerReport {
  greeting?: Greeting;
  failure?: string;
}

const MAX_PAUSE_MS = 30_000;

/** Starts `settings.workers` servers on one port, and replaces any that dies. */
export async function startWorkers(settings: Settings, duties: Duties): Promise<RunningServer> {
  const later = { ...duties, first: false };
  let stopping = false;

  function keep(worker: Worker, number: number, pause = 100): void {
    worker.once('listening', () => (pause = 100));
    worker.once('exit', (code, signal) => {
      if (stopping) return;
      log.error({ worker: number, code, signal }, 'a worker ended and is being replaced');
      setTimeout(() => {
        if (!stopping) keep(fork(number, { settings, duties: later }), number, Math.min(pause * 2, MAX_PAUSE_MS));
      }, pause);
    });
  }

  async function launch(number: number, duties: Duties): Promise<Greeting> {
    const worker = fork(number, { settings, duties });
    const greeting = await readiness(worker);
    keep(worker, number);
    return greeting;
  }

  cluster.setupPrimary({ exec: fileURLToPath(new URL('worker.js', import.meta.url)), args: [] });
  answerScrapes();
  // The first goes alone, so that a start that cannot work fails once.
  const greeting = await launch(1, duties);
  await Promise.all(Array.from({ length: settings.workers - 1 }, (_, index) => launch(index + 2, later)));

  return {
    greeting,
    async stop() {
      stopping = true;
      const workers = Object.values(cluster.workers ?? {}).filter((worker) => worker !== undefined);
      const living = workers.filter((worker) => !worker.isDead());
      for (const worker of living) worker.process.kill('SIGTERM');
      await Promise.all(living.map((worker) => once(worker, 'exit')));
    },
  };
}

function fork(number: number, order: WorkerOrder): Worker {
  const worker = cluster.fork({ IIR_WORKER_NUMBER: number, IIR_WORKER_ORDER: JSON.stringify(order) });
  // A message for a worker that has just died cannot be delivered; its exit is handled.
  return worker.on('error', () => undefined);
}

function readiness(worker: Worker): Promise<Greeting> {
  return new Promise((resolve, reject) => {
    worker.once('disconnect', () => reject(new CommandError('A worker ended before it was ready.')));
    worker.on('message', ({ greeting, failure }: WorkerReport) => {
      if (greeting) resolve(greeting);
      if (failure) reject(new CommandError(failure));
    });
  });
}
