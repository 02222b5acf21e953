import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { startEmbeddedDatabase } from '../dist/apps/registry-api/src/platform/database/embedded/embedded-database.js';
import { spawnNode, startListener } from './processes.js';

const SERVER = fileURLToPath(new URL('../dist/apps/registry-api/src/main.js', import.meta.url));
export const CE = fileURLToPath(new URL('../dist/apps/ce-cli/src/main.js', import.meta.url));

export async function query(databaseUrl, text, values) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  return client
    .query(text, values)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

/** Lends a temporary folder, a PostgreSQL and the means to start registries on it, and clears all of it away. */
export async function withWorkbench(work) {
  const folder = mkdtempSync(join(tmpdir(), 'iir-bench-'));
  const postgres = await startEmbeddedDatabase(join(folder, 'data'));
  // It knows no organization, and keeps the benchmark from asking the real one.
  const credentialRegistry = createServer((_request, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  await once(credentialRegistry, 'listening');
  const adminToken = randomBytes(32).toString('hex');
  const secret = randomBytes(32).toString('hex');
  const servers = [];

  async function createDatabase() {
    const name = `bench_${randomBytes(4).toString('hex')}`;
    await query(postgres.url, `CREATE DATABASE ${name}`);
    return new URL(`/${name}`, postgres.url).href;
  }

  /** A real `iir-server` with default settings, but for `env`. Without `databaseUrl` it gets a new database. */
  async function startRegistry({ databaseUrl, env, core } = {}) {
    databaseUrl ??= await createDatabase();
    const settings = {
      DATABASE_URL: databaseUrl,
      IIR_SECRET: secret,
      IIR_ADMIN_TOKEN: adminToken,
      IIR_CREDENTIAL_REGISTRY_URL: `http://127.0.0.1:${credentialRegistry.address().port}`,
      ...env,
    };
    const server = await startListener([SERVER, 'start'], { env: settings, core });
    servers.push(server);
    // The address that challenges name as their audience.
    const publicUrl = server.url.replace('127.0.0.1', 'localhost');
    return { ...server, publicUrl, databaseUrl, adminToken };
  }

  /** Any other command of `iir-server`. */
  function spawnCommand(args, { databaseUrl, core }) {
    return spawnNode([SERVER, ...args], { env: { DATABASE_URL: databaseUrl, IIR_SECRET: secret }, core });
  }

  async function clearAway() {
    await Promise.all(servers.map((server) => server.stop()));
    credentialRegistry.close();
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }

  process.once('SIGINT', () => clearAway().finally(() => process.exit(130)));
  try {
    return await work({ folder, startRegistry, spawnCommand });
  } finally {
    await clearAway();
  }
}
