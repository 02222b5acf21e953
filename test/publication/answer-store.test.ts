import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey, signProof } from '@app/did';
import { issuerPath, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { type Env, scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { metric, pngOf, verifierOf } from './verifier.js';

const FAULT = 'answers cannot be kept on disk';

let world: World;
beforeAll(async () => (world = await startWorld()));
afterAll(() => world.stop());

const verifier = () => verifierOf(world.registry);
const restartWith = (env: Env) =>
  world.registry.restart({ env: { TMPDIR: undefined, IIR_ANSWER_STORE_MB: undefined, ...env } });

/** No two ES256 signatures are alike, so the same bytes twice were not signed twice. */
async function isKept(sub: string, route = 'federation_fetch') {
  const [first, second] = [await verifier().get(route, { sub }), await verifier().get(route, { sub })];
  for (const answer of [first, second]) expect((await verifier().verified(succeeded(answer))).sub).toBe(sub);
  return first.body === second.body;
}

async function expectPromptRevocation(did: string) {
  expect((await verifier().signed('issuer_record', { sub: did })).interruptions).toEqual([]);
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));
  expect(await verifier().fetchStatus(did)).toBe(404);
  expect((await verifier().signed('issuer_record', { sub: did })).interruptions).toMatchObject([{ kind: 'revoked' }]);
}

test('statements and records are kept in files that have no name, and a revocation shows at the next request', async () => {
  const TMPDIR = scratchFolder();
  await restartWith({ TMPDIR });
  const { did, ctid } = await world.register();
  expect([await isKept(did), await isKept(did, 'issuer_record')]).toEqual([true, true]);
  const bytes = await metric(world.registry, 'iir_answer_store_bytes');
  expect(bytes).toBeGreaterThan(await metric(world.registry, 'iir_statement_cache_bytes'));
  expect(readdirSync(TMPDIR)).toEqual([]);
  await expectPromptRevocation(did);

  // The next statement takes the place that the revoked one had.
  expect(await isKept((await world.register({ ctid })).did)).toBe(true);
  expect(await verifier().fetchStatus(did)).toBe(404);
});

test('past IIR_ANSWER_STORE_MB logos are signed for each request, and crowd out no other answer', async () => {
  await restartWith({ IIR_ANSWER_STORE_MB: '1' });
  const logo = pngOf(100 * 1024);
  const fitting = (await world.register({ logo })).did;
  expect(await isKept(fitting)).toBe(true);
  const beyond = (await world.register({ logo })).did;
  const plain = (await world.register()).did;
  expect([await isKept(beyond), await isKept(fitting), await isKept(plain)]).toEqual([false, true, true]);
  expect((await verifier().statement(beyond)).metadata.federation_entity.logo_uri).toBe(logo);
  expect(await metric(world.registry, 'iir_answer_store_bytes')).toBeLessThan(250_000 + 20_000);
  expect(await metric(world.registry, 'iir_answer_store_failures_total')).toBeGreaterThan(0);
  await expectPromptRevocation(fitting);
  expect(await isKept(beyond)).toBe(true);
  await expectPromptRevocation(beyond);
});

test('IIR_ANSWER_STORE_MB=0 keeps nothing, and is no fault', async () => {
  await restartWith({ IIR_ANSWER_STORE_MB: '0' });
  const { did } = await world.register();
  expect([await isKept(did), await isKept(did, 'issuer_record')]).toEqual([false, false]);
  expect(await metric(world.registry, 'iir_answer_store_bytes')).toBe(0);
  expect(world.registry.output()).not.toContain(FAULT);
});

test('without a folder to write in, a server signs each answer and says so, until there is one', async () => {
  const TMPDIR = join(scratchFolder(), 'missing');
  await restartWith({ TMPDIR });
  const [revoked, staying] = [await world.register(), await world.register()];
  expect([await isKept(revoked.did), await isKept(revoked.did, 'issuer_record')]).toEqual([false, false]);
  await eventually(() => world.registry.output().includes(FAULT));
  await expectPromptRevocation(revoked.did);
  mkdirSync(TMPDIR);
  expect(await isKept(staying.did)).toBe(true);
});

// A limit on the size of the server's files fails its writes as a full disk does: one in part, and then each.
(spawnSync('prlimit', ['--version']).error ? test.skip : test)(
  'when the disk fills up, a server serves what it has and signs the rest, until there is space',
  async () => {
    await restartWith({});
    const limitFilesTo = (bytes: number | string) =>
      execFileSync('prlimit', ['--pid', String(world.registry.pid), `--fsize=${bytes}:`]);
    const early = await world.register();
    for (const did of await verifier().list()) expect(await isKept(did)).toBe(true);
    limitFilesTo((await metric(world.registry, 'iir_answer_store_bytes')) + 500);

    const late = await world.register();
    expect([await isKept(early.did), await isKept(late.did)]).toEqual([true, false]);
    await eventually(() => world.registry.output().includes(FAULT));
    limitFilesTo(0);
    await expectPromptRevocation(early.did);
    expect(await isKept(late.did)).toBe(false);
    limitFilesTo('unlimited');
    expect(await isKept(late.did)).toBe(true);
  },
);

test('the statements of a batch are signed ahead once it is over', async () => {
  await restartWith({});
  const ctid = await world.addOrganization();
  const keys = Array.from({ length: 120 }, () => generateKey());
  const rows = keys.map(({ did }) => ({ ctid, did }));
  const { results } = succeeded(await world.api('POST', 'batches/challenges', { rows }));
  const proofs = keys.map(({ privateKey }, row) => ({ jwt: signProof(results[row].value.challenges[0], privateKey) }));
  succeeded(await world.api('POST', 'batches/proofs', { rows: proofs }));
  succeeded(await world.api('POST', 'batches/issuers', { rows }));
  const served = (await verifier().list()).length;
  expect(served).toBeGreaterThanOrEqual(120);
  await eventually(async () => (await metric(world.registry, 'iir_statement_cache_entries')) === served);
});
