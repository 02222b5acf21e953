import { createDatabase, query } from './database.js';
import { type Env, freePort, spawnServer } from './server-process.js';
import { eventually } from './wait.js';

const TEST_SECRET = 'a secret that only the tests use, 0123456789';
const ADMIN_TOKEN = 'admin-token-of-the-tests-0123456789abcdef';

export interface RegistryOptions {
  /** Settings. `undefined` takes a default of the tests away. */
  env?: Env;
  /** Default: a new database. */
  databaseUrl?: string;
  clockOffsetSeconds?: number;
  /** What follows `iir-server start`. */
  args?: string[];
}

export interface Registry {
  url: string;
  adminToken: string;
  databaseUrl: string;
  /** The server's settings, for `runServerCommand`. */
  env: Env;
  pid: number;
  sql<Row = Record<string, unknown>>(text: string, params?: unknown[]): Promise<Row[]>;
  /** All that the present process has printed. */
  output(): string;
  /** SIGTERM; gives the exit code. */
  stop(): Promise<number | null>;
  kill(): Promise<void>;
  /** Stops the server if it runs, and starts it on the same port and database, with these changes. */
  restart(options?: RegistryOptions): Promise<Registry>;
}

/** Starts a real `iir-server` process, and waits until it is ready. */
export async function startRegistry(first: RegistryOptions = {}): Promise<Registry> {
  let options = { ...first, databaseUrl: first.databaseUrl ?? (await createDatabase()) };
  let port = String(await freePort());
  let server: ReturnType<typeof spawnServer>;

  const signal = (name: NodeJS.Signals) => (server.child.kill(name), server.ended);
  const registry = {
    sql: (text: string, params?: unknown[]) => query(registry.databaseUrl, text, params),
    output: () => server.printed.all,
    stop: () => signal('SIGTERM'),
    kill: async () => void (await signal('SIGKILL')),
    async restart(changes: RegistryOptions = {}) {
      await registry.stop();
      options = { ...options, ...changes, env: { ...options.env, ...changes.env } };
      return launch();
    },
  } as Registry;

  async function launch(): Promise<Registry> {
    const env = {
      PORT: port,
      DATABASE_URL: options.databaseUrl,
      IIR_SECRET: TEST_SECRET,
      IIR_ADMIN_TOKEN: ADMIN_TOKEN,
      IIR_TEST_CLOCK_OFFSET_SECONDS: options.clockOffsetSeconds?.toString(),
      ...options.env,
    };
    server = spawnServer(['start', ...(options.args ?? [])], env);
    let ended = false;
    void server.ended.then(() => (ended = true));
    await eventually(() => ended || server.printed.all.includes('is ready at'), { timeoutMs: 110_000 });
    if (ended) throw new Error(`iir-server did not start:\n${server.printed.all}`);
    const { databaseUrl } = options;
    const url = `http://localhost:${env.PORT}`;
    return Object.assign(registry, { url, databaseUrl, env, adminToken: env.IIR_ADMIN_TOKEN, pid: server.child.pid });
  }

  // Another process may take the port between our choosing it and the server's listening on it.
  return launch().catch(async (error: Error) => {
    if (!/Port \d+ .* is in use/.test(error.message)) throw error;
    port = String(await freePort());
    return launch();
  });
}
