import { get } from 'node:http';
import { didKeyOf, signProof } from '@app/did';
import pg from 'pg';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { createDatabase } from '../support/database.js';
import { newKey, startWorld, type World } from '../support/issuers.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';
import { type Verifier, verifierOf } from './verifier.js';

const env = { IIR_PUBLIC_URL: 'https://registry.example' };

let first: World;
let second: Registry;
let verifier: Verifier;

beforeAll(async () => {
  const databaseUrl = await createDatabase();
  [first, second] = await Promise.all([
    startWorld({ databaseUrl, env }),
    startRegistry({ databaseUrl, env: { ...env, IIR_WORKERS: '2' } }),
  ]);
  verifier = verifierOf(second);
});
afterAll(() => Promise.all([first.stop(), second.stop()]));

/** New connections go to each worker in turn, so four of them ask both. */
async function statusOnEachWorker(did: string) {
  const statuses = new Set<number | undefined>();
  for (let count = 0; count < 4; count += 1) {
    await new Promise((resolve, reject) => {
      get(`${second.url}/oidfed/federation_fetch?sub=${did}`, { agent: false }, (response) =>
        resolve(statuses.add(response.resume().statusCode)),
      ).on('error', reject);
    });
  }
  return [...statuses];
}

const showsEverywhere = (did: string, status: number) =>
  eventually(async () => expect(await statusOnEachWorker(did)).toEqual([status]));

async function connected() {
  const client = new pg.Client(second.databaseUrl);
  await client.connect();
  return client;
}

/** What a suspension writes, in a transaction that the test commits when it likes. */
async function suspend(client: pg.Client, did: string) {
  await client.query("UPDATE issuers SET suspension_reason = 'policy' WHERE did = $1", [did]);
  await client.query(
    "INSERT INTO events (at, type, did, actor, data) VALUES (now(), 'issuer.suspended', $1, '{}', '{}')",
    [did],
  );
}

test('servers that start together on an empty database migrate once and agree on one anchor', async () => {
  const migrations = await second.sql<{ name: string }>('SELECT name FROM migrations');
  expect(new Set(migrations.map(({ name }) => name)).size).toBe(migrations.length);
  expect(await second.sql('SELECT generation FROM anchor_keys')).toEqual([{ generation: 1 }]);
  const { jwks, metadata } = await verifierOf(first.registry).configuration();
  expect(await verifier.configuration()).toMatchObject({ jwks, metadata });
});

test('a challenge from one server is answered on another', async () => {
  const key = newKey();
  const [ctid, did] = [await first.addOrganization(), didKeyOf(key.publicKeyJwk)];
  const jwt = signProof(await first.challengeFor(ctid, did, key), key);
  expect((await callApi(second.url, 'POST', 'proofs', { jwt }, second.adminToken)).status).toBe(201);
  expect((await first.api('POST', 'issuers', { ctid, did })).status).toBe(201);
});

test('a registration, a change and a revocation on one server show on every worker of another', async () => {
  const { did, ctid } = await first.register();
  await showsEverywhere(did, 200);
  await eventually(async () => (await verifier.statement(ctid)).sub === did);
  succeeded(await first.api('PATCH', issuerPath(did), { validUntil: '2001-01-01' }));
  await eventually(async () => (await verifier.statement(did)).metadata.issuer_identity.valid_until === '2001-01-01');
  succeeded(await first.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));
  await showsEverywhere(did, 404);
  await eventually(async () => (await verifier.fetchStatus(ctid)) === 404);
});

test('every server sends the same list under the same tag', async () => {
  await Promise.all([first.register(), first.register(), first.register()]);
  const own = await verifierOf(first.registry).get('federation_list');
  await eventually(async () => {
    const { body, headers } = await verifier.get('federation_list');
    expect([body, headers.get('etag')]).toEqual([own.body, own.headers.get('etag')]);
  });
});

test('a rotation on one server shows on another', async () => {
  const { did } = await first.register();
  await showsEverywhere(did, 200);
  const { kid } = succeeded(await first.api('POST', 'anchor/rotate-key', { compromised: true }));
  await eventually(async () => (await verifier.statement(did)).header.kid === kid);
});

test('a transaction that commits after a later one is not missed', async () => {
  const [early, late] = [(await first.register()).did, (await first.register()).did];
  await showsEverywhere(early, 200);
  const slow = await connected();
  await slow.query('BEGIN');
  await suspend(slow, early);

  succeeded(await first.api('POST', issuerPath(late, 'suspend'), { reason: 'policy' }));
  await showsEverywhere(late, 404);
  expect(await statusOnEachWorker(early)).toEqual([200]);

  await slow.query('COMMIT').finally(() => slow.end());
  await showsEverywhere(early, 404);
});

test('a change whose notification was lost is found by the heartbeat', async () => {
  const { did } = await first.register();
  await showsEverywhere(did, 200);
  const silent = await connected();
  await silent.query('SET session_replication_role = replica');
  await suspend(silent, did).finally(() => silent.end());
  await showsEverywhere(did, 404);
});

test('more changes than one answer may hold are all taken in', async () => {
  const { did } = await first.register();
  await showsEverywhere(did, 200);
  const client = await connected();
  await client.query(`BEGIN; INSERT INTO events (at, type, did, actor, data)
    SELECT now(), 'issuer.updated', 'did:web:other.example', '{}', '{}' FROM generate_series(1, 20001)`);
  await suspend(client, did);
  await client.query('COMMIT').finally(() => client.end());
  await showsEverywhere(did, 404);
});
