import { signProof } from '@app/did';
import { randomUUID } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { verifyCredential, verifyCredentialIssuer, verifyIssuer } from '@app/federation';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { runCe } from '../support/ce.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { asJwt } from '../verifier/signed-jwt.js';
import { type Verifier, verifierOf } from './verifier.js';

let world: World;
let host: DidHost;
let verifier: Verifier;
let alpha: string;
let beta: string;

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  verifier = verifierOf(world.registry);
  [alpha, beta] = await Promise.all(['Alpha', 'Beta'].map((name) => world.addOrganization({ name })));
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const post = async (path: string, body: object) => succeeded(await world.api('POST', path, body));
const tokenOf = async (ctid: string) => (await post('tokens', { name: 'Platform', ctids: [ctid] })).token;
const ce = (...args: string[]) =>
  runCe(['iir', ...args], { env: { CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken } });

/** Registers a new key as #key-1, and signs a diploma of 2024 with it. */
async function register(ctid: string, did = host.did(randomUUID()), more = {}) {
  const key = newKey();
  host.serve(did, documentWith(did, { 'key-1': key }));
  await world.register({ ctid, did, key, restore: true, ...more });
  return {
    did,
    key,
    diploma: await asJwt({ issuer: did, credentialSubject: {}, validFrom: '2024-06-01' }, { id: `${did}#key-1`, key }),
  };
}

async function sources() {
  const snapshot = new Uint8Array(await (await fetch(`${world.url}/oidfed/snapshot?records=true`)).arrayBuffer());
  return [{ registry: world.url }, { snapshot, anchorKey: (await verifier.configuration()).jwks.keys[0].kid }];
}

async function expectVerdict(diploma: string, expected: object, verify = verifyCredential) {
  for (const source of await sources()) expect((await verify(diploma, source)).credentials[0]).toMatchObject(expected);
}

test('a diploma outlives its only key, with a remark, while fetch answers 404', async () => {
  const { did, diploma } = await register(alpha, undefined, { validUntil: '2025-01-01' });
  await post(issuerPath(did, 'remove-key'), { verificationMethod: '#key-1', reason: 'retired' });
  await expectVerdict(diploma, {
    outcome: 'trusted',
    issuer: { name: 'Alpha' },
    remarks: [expect.stringContaining('no key in use')],
  });
  await expectVerdict(diploma, { outcome: 'trusted' }, verifyCredentialIssuer);
  expect(await verifier.fetchStatus(did)).toBe(404);
  expect((await verifyIssuer(did, { registry: world.url })).outcome).toBe('not_registered');
});

test('a revoked or suspended DID is said to be whose it was, since when and why', async () => {
  for (const [action, word] of [
    ['revoke', 'revoked'],
    ['suspend', 'suspended'],
  ]) {
    const { did, diploma } = await register(alpha);
    await post(issuerPath(did, action), { reason: 'policy', note: 'Not public' });
    const summary = `${did} was registered to Alpha. It was ${word} on ${new Date().toISOString().slice(0, 10)} (reason: policy).`;
    await expectVerdict(diploma, { outcome: 'not_registered', summary });
    expect(await verifyIssuer(did, { registry: world.url })).toMatchObject({ outcome: 'not_registered', summary });
  }
});

test("after a move the diploma stays Alpha's, under its present name, and only Alpha can report its key", async () => {
  const first = await world.addOrganization({ name: 'First' });
  const { did, diploma, key } = await register(first);
  await post(issuerPath(did, 'revoke'), { reason: 'superseded' });
  const backdated = (await register(beta, did)).diploma;
  await expectVerdict(backdated, {
    outcome: 'key_not_trusted',
    summary: expect.stringContaining('never proven by First'),
  });
  succeeded(await world.api('PATCH', `organizations/${first}`, { legalName: 'First, Renamed' }));
  await expectVerdict(diploma, {
    outcome: 'trusted',
    issuer: { legalName: 'First, Renamed' },
    remarks: [expect.stringContaining('passed to Beta')],
  });

  const report = async (by: string, which: object, reason = 'compromised') =>
    (await world.api('POST', issuerPath(did, 'remove-key'), { ...which, reason }, await tokenOf(by))).status;
  expect(await report(beta, { thumbprint: key.thumbprint })).toBe(403);
  expect(await report(first, { verificationMethod: '#key-1' }, 'retired')).toBe(403);
  expect(await report(first, { verificationMethod: '#key-1' })).toBe(200);
  expect(await report(first, { verificationMethod: '#key-1' })).toBe(404);
  for (const verify of [verifyCredential, verifyCredentialIssuer])
    await expectVerdict(diploma, { outcome: 'key_not_trusted' }, verify);
  const { jwks, metadata } = await verifier.statement(did);
  expect([jwks.keys.length, metadata.issuer_identity.retired_keys]).toMatchObject([
    1,
    [{ jwk: key.publicKeyJwk, reason: 'compromised' }],
  ]);
});

test('an id that named two keys is refused with both, however often it is reported', async () => {
  const leaked = await register(alpha);
  const { did, key, diploma } = await register(alpha, leaked.did);
  const report = (name: string) => ce('issuer', 'remove-key', did, `--key=${name}`, '--reason', 'compromised', '--yes');
  const refusal = {
    code: 1,
    stderr: expect.stringMatching(`${leaked.key.thumbprint} \\(proven 2.*${key.thumbprint} \\(proven 2.*in use`),
  };
  expect(await report('key-1')).toMatchObject(refusal);
  expect((await report(leaked.key.thumbprint)).code).toBe(0);
  expect(
    (await world.api('POST', issuerPath(did, 'remove-key'), { verificationMethod: '#key-1', reason: 'compromised' }))
      .body.code,
  ).toBe('key_ambiguous');
  await expectVerdict(leaked.diploma, { outcome: 'key_not_trusted' });
  await expectVerdict(diploma, { outcome: 'trusted' });
  expect((await verifier.ask('authorization', did, '2024-06-01T00:00:00Z')).body.authorized).toBe(false);
});

test('a CTID stands for its DID of the day that is asked about', async () => {
  const ctid = await world.addOrganization();
  const old = await register(ctid, undefined, { validUntil: '2024-12-31' });
  const { did } = await register(ctid, undefined, { validFrom: '2025-01-01' });
  await post(issuerPath(old.did, 'remove-key'), { verificationMethod: '#key-1', reason: 'retired' });
  for (const source of await sources()) {
    const didAt = async (at?: string) => (await verifyIssuer(ctid, { ...source, at })).issuer?.did;
    expect([await didAt('2024-05-31'), await didAt('2025-05-31'), await didAt()]).toEqual([old.did, did, did]);
  }
});

test('the record is signed, cacheable and advertised, and a 404 for it is never a reason to take the statement', async () => {
  const { did } = await register(alpha);
  const { headers } = await verifier.get('issuer_record', { sub: did });
  expect([headers.get('content-type'), headers.get('cache-control')]).toEqual([
    'application/issuer-record+jwt',
    expect.stringContaining('max-age=60'),
  ]);
  expect(await verifier.signed('issuer_record', { sub: did })).toMatchObject({
    header: { typ: 'issuer-record+jwt' },
    sub: did,
    holders: [{ ctid: alpha }],
  });
  expect((await verifier.get('issuer_record', { sub: 'did:web:unknown.example' })).status).toBe(404);

  const swapping = (answer: (url: string) => Promise<Response>) => ({
    registry: world.url,
    fetch: (url: string) => (url.includes('issuer_record') ? answer(url) : fetch(url)),
  });
  const outcomeWith = async (answer: (url: string) => Promise<Response>) =>
    (await verifyIssuer(did, swapping(answer))).outcome;
  const other = (await register(beta)).did;
  expect(await outcomeWith(async () => Response.json({ error: 'not_found' }, { status: 404 }))).toBe('not_registered');
  expect(await outcomeWith((url) => fetch(url.replace('issuer_record', 'federation_fetch')))).toBe('not_authentic');
  expect(await outcomeWith(() => fetch(`${world.url}/oidfed/issuer_record?sub=${encodeURIComponent(other)}`))).toBe(
    'not_authentic',
  );
});

test('the plain snapshot has no records, and one with them names no DID that is not served as its subject', async () => {
  const served = await verifier.list();
  const { issuers } = await verifier.snapshot();
  expect(issuers.map((line) => Object.keys(line).join())).toEqual(served.map(() => 'sub,jwks,metadata'));
  const lines = gunzipSync((await sources())[1].snapshot)
    .toString()
    .trimEnd()
    .split('\n')
    .slice(1, -1)
    .map((line) => JSON.parse(line));
  expect(lines.length).toBeGreaterThan(served.length);
  expect(lines.flatMap(({ sub }) => sub ?? []).sort()).toEqual(served);
});

test("a DID's keys are bounded, giving one up is never refused, and one far past the bound spoils nothing", async () => {
  const did = host.did(randomUUID());
  const keys = Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`${index}-${'k'.repeat(2450)}`, newKey()]),
  );
  host.serve(did, documentWith(did, keys));
  const [first] = Object.values(keys);
  const { challenges } = await post('challenges', { ctid: alpha, did });
  const prove = (from: number, to: number) =>
    post('batches/proofs', {
      rows: challenges
        .slice(from, to)
        .map((challenge) => ({ jwt: signProof(challenge, keys[challenge.did.split('#')[1]]) })),
    });
  await prove(0, 90);
  await post('issuers', { ctid: alpha, did });
  await prove(90, 100);
  expect((await world.api('POST', 'issuers', { ctid: alpha, did })).body).toMatchObject({
    code: 'too_many_keys',
    detail: expect.stringContaining('256 KiB'),
  });

  // As version 1.0.0 could leave it: 5 MB of retired keys.
  await world.registry.sql(
    `WITH made AS (
       INSERT INTO challenges SELECT gen_random_uuid(), $2, $1, '', '', '', now(), now(), 'used' FROM generate_series(1, 1300) RETURNING id
     ), proven AS (
       INSERT INTO proofs SELECT id, $2, $1, '', '{}', '', '', now(), 'applied' FROM made RETURNING challenge_id AS id
     ) INSERT INTO issuer_keys SELECT id, $1, $2, $1 || '#' || repeat('k', 3900), json_build_object('kty', 'OKP', 'x', id), id, now(), now(), 'retired' FROM proven`,
    [did, alpha],
  );
  await post(issuerPath(did, 'remove-key'), { thumbprint: first.thumbprint, reason: 'compromised' });
  const { diploma } = await register(beta);
  await expectVerdict(diploma, { outcome: 'trusted' });
  for (const source of await sources()) expect((await verifyIssuer(did, source)).issuer.keys).toHaveLength(89);
  expect(Math.max(...(await verifier.snapshot()).lines.map((line) => line.length))).toBeLessThan(2 ** 21);
});

test('a long history gives its latest thousand events, and a cursor for the rest', async () => {
  const { did } = await register(alpha);
  await world.registry.sql(
    `INSERT INTO events (at, type, org_ctid, did, actor, data)
     SELECT now(), 'issuer.updated', $2, $1, '{}', '{"changed": ["logo"]}' FROM generate_series(1, 1600)`,
    [did, alpha],
  );
  const { history, historyCursor } = succeeded(await world.api('GET', issuerPath(did), undefined, null));
  expect([history.length, history[0].type, historyCursor]).toEqual([1000, 'issuer.updated', expect.any(String)]);
  const { items } = JSON.parse((await ce('issuer', 'history', did, '--json')).stdout);
  expect([items.length, items[0].type, items.slice(-1000)]).toEqual([1601, 'issuer.registered', history]);

  const latest = await verifier.signed('federation_subordinate_events', { sub: did });
  const rest = await verifier.signed('federation_subordinate_events', { sub: did, from: latest.next });
  expect([latest, rest].map((page) => page.federation_registration_events.length)).toEqual([1000, 601]);
  expect([rest.federation_registration_events[0].event, rest.next]).toEqual(['registration', undefined]);
});

test('a challenge that expired unanswered a month ago is pruned, and an answered one is kept', async () => {
  const { did, key } = await register(alpha);
  await world.challengeFor(beta, did, key);
  await world.registry.sql("UPDATE challenges SET expires_at = now() - interval '31 days' WHERE did = $1", [did]);
  await world.registry.sql(
    `INSERT INTO pgboss.job (name, data) VALUES ('turns', '{"queue": "challenges", "key": "all"}')`,
  );
  await eventually(async () =>
    expect(await world.registry.sql('SELECT state FROM challenges WHERE did = $1', [did])).toEqual([{ state: 'used' }]),
  );
});
