import { join } from 'node:path';
import { verifyIssuer } from '@app/federation';
import { startWitness, type Witness } from '../../stand-ins/witness.js';
import { issuerPath, succeeded } from '../../support/api.js';
import { runCe } from '../../support/ce.js';
import { createDatabase } from '../../support/database.js';
import { startWorld, type World } from '../../support/issuers.js';
import { audit, logSettles, logsOf, PASSED, readLog } from '../../support/log.js';
import { runServerCommand, scratchFolder } from '../../support/server-process.js';
import { eventually } from '../../support/wait.js';

let world: World;
let first: Witness;
let second: Witness;
beforeAll(async () => {
  [first, second] = await Promise.all([startWitness('first.example'), startWitness('second.example/w')]);
  world = await startWorld({ env: { IIR_LOG_WITNESSES: `${first.setting}, ${second.setting}` } });
});
afterAll(() => Promise.all([world.stop(), first.close(), second.close()]));

const verdict = (did: string, ...witnesses: Witness[]) =>
  verifyIssuer(did, { registry: world.url, witnesses: witnesses.map(({ vkey }) => vkey) });
const attention = async () => (await world.api('GET', 'me/attention')).body.items;
async function cosignedBy(witness: Witness) {
  await logSettles(world.registry);
  await eventually(async () => (await readLog(world.url)).checkpoint.includes(`\n— ${witness.vkey.split('+')[0]} `));
}

test('a witness that does not know the log is shown to operators, and cosigns once it does', async () => {
  const failing = { kind: 'witnesses_failing', count: 2, detail: expect.stringContaining('does not know this log') };
  await eventually(async () => expect(await attention()).toEqual([failing]));
  for (const witness of [first, second]) witness.trust((await logsOf(world.url))[0].vkey);
  const { did } = await world.register();
  await Promise.all([cosignedBy(first), cosignedBy(second)]);

  const flags = [first, second].flatMap(({ vkey }) => ['--witness', vkey]);
  const { code, stdout } = await runCe(['iir', 'verify', did, '--url', world.url, ...flags]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('first.example and second.example/w cosigned it')]);
  expect(await audit(world.url, ...flags)).toMatchObject({
    ...PASSED,
    witnesses: ['first.example', 'second.example/w'],
  });
  expect((await world.api('GET', '/log/status')).body.witnesses).toMatchObject([{ size: 5 }, { size: 5 }]);
  expect(await attention()).toEqual([]);
});

test('one that is silent holds up neither the log nor the other, and vouches only for what it saw', async () => {
  const [early, changed] = [await world.register(), await world.register()];
  await cosignedBy(second);
  second.mode = 'silent';
  const late = await world.register();
  succeeded(await world.api('PATCH', issuerPath(changed.did), { validFrom: '2020-01-01' }));
  await cosignedBy(first);
  const impostor = await startWitness('first.example');
  const [report, ...results] = await Promise.all([
    audit(world.url, '--witness', second.vkey),
    verdict(late.did, first),
    verdict(early.did, first, second),
    verdict(late.did, first, second),
    verdict(changed.did, second),
    verdict(early.did, impostor),
  ]);
  await impostor.close();
  expect(results.map(({ outcome }) => outcome)).toEqual([
    'trusted',
    'trusted',
    'not_authentic',
    'not_authentic',
    'not_authentic',
  ]);
  expect(report).toMatchObject({ code: 1, faults: [expect.stringContaining('has cosigned only 9 of')] });
});

test('a cosignature that does not hold is not served', async () => {
  first.mode = 'garbling';
  const { did } = await world.register();
  await eventually(async () => expect(await attention()).toMatchObject([{ count: 2 }]));
  expect((await readLog(world.url)).checkpoint).not.toContain('first.example');
  // Nor does a verifier take the registry's word for one.
  await world.registry.sql(
    'UPDATE log_witnesses SET (size, checkpoint) = (SELECT signed_size, checkpoint FROM logs), due_at = now() + $1',
    ['1 hour'],
  );
  expect((await verdict(did, first)).outcome).toBe('not_authentic');
  await world.registry.sql('UPDATE log_witnesses SET size = 0, checkpoint = NULL, due_at = now()');
  first.mode = 'honest';
  await cosignedBy(first);
});

test('one that has seen more than the database holds raises an alarm', async () => {
  const file = join(scratchFolder(), 'export');
  await runServerCommand(['export', file], world.registry.env);
  await world.register();
  await cosignedBy(first);
  const databaseUrl = await createDatabase();
  await runServerCommand(['import', file, '--continue-log'], { ...world.registry.env, DATABASE_URL: databaseUrl });
  await world.registry.restart({ databaseUrl, env: { IIR_LOG_WITNESSES: first.setting } });

  const alarm = { kind: 'witnesses_disagree', count: 1, detail: expect.stringContaining('more than we have') };
  await eventually(async () => expect(await attention()).toEqual([alarm]));
  expect(world.registry.output()).toContain('iir-server new-log');
  expect((await world.api('GET', '/metrics')).body).toMatch(/^iir_log_witness_alarms 1$/m);
  expect((await world.api('GET', '/log/status')).body.witnesses).toMatchObject([{ disagrees: true }]);
});

test('a wrong IIR_LOG_WITNESSES stops the start', async () => {
  const IIR_LOG_WITNESSES = `${first.setting}, ${second.setting.replace('second', 'third')}`;
  const { code, stderr } = await runServerCommand(['start'], { ...world.registry.env, IIR_LOG_WITNESSES });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/IIR_LOG_WITNESSES .* pair 2 is not/)]);
});
