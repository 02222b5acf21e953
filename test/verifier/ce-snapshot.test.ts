import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { verifyIssuer } from '@app/federation';
import { newAnchorKey } from '../stand-ins/anchor.js';
import { issuerPath, succeeded } from '../support/api.js';
import { runCe } from '../support/ce.js';
import { newKey, startWorld, type World } from '../support/issuers.js';
import { freePort, scratchFolder } from '../support/server-process.js';
import { didKeySigner } from './signed-jwt.js';
import { diploma, withProof } from './signing.js';

const FILE = 'issuers.jsonl.gz';
const folder = scratchFolder();
const firstKey = newKey();
let world: World;
let ctid: string;
let dids: string[];
let revoked: string;
let saved: { anchorKey: string; count: number };

const ce = (args: string[], env = {}) =>
  runCe(['iir', ...args], { cwd: folder, env: { CE_IIR_URL: world.url, ...env } });
const savedBytes = () => readFileSync(join(folder, FILE));

/** Verifies with the registry's address pointing at nothing. */
async function offline(subject: string, { file = FILE, anchorKey = saved.anchorKey, env = {} } = {}) {
  const args = ['verify', subject, '--snapshot', file, '--anchor-key', anchorKey, '--json'];
  const { code, stdout } = await ce(args, { CE_IIR_URL: `http://127.0.0.1:${await freePort()}`, ...env });
  return { code, ...JSON.parse(stdout) };
}

beforeAll(async () => {
  world = await startWorld();
  ctid = await world.addOrganization();
  dids = [];
  for (const validUntil of [undefined, undefined, undefined, undefined, '2021-01-01']) {
    dids.push((await world.register({ ctid, validUntil, key: dids.length === 0 ? firstKey : undefined })).did);
  }
  revoked = (await world.register({ ctid })).did;
  succeeded(await world.api('POST', issuerPath(revoked, 'revoke'), { reason: 'policy' }));
  saved = JSON.parse((await ce(['snapshot', '-o', FILE, '--json'])).stdout);
});
afterAll(() => world.stop());

test("saving a snapshot prints the registry's key", async () => {
  const { kid } = succeeded(await world.api('GET', 'anchor')).keys[0];
  expect(saved).toMatchObject({ anchorKey: kid, count: 5 });
  expect(await ce(['snapshot', '-o', FILE])).toMatchObject({ code: 0, stdout: expect.stringContaining(kid) });
});

test('a snapshot gives the same outcome and issuer as the registry, for each DID and the CTID', async () => {
  const outcomes = [];
  for (const subject of [...dids, revoked, ctid]) {
    const online = await verifyIssuer(subject, { registry: world.url });
    const { outcome, issuer } = await verifyIssuer(subject, { snapshot: savedBytes(), anchorKey: saved.anchorKey });
    expect({ outcome, issuer }).toEqual({ outcome: online.outcome, issuer: online.issuer });
    outcomes.push(outcome);
  }
  expect(outcomes.slice(3)).toEqual(['trusted', 'outside_window', 'not_registered', 'trusted']);
});

test('a DID and a credential are verified with no registry', async () => {
  const did = dids[0]!;
  writeFileSync(join(folder, 'badge.json'), JSON.stringify(await withProof(diploma(did), didKeySigner(did, firstKey))));
  expect(await offline(did)).toMatchObject({ code: 0, issuer: { did, ctid } });
  expect(await offline('badge.json')).toMatchObject({ code: 0, credentials: [{ issuer: { did } }] });
  expect(await offline(revoked)).toMatchObject({ code: 1, outcome: 'not_registered' });
});

test.each<[string, (bytes: Buffer) => Buffer]>([
  ['changed', (bytes) => gzipSync(gunzipSync(bytes).toString().replace('Example College', 'Famous College'))],
  ['cut', (bytes) => bytes.subarray(0, -20)],
])('a %s snapshot is refused', async (file, spoil) => {
  writeFileSync(join(folder, file), spoil(savedBytes()));
  expect(await offline(dids[0]!, { file })).toMatchObject({
    code: 1,
    outcome: 'not_authentic',
    summary: expect.stringContaining(file),
  });
});

test('a snapshot is refused after seven days', async () => {
  const clock = new URL('../support/clock.js', import.meta.url).href;
  const env = { NODE_OPTIONS: `--import=${clock}`, IIR_TEST_CLOCK_OFFSET_SECONDS: String(7 * 86_400) };
  expect(await offline(dids[0]!, { env })).toMatchObject({ code: 1, summary: expect.stringContaining('expired') });
});

test('a snapshot is refused under another key, and cannot be used with none', async () => {
  expect(await offline(dids[0]!, { anchorKey: newAnchorKey().kid })).toMatchObject({
    code: 1,
    outcome: 'not_authentic',
  });
  expect(await ce(['verify', dids[0]!, '--snapshot', FILE])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--anchor-key'),
  });
});

test.each(['missing.gz', '.'])('the snapshot %j is wrong usage, and says nothing about the issuer', async (file) => {
  expect(await offline(dids[0]!, { file })).toMatchObject({ code: 2, error: { code: 'cannot_read_file' } });
});

test('a download that fails, or is signed by another key, leaves the saved snapshot as it was', async () => {
  const before = [savedBytes(), readdirSync(folder)];
  expect((await ce(['snapshot', '-o', FILE, '--anchor-key', newAnchorKey().kid])).code).toBe(1);
  expect((await ce(['snapshot', '-o', FILE, '--url', world.credentialRegistry.url])).code).toBe(3);
  expect([savedBytes(), readdirSync(folder)]).toEqual(before);
});
