import { CommandError } from '../../platform/operations/command-error.js';
import { readEnvironment } from '../../platform/settings/read-environment.js';
import { runUntilSignal } from './run-until-signal.js';
import { withStorage } from './storage.js';
import { welcome } from './welcome.js';

export async function start({ demo = false }: { demo?: boolean }): Promise<void> {
  const environment = readEnvironment(process.env);
  // Fictional organizations never go into an outside database.
  const duties = { demo: demo && !environment.databaseUrl, first: true };

  // Loads while the database starts. With workers, this process never loads the server.
  const starter =
    environment.workers > 1
      ? import('./workers.js').then(({ startWorkers }) => startWorkers)
      : import('./server.js').then(({ startServer }) => startServer);

  await withStorage(environment, 'start', async (storage) => {
    if (storage.shared) {
      throw new CommandError(
        `Another iir-server is using the data folder ${environment.dataDir}. Stop it, or set IIR_DATA_DIR to another folder.`,
      );
    }
    await runUntilSignal(async () => {
      const server = await (await starter)(storage.settings, duties);
      const { demo } = server.greeting;
      const diplomas = demo
        ? (await import('../demo/demo-diplomas.js')).keepDiplomas(environment.dataDir, demo.diplomas)
        : [];
      console.error(welcome(storage, server.greeting, diplomas));
      return server;
    });
  });
}
