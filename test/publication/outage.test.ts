import { type DatabaseLink, startDatabaseLink } from '../stand-ins/database-link.js';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { newCtid, startWorld, type World } from '../support/issuers.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';
import { metric, type Verifier, verifierOf } from './verifier.js';

const UNKNOWN = 'did:web:nobody.example';

/** It keeps its database, and takes the changes that `cutOff` misses. */
let world: World;
let link: DatabaseLink;
let cutOff: Registry;
let verifier: Verifier;
let held: string;

beforeAll(async () => {
  world = await startWorld();
  held = (await world.register()).did;
  link = await startDatabaseLink(world.registry.databaseUrl);
  cutOff = await startRegistry({ databaseUrl: link.url });
  verifier = verifierOf(cutOff);
});
afterAll(async () => {
  await Promise.all([world.stop(), cutOff.kill()]);
  await link.close();
});

const statusOf = async (path: string) => (await callApi(cutOff.url, 'GET', path)).status;
const becomes = (did: string, status: number) =>
  eventually(async () => expect(await verifier.fetchStatus(did)).toBe(status));

test('a server signs the statements ahead, before anyone asks', async () => {
  await eventually(async () => (await metric(cutOff, 'iir_statement_cache_entries')) === 1);
});

test('without its database a server serves what it holds, and answers 503 for what it cannot know', async () => {
  link.cut();
  await becomes(UNKNOWN, 503);
  expect((await verifier.statement(held)).sub).toBe(held);
  expect(await verifier.list()).toEqual([held]);
  expect((await verifier.ask('authorization', held)).body.authorized).toBe(true);
  expect((await callApi(cutOff.url, 'GET', '/readyz')).body).toEqual({ status: 'ready', database: 'down' });

  const refusals = await Promise.all([
    verifier.get('federation_fetch', { sub: UNKNOWN }),
    verifier.get('federation_fetch', { sub: newCtid() }),
    verifier.get('federation_list', { ctid: newCtid() }),
    verifier.get('federation_extended_list', { from: 'unknown' }),
    verifier.get('federation_subordinate_events', { sub: UNKNOWN }),
    verifier.get('federation_trust_mark', { sub: UNKNOWN, trust_mark_type: verifier.markType }),
    verifier.get('snapshot'),
    verifier.ask('authorization', UNKNOWN),
    verifier.ask('authorization', held, '2026-01-01T00:00:00Z'),
    verifier.ask('recognition', UNKNOWN),
  ]);
  for (const { status, headers, body } of refusals) {
    expect([status, headers.get('retry-after'), headers.get('cache-control')]).toEqual([503, '2', 'no-store']);
    expect(headers.get('access-control-allow-origin')).toBe('*');
    expect(['temporarily_unavailable', 'unavailable']).toContain(body.error ?? body.code);
  }
  link.mend();
  await becomes(UNKNOWN, 404);
});

test.each(['cut', 'silence'] as const)(
  'after a %s of the connection, a server catches up by itself',
  async (breakage) => {
    const leaving = (await world.register()).did;
    await becomes(leaving, 200);
    link[breakage]();
    await becomes(UNKNOWN, 503);

    const joining = (await world.register()).did;
    succeeded(await world.api('POST', issuerPath(leaving, 'revoke'), { reason: 'retired' }));
    const { kid } = succeeded(await world.api('POST', 'anchor/rotate-key', { compromised: true }));
    expect([await verifier.fetchStatus(joining), await verifier.fetchStatus(leaving)]).toEqual([503, 200]);

    link.mend();
    const firstAnswer = await eventually(async () => {
      const status = await verifier.fetchStatus(joining);
      return status !== 503 && status;
    });
    expect(firstAnswer).toBe(200);
    expect(await verifier.fetchStatus(leaving)).toBe(404);
    expect((await verifier.statement(held)).header.kid).toBe(kid);
  },
);

test('after IIR_MAX_STALE_SECONDS it answers 503 for everything, lives on, and recovers', async () => {
  await cutOff.kill();
  await cutOff.restart({ env: { IIR_MAX_STALE_SECONDS: '2' } });
  await becomes(held, 200);
  link.cut();
  await becomes(held, 503);
  const paths = [
    '/oidfed/.well-known/openid-federation',
    '/oidfed/federation_list',
    '/.well-known/did.json',
    '/readyz',
    '/healthz',
  ];
  expect(await Promise.all(paths.map(statusOf))).toEqual([503, 503, 503, 503, 200]);
  expect((await verifier.ask('authorization', held)).status).toBe(503);

  link.mend();
  await becomes(held, 200);
  expect(await statusOf('/readyz')).toBe(200);
});
