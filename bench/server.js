import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/apps/registry-api/src/main.js', import.meta.url));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the built `iir-server` with default settings but for `env`. `prefix` is a command to run it under. */
export async function startServer(env, { prefix = [] } = {}) {
  const port = await freePort();
  const adminToken = randomBytes(32).toString('hex');
  const [command, ...args] = [...prefix, process.execPath, MAIN, 'start'];
  const child = spawn(command, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: {
      PATH: process.env.PATH,
      PORT: String(port),
      IIR_ADMIN_TOKEN: adminToken,
      // A closed port: a benchmark never calls the real Credential Registry.
      IIR_CREDENTIAL_REGISTRY_URL: 'http://127.0.0.1:2',
      ...env,
    },
  });
  const ended = once(child, 'close');
  let printed = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => (printed += text).includes('is ready at') && resolve());
    ended.then(() => reject(new Error(`iir-server did not start:\n${printed}`)), reject);
  });
  return { url: `http://localhost:${port}`, adminToken, pid: child.pid, stop: () => (child.kill(), ended) };
}
