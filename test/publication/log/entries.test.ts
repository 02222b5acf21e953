import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey, signProof } from '@app/did';
import { createVerifier, decodeJwt, verifyIssuer } from '@app/federation';
import { startDidHost } from '../../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../../support/api.js';
import { runCe } from '../../support/ce.js';
import { documentWith, newKey, startWorld, type World } from '../../support/issuers.js';
import { audit, logSettles, logsOf, PASSED, readLog, rootOf } from '../../support/log.js';
import { scratchFolder } from '../../support/server-process.js';

const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
let world: World;
beforeAll(async () => void (world = await startWorld({ env: { IIR_RATE_LIMIT: '0' } })));
afterAll(() => world.stop());

const post = async (path: string, body: object = {}) => succeeded(await world.api('POST', path, body));
const logged = (did: string) => verifyIssuer(did, { registry: world.url, requireLog: true });
const logCheck = async (did: string) => (await logged(did)).checks.find(({ name }) => name === 'log')?.status;
async function entries() {
  await logSettles(world.registry);
  return (await readLog(world.url)).entries;
}

test('the configuration names the log, which begins with the keys of the anchor', async () => {
  const [{ url, vkey }] = await logsOf(world.url);
  const { claims } = decodeJwt((await world.api('GET', '/oidfed/.well-known/openid-federation')).body);
  expect(claims).toMatchObject({ metadata: { issuer_identity: { transparency_log: { url, vkey } } } });
  expect((await world.api('GET', '/log')).body).toEqual({ logs: [{ url, vkey }] });
  expect(vkey.split('+')[0]).toBe(url.replace('http://', ''));
  expect((await entries()).map(({ type }) => type)).toEqual(['start', 'anchor', 'filled']);
  expect(await world.registry.sql("SELECT FROM logs WHERE sealed_private_key LIKE '%PRIVATE%'")).toEqual([]);
});

test('each change is an entry with the whole record, and none holds an actor, a note or a logo', async () => {
  const { did, ctid, jwt } = await world.register({ logo: LOGO });
  expect(await logged(did)).toMatchObject({ outcome: 'trusted' });
  await post(issuerPath(did, 'suspend'), { reason: 'policy', note: 'A private remark' });
  const { id } = await post('peers', { entityId: 'https://peer.example/oidfed' });
  succeeded(await world.api('DELETE', `peers/${id}`));
  const { kid } = await post('anchor/rotate-key');

  const all = await entries();
  const { iss, iat, exp, ...record } = decodeJwt(
    (await world.api('GET', `/oidfed/issuer_record?sub=${did}`)).body,
  ).claims;
  const logo_sha256 = createHash('sha256').update(`data:image/png;base64,${LOGO}`).digest('hex');
  const { history } = (await world.api('GET', issuerPath(did))).body;
  expect(all.slice(3)).toMatchObject([
    { type: 'key', sub: did, ctid, jwt },
    { type: 'issuer', sub: did, change: 'issuer.registered', event: history[0].id, logo_sha256 },
    { type: 'issuer', sub: did, change: 'issuer.suspended', event: history[1].id, record },
    { type: 'peer', change: 'peer.added', entity_id: 'https://peer.example/oidfed' },
    { type: 'peer', change: 'peer.removed' },
    { type: 'anchor', expires_at: expect.any(String) },
    { type: 'anchor', key: { kid } },
  ]);
  expect(JSON.stringify(all)).not.toMatch(/private remark|iVBOR|actor|admin/i);
  expect((await world.api('GET', `/log/changes?sub=${did}`)).body.items).toMatchObject([
    { event: history[1].id, index: 5 },
    { event: history[0].id, index: 4 },
  ]);
  const { entry, proof } = (await world.api('GET', `/log/proof?sub=${did}`)).body;
  expect(JSON.parse(Buffer.from(entry, 'base64').toString())).toEqual(all[5]);
  expect(proof).toMatch(/^c2sp.org\/tlog-proof@v1\nindex 5\n(\S{44}\n){4}\nlocalhost:/);
  expect([(await logged(did)).outcome, await logCheck(did)]).toEqual(['not_registered', 'passed']);
});

test("an organization's change reaches the records of DIDs that get no event of their own", async () => {
  const ctid = await world.addOrganization();
  const [moved, revoked, suspended] = [
    await world.register({ ctid }),
    await world.register({ ctid }),
    await world.register({ ctid }),
  ];
  for (const { did } of [moved, revoked]) await post(issuerPath(did, 'revoke'), { reason: 'retired' });
  await post(issuerPath(suspended.did, 'suspend'), { reason: 'policy' });
  await world.register({ key: moved.key, restore: true });
  const checks = () => Promise.all([moved, revoked, suspended].map(({ did }) => logCheck(did)));
  const changes = [
    () => world.api('PATCH', `organizations/${ctid}`, { legalName: 'Another Name, Inc.' }),
    () => world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' }),
    () => world.api('POST', `organizations/${ctid}/reinstate`, {}),
  ];
  await checks();
  for (const change of changes) {
    succeeded(await change());
    await logSettles(world.registry);
    expect(await checks()).toEqual(['passed', 'passed', 'passed']);
    expect(await audit(world.url)).toMatchObject(PASSED);
  }
  const latest = new Map((await entries()).map(({ sub, record }) => [sub, record]));
  for (const { did } of [moved, revoked]) expect(latest.get(did).holders[0].legal_name).toBe('Another Name, Inc.');
  expect(latest.get(suspended.did).interruptions[1]).toMatchObject({
    kind: 'organization_suspended',
    until: expect.any(String),
  });
});

test('a record that outgrows an entry is written in parts, and is verified and audited like any other', async () => {
  const host = await startDidHost();
  const [ctid, did] = [await world.addOrganization(), host.did('many-keys')];
  const keys = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`${index}-${'k'.repeat(1500)}`, newKey()]));
  host.serve(did, documentWith(did, keys));
  for (const challenge of (await post('challenges', { ctid, did })).challenges) {
    await post('proofs', { jwt: signProof(challenge, keys[challenge.did.split('#')[1]]) });
  }
  await post('issuers', { ctid, did });
  await host.close();
  expect((await entries()).slice(-4).map(({ type, parts }) => parts ?? type)).toEqual(['part', 'part', 'part', 3]);
  expect((await logged(did)).outcome).toBe('trusted');
  const report = await audit(world.url, '--ctid', ctid);
  expect(report).toMatchObject(PASSED);
  expect(report.changes).toHaveLength(61);
});

test('tiles are immutable, every published size is served, and nothing past the checkpoint', async () => {
  const ctid = await world.addOrganization();
  const keys = Array.from({ length: 150 }, () => generateKey());
  const rows = keys.map(({ did }) => ({ ctid, did }));
  const { results } = await post('batches/challenges', { rows });
  await post('batches/proofs', {
    rows: keys.map(({ privateKey }, row) => ({ jwt: signProof(results[row].value.challenges[0], privateKey) })),
  });
  await post('batches/issuers', { rows });
  await logSettles(world.registry);
  const { url, size, bytes, checkpoint } = await readLog(world.url);
  expect(size).toBeGreaterThan(300);
  expect(checkpoint.split('\n')[2]).toBe(rootOf(bytes));

  const get = async (path: string) => {
    const response = await fetch(`${url}/${path}`);
    return [
      response.status,
      response.headers.get('cache-control'),
      Buffer.from(await response.arrayBuffer()).toString('base64'),
    ];
  };
  const lasting = 'public, max-age=604800, immutable';
  expect(await get('tile/1/000.p/1')).toEqual([200, lasting, rootOf(bytes.slice(0, 256))]);
  expect(await get('tile/0/001.p/1')).toEqual([200, lasting, rootOf(bytes.slice(256, 257))]);
  expect((await get('checkpoint')).slice(0, 2)).toEqual([200, 'no-store']);
  for (const path of [
    `0/001.p/${size - 255}`,
    `entries/001.p/${size - 255}`,
    '0/001',
    '1/000.p/2',
    '2/000.p/1',
    '0/0',
    '%00',
  ]) {
    expect([path, ...(await get(`tile/${path}`)).slice(0, 2)]).toEqual([path, 404, 'no-store']);
  }
  for (const path of [
    '/log/none/checkpoint',
    '/log/%00/checkpoint',
    '/log/proof?sub=did:web:none.example',
    '/log/proof?sub=%00',
  ]) {
    const { status, headers } = await world.api('GET', path);
    expect([path, status, headers.get('access-control-allow-origin')]).toEqual([path, 404, '*']);
  }
  expect(world.registry.output()).not.toContain('"route":"/log');
});

test('an audit reads only what is new, and lists what was done in one name since the last', async () => {
  const state = ['--state', join(scratchFolder(), 'new', 'state')];
  const { ctid, did, key } = await world.register();
  await logSettles(world.registry);
  const first = await audit(world.url, ...state, '--ctid', ctid.toUpperCase());
  expect(first).toMatchObject({ ...PASSED, newEntries: first.log.size });
  expect(first.changes).toMatchObject([
    { did, change: 'key.proven', thumbprint: key.thumbprint },
    { did, change: 'issuer.registered', name: 'Example College' },
  ]);
  await world.register();
  await post(issuerPath(did, 'revoke'), { reason: 'retired' });
  await logSettles(world.registry);
  const { code, stdout } = await runCe(['iir', 'audit', '--url', world.url, ...state, '--ctid', ctid]);
  expect([code, stdout.match(/(issuer|key)\.\w+/g)]).toEqual([0, ['issuer.revoked']]);
  expect(stdout).toContain('of which 3 were read now');
  expect(await audit(world.url, ...state, '--ctid', ctid)).toMatchObject({ ...PASSED, newEntries: 0, changes: [] });
});

test('an audit passes while the registry is being changed', async () => {
  const state = ['--state', join(scratchFolder(), 'state')];
  const ctid = await world.addOrganization();
  let busy = true;
  const writer = (async () => {
    while (busy) await post(issuerPath((await world.register({ ctid })).did, 'revoke'), { reason: 'retired' });
  })();
  const reports = [await audit(world.url, ...state), await audit(world.url, ...state)];
  busy = false;
  await writer;
  expect(reports).toMatchObject([PASSED, PASSED]);
});

test('the log is checked only when asked for, and wrong usage is no verdict', async () => {
  const { did, ctid } = await world.register();
  const names = async (options: object) =>
    (await createVerifier({ registry: world.url, ...options }).verifyIssuer(ctid)).checks.map(({ name }) => name);
  expect(await names({})).not.toContain('log');
  expect(await names({ requireLog: true })).toContain('log');

  const ce = (...args: string[]) => runCe(['iir', ...args, '--url', world.url]);
  const [other, snapshot] = ['notes.txt', 'snapshot'].map((name) => join(scratchFolder(), name));
  writeFileSync(other, 'Not a state.\n');
  const { anchorKey } = JSON.parse((await ce('snapshot', '-o', snapshot, '--json')).stdout);
  expect(await ce('verify', did, '--require-log')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/pass +Transparency log +Entry \d+/),
  });
  for (const args of [
    ['verify', did, '--witness', ''],
    ['verify', did, '--require-log', '--snapshot', snapshot, `--anchor-key=${anchorKey}`],
    ['audit', '--witness', 'witness.example'],
    ['audit', '--ctid', 'college'],
    ['audit', '--state', other],
  ]) {
    expect([args, (await ce(...args)).code]).toEqual([args, 2]);
  }
  expect(readFileSync(other, 'utf8')).toBe('Not a state.\n');
  expect((await audit('http://127.0.0.1:2')).code).toBe(3);
});
