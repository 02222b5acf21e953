import { join } from 'node:path';
import { createVerifier, verifyIssuer } from '@app/federation';
import { succeeded } from '../../support/api.js';
import { createDatabase } from '../../support/database.js';
import { startWorld, type World } from '../../support/issuers.js';
import { audit, logSettles, logsOf, PASSED, readLog } from '../../support/log.js';
import { runServerCommand, scratchFolder } from '../../support/server-process.js';

let world: World;
let issuer: { did: string; ctid: string };
let state: string[];
beforeEach(async () => {
  world = await startWorld();
  issuer = await world.register();
  await logSettles(world.registry);
  state = ['--state', join(scratchFolder(), 'state'), '--ctid', issuer.ctid];
  expect(await audit(world.url, ...state)).toMatchObject(PASSED);
});
afterEach(() => world.stop());

async function exported() {
  const file = join(scratchFolder(), 'export');
  expect(await runServerCommand(['export', file], world.registry.env)).toMatchObject({ code: 0 });
  return file;
}

async function moveTo(file: string, ...flags: string[]) {
  const databaseUrl = await createDatabase();
  const result = await runServerCommand(['import', file, ...flags], {
    ...world.registry.env,
    DATABASE_URL: databaseUrl,
  });
  expect(result.code).toBe(0);
  await world.registry.restart({ databaseUrl });
  await logSettles(world.registry);
  return result.stdout;
}

test.each([
  ['imported', async () => expect(await moveTo(await exported())).toContain('log is closed')],
  ['key_compromised', async () => succeeded(await world.api('POST', 'anchor/rotate-key', { compromised: true }))],
  ['replaced', async () => expect((await runServerCommand(['new-log'], world.registry.env)).code).toBe(0)],
])('a log that ends as %s stays readable, and a new one names it and says all again', async (ended, end) => {
  const before = await readLog(world.url);
  const verifier = createVerifier({ registry: world.url, requireLog: true });
  expect((await verifier.verifyIssuer(issuer.did)).outcome).toBe('trusted');
  await end();
  await logSettles(world.registry);

  const [old, present] = [await readLog(world.url, 0), await readLog(world.url, 1)];
  expect(old.bytes.slice(0, before.size)).toEqual(before.bytes);
  expect([present.url, present.vkey.slice(-44)]).toEqual([
    expect.not.stringContaining(old.url),
    expect.not.stringContaining(old.vkey.slice(-44)),
  ]);
  expect(present.entries[0]).toMatchObject({
    type: 'start',
    previous: { vkey: old.vkey, checkpoint: old.checkpoint, ended },
  });
  expect(await world.registry.sql('SELECT serial FROM logs WHERE sealed_private_key IS NOT NULL')).toEqual([
    { serial: 2 },
  ]);
  expect((await verifier.verifyIssuer(issuer.did)).outcome).toBe('trusted');
  expect(await audit(world.url, ...state)).toMatchObject({ ...PASSED, newLogs: [ended], changes: [] });
  expect(await audit(world.url)).toMatchObject({ ...PASSED, proofs: 1 });
});

test('--continue-log goes on with the same log', async () => {
  const logs = await logsOf(world.url);
  expect(await moveTo(await exported(), '--continue-log')).not.toContain('log is closed');
  const { did } = await world.register();
  expect((await verifyIssuer(did, { registry: world.url, requireLog: true })).outcome).toBe('trusted');
  expect(await logsOf(world.url)).toEqual(logs);
  expect(await audit(world.url, ...state)).toMatchObject({ ...PASSED, newLogs: [], newEntries: 2 });
});

test('an older export signs no fork, and an auditor who saw more is told of the loss', async () => {
  const file = await exported();
  const kept = await readLog(world.url);
  await world.register();
  await logSettles(world.registry);
  expect(await audit(world.url, ...state)).toMatchObject(PASSED);
  const seen = await readLog(world.url);
  await moveTo(file);
  await world.register();
  await logSettles(world.registry);
  expect((await readLog(world.url, 0)).checkpoint).toBe(kept.checkpoint);
  expect(await audit(world.url, ...state)).toMatchObject({
    code: 1,
    faults: [expect.stringContaining('lost entries')],
    evidence: { earlier: seen.checkpoint, later: kept.checkpoint },
  });
});

test('a new log is no way to slip in a change, or to be rid of an earlier log', async () => {
  await world.registry.stop();
  await world.registry.sql("UPDATE organizations SET name = 'Grand Famous University'");
  await runServerCommand(['new-log'], world.registry.env);
  await world.registry.restart();
  await logSettles(world.registry);
  expect((await audit(world.url, ...state)).changes).toMatchObject([
    { change: 'restated', name: 'Grand Famous University' },
  ]);

  await world.registry.restart({ databaseUrl: await createDatabase() });
  expect(await audit(world.url, ...state)).toMatchObject({ code: 1, faults: [expect.stringContaining('is gone')] });
});
