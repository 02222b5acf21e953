import { once } from 'node:events';
import { connect } from 'node:net';
import { issuerPath, succeeded } from '../support/api.js';
import { query } from '../support/database.js';
import { startWorld, type World } from '../support/issuers.js';
import { runServerCommand } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { anchorKeys } from '../support/embedded.js';

let world: World;
let slowClient: Promise<string>;

beforeAll(async () => {
  world = await startWorld();
  slowClient = trickleHeaders();
});
afterAll(() => world.stop());

async function trickleHeaders(): Promise<string> {
  const socket = connect(Number(world.registry.env.PORT), '127.0.0.1').on('error', () => undefined);
  socket.write('GET /healthz HTTP/1.1\r\nX-Slow: ');
  const drip = setInterval(() => socket.write('x'), 300);
  const [answer] = await once(socket, 'data').finally(() => clearInterval(drip));
  socket.destroy();
  return String(answer);
}

const logLines = () => (world.registry.output().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));

async function lineOf({ headers }: { headers: Headers }) {
  return eventually(() => logLines().find(({ requestId }) => requestId === headers.get('x-request-id')) ?? false);
}

test('a request is logged as JSON, under the id that its answer carries', async () => {
  const line = await lineOf(await world.api('GET', 'organizations'));
  expect(line).toMatchObject({ level: 'info', method: 'GET', route: '/api/v1/organizations', status: 200 });
});

test('the log holds no token, proof or looked-up DID, and no line for a lookup', async () => {
  const { did, ctid, jwt } = await world.register();
  const { token } = succeeded(await world.api('POST', 'tokens', { name: 'platform', ctids: [ctid] }));
  await world.api('GET', `/oidfed/federation_fetch?sub=${did}`);
  await world.api('GET', `/oidfed/federation_subordinate_events?sub=${did}`);
  await world.api('POST', '/trqp/authorization', { entity_id: did });
  await world.api('GET', issuerPath(did));
  await world.api('GET', `/issuers/${encodeURIComponent(did)}`);
  await world.api('GET', `no-such-route/${did}/%zz`);
  await lineOf(await world.api('GET', `issuers?q=${did}`, undefined, token));
  expect(logLines().filter((line) => line.requestId && line.msg !== 'request')).toEqual([]);
  for (const text of [did.slice(8), jwt.slice(-40), token, world.registry.adminToken, '"/oidfed', '"/trqp']) {
    expect(world.registry.output()).not.toContain(text);
  }
});

test('/metrics is for operators', async () => {
  const { token } = succeeded(await world.api('POST', 'tokens', { name: 'x', ctids: [await world.addOrganization()] }));
  expect((await world.api('GET', '/metrics', undefined, null)).status).toBe(401);
  expect((await world.api('GET', '/metrics', undefined, token)).status).toBe(403);
});

test('/metrics shows requests, delays, the cache, the queue and the oldest statement, and names no DID', async () => {
  const { did } = await world.register();
  await world.api('GET', `/oidfed/federation_fetch?sub=${did}`);
  const { body, headers } = await world.api('GET', '/metrics');
  expect(headers.get('content-type')).toMatch(/^text\/plain/);
  expect(body).toMatch(/^iir_http_requests_total\{method="POST",route="\/api\/v1\/issuers",status="201"\} [1-9]/m);
  expect(body).toMatch(/^iir_statement_cache_bytes [1-9]/m);
  for (const name of [
    'lookups_total',
    'http_request_duration_seconds_sum',
    'queue_depth',
    'oldest_statement_age_seconds',
  ]) {
    expect(body).toMatch(new RegExp(`^iir_${name}[{ ]`, 'm'));
  }
  expect(body).not.toContain('did:');
});

test('/metrics still answers the admin token while the database is down', async () => {
  const name = new URL(world.registry.databaseUrl).pathname.slice(1);
  const server = process.env.IIR_TEST_DATABASE_URL as string;
  await query(server, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await query(server, 'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1', [name]);
  try {
    expect((await world.api('GET', 'organizations')).status).toBe(503);
    expect((await world.api('GET', '/metrics')).body).toContain('iir_database_lag_seconds');
  } finally {
    await query(server, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  }
});

test('rotate-key adds a key beside a running server, and --compromised leaves only the newest', async () => {
  const rotate = async (...flags: string[]) => {
    const { stdout, stderr } = await runServerCommand(['rotate-key', ...flags], world.registry.env);
    return /key is (\S+)/.exec(stdout)?.[1] ?? stderr;
  };
  const kids = async () => (await anchorKeys(world.url)).map(({ kid }) => kid).sort();
  succeeded(await world.api('POST', 'webhooks', { url: 'https://localhost:2/closed' }));
  const planned = [...(await kids()), await rotate()].sort();
  await eventually(async () => expect(await kids()).toEqual(planned));
  const only = await rotate('--compromised');
  await eventually(async () => expect(await kids()).toEqual([only]));
  expect(await world.registry.sql("SELECT FROM webhook_deliveries WHERE body LIKE '%key_rotated%'")).toHaveLength(2);
});

test('a client that trickles its headers gets 408', async () => {
  expect(await slowClient).toMatch(/^HTTP\/1.1 408/);
});
