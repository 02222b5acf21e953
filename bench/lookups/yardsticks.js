import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../dist/apps/registry-api/src/platform/database/embedded/free-port.js';
import { isInstalled, spawnProgram, startListener } from '../processes.js';
import { call, download } from './calls.js';

const FETCH = '/oidfed/federation_fetch';
const script = (name) => [fileURLToPath(new URL(name, import.meta.url))];

export async function startFloor(ours, did, core) {
  const { headers } = await download(ours, `${FETCH}?sub=${did}`);
  const { date: _date, connection: _connection, 'keep-alive': _keepAlive, ...own } = headers;
  const answer = JSON.stringify({ headers: own, body: await call(ours, `${FETCH}?sub=${did}`) });
  return startListener(script('floor-server.js'), { env: { ANSWER: answer }, core });
}

export function startBaseline(databaseUrl, core) {
  return startListener(script('baseline-server.js'), { env: { DATABASE_URL: databaseUrl }, core });
}

/** One process of nginx, with a file for each issuer. Gives nothing when nginx is not installed. */
export async function startNginx({ folder, core }, ours, { didsFile, samples }) {
  if (!isInstalled('nginx')) return undefined;
  const prefix = join(folder, 'nginx');
  mkdirSync(join(prefix, 'statements'), { recursive: true });
  const statement = await call(ours, `${FETCH}?sub=${samples[0].did}`);
  for (const did of readFileSync(didsFile, 'utf8').trim().split('\n')) {
    writeFileSync(join(prefix, 'statements', did), statement);
  }
  const port = await freePort();
  writeFileSync(join(prefix, 'nginx.conf'), nginxConfiguration(port));
  const { child, stderr, stop } = spawnProgram(['nginx', '-p', prefix, '-c', 'nginx.conf'], { core });
  const server = { url: `http://127.0.0.1:${port}`, pid: child.pid, stop };
  for (let tries = 0; !(await download(server, `${FETCH}?sub=${samples[0].did}`).catch(() => false)); tries += 1) {
    if (child.exitCode !== null || tries === 100) throw new Error(`nginx did not start:\n${stderr()}`);
    await sleep(100);
  }
  return server;
}

const nginxConfiguration = (port) => `
  daemon off; master_process off; pid nginx.pid; error_log stderr;
  events {}
  http {
    ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path temp;`).join(' ')}
    access_log off; keepalive_requests 100000000;
    server {
      listen 127.0.0.1:${port};
      location = ${FETCH} {
        root statements;
        rewrite ^ /$arg_sub break;
        default_type application/entity-statement+jwt;
        add_header cache-control "public, max-age=60, must-revalidate";
        add_header access-control-allow-origin *;
      }
    }
  }`;
