import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { signProof } from '@app/did';
import { verifyIssuer } from '@app/federation';
import { succeeded } from '../../support/api.js';
import { newKey, startWorld, type World } from '../../support/issuers.js';
import { audit, logSettles, logsOf, PASSED, readLog } from '../../support/log.js';
import { scratchFolder } from '../../support/server-process.js';
import { eventually } from '../../support/wait.js';

let world: World;
beforeEach(async () => void (world = await startWorld()));
afterEach(() => world.stop());

const sql = (text: string, ...values: unknown[]) => world.registry.sql(text, values);
const verdict = (did: string, requireLog = true) => verifyIssuer(did, { registry: world.url, requireLog });

test("what is changed by SQL behind the server's back fails --require-log and the audit", async () => {
  const issuers = [];
  for (let count = 0; count < 6; count++) issuers.push(await world.register());
  const [renamed, rekeyed, widened, pictured, unlogged, honest] = issuers;
  succeeded(await world.api('PATCH', `issuers/${widened.did}`, { validUntil: '2020-01-01' }));
  await logSettles(world.registry);
  // An earlier record is believed of a snapshot for a minute.
  await world.registry.restart({ clockOffsetSeconds: 120 });
  await sql("UPDATE organizations SET name = 'Grand Famous University' WHERE org_ctid = $1", renamed.ctid);
  await sql('UPDATE issuer_keys SET jwk = $1 WHERE did = $2', newKey().publicKeyJwk, rekeyed.did);
  await sql('UPDATE issuers SET valid_until = NULL WHERE did = $1', widened.did);
  await sql("UPDATE issuers SET logo = 'data:image/png;base64,AAAA' WHERE did = $1", pictured.did);
  const forged = 'did:web:forged.example';
  await sql(
    "INSERT INTO issuers (did, org_ctid, search_text, registered_at, updated_at) VALUES ($1, $2, '', now(), now())",
    forged,
    unlogged.ctid,
  );
  await sql('UPDATE issuer_keys SET did = $1 WHERE did = $2', forged, unlogged.did);
  await sql('DELETE FROM issuers WHERE did = $1', unlogged.did);
  await world.registry.restart();

  const dids = [renamed.did, rekeyed.did, widened.did, pictured.did, forged];
  const [believing, checking, report] = await Promise.all([
    Promise.all(dids.map((did) => verdict(did, false))),
    Promise.all(dids.map((did) => verdict(did))),
    audit(world.url),
  ]);
  expect(believing.map(({ outcome }) => outcome)).toEqual(dids.map(() => 'trusted'));
  for (const result of checking) {
    expect(result).toMatchObject({ outcome: 'not_authentic', statement: undefined });
    expect(result.issuer).toBeUndefined();
    expect(result.checks.find(({ status }) => status === 'failed')?.name).toBe('log');
  }
  expect((await verdict(honest.did)).outcome).toBe('trusted');
  expect(report.code).toBe(1);
  expect(report.faults).toEqual([
    ...[renamed, rekeyed, widened].map(
      ({ did }) => `The registry serves a record of ${did} that is not what the log says.`,
    ),
    `The registry serves a record of ${forged} that is not in the log.`,
    `The registry has dropped ${unlogged.did}, which is in the log.`,
  ]);
});

test('a key that reaches the log without a good proof fails the audit', async () => {
  const [unproven, resigned] = [await world.register(), await world.register()];
  await logSettles(world.registry);
  const key = newKey();
  await sql('UPDATE issuer_keys SET jwk = $1', key.publicKeyJwk);
  const challenge = JSON.parse(Buffer.from(resigned.jwt.split('.')[1], 'base64url').toString());
  await sql('UPDATE proofs SET jwt = $1 WHERE did = $2', signProof(challenge, key), resigned.did);
  succeeded(await world.api('PATCH', `issuers/${unproven.did}`, { validFrom: '2020-01-01' }));
  await logSettles(world.registry);
  expect((await audit(world.url)).faults).toContainEqual(
    expect.stringContaining(`no proof of the key ${unproven.did}#`),
  );

  await sql("UPDATE logs SET fill_after = ''");
  await logSettles(world.registry);
  const { faults } = await audit(world.url);
  expect(faults).toContainEqual(expect.stringMatching(`${unproven.did}#.* its signature does not hold`));
  expect(faults).toContainEqual(expect.stringMatching(`${resigned.did}#.* not the did:key's own`));
});

test('an entry that is changed to fit a forgery fails both', async () => {
  const { did } = await world.register();
  await logSettles(world.registry);
  await sql(
    "UPDATE log_entries SET entry = replace(entry, 'Example College', 'Grand Famous University') WHERE did = $1",
    did,
  );
  const [result, report] = await Promise.all([verdict(did), audit(world.url)]);
  expect(result).toMatchObject({ outcome: 'not_authentic', summary: expect.stringContaining('changed or forged') });
  expect(report).toMatchObject({ code: 1, faults: ['Entry 4 is not the one that the log signed; it was changed.'] });
});

describe('a log that is put back to an earlier state', () => {
  const keep = () => sql('CREATE TABLE kept AS TABLE logs');
  const putBack = () =>
    sql(`UPDATE logs SET (size, root, checkpoint, signed_size) = (SELECT size, root, checkpoint, signed_size FROM kept);
         DELETE FROM log_entries WHERE position >= (SELECT size FROM kept)`);
  async function addPeer(name: string) {
    succeeded(await world.api('POST', 'peers', { entityId: `https://${name}.example` }));
    await logSettles(world.registry);
    return (await readLog(world.url)).checkpoint;
  }

  test('is reported as a loss and then as a fork, with both checkpoints', async () => {
    const state = join(scratchFolder(), 'state');
    const short = await addPeer('first');
    await keep();
    const seen = await addPeer('second');
    expect(await audit(world.url, '--state', state)).toMatchObject(PASSED);
    copyFileSync(state, `${state}.before`);
    await world.registry.stop();
    await putBack();
    await world.registry.restart();

    async function expectReport(fault: string, later: string) {
      const report = await audit(world.url, '--state', state);
      expect(report).toMatchObject({ code: 1, faults: [expect.stringContaining(fault)] });
      const { vkey } = (await logsOf(world.url))[0];
      expect(JSON.parse(readFileSync(report.evidence.file, 'utf8'))).toMatchObject({ vkey, earlier: seen, later });
      expect(readFileSync(state)).toEqual(readFileSync(`${state}.before`));
    }
    await expectReport('lost entries: it had 5, and now has 4', short);
    await expectReport('two different trees of 5', await addPeer('other'));
    await expectReport('tree of 6 entries does not extend the one of 5', await addPeer('further'));
  });

  test('is closed by a server that has seen more, which signs nothing in it again', async () => {
    const short = await addPeer('first');
    await keep();
    await addPeer('second');
    await putBack();
    const { did } = await world.register();
    await eventually(async () => (await logsOf(world.url)).length === 2);
    expect((await readLog(world.url, 0)).checkpoint).toBe(short);
    expect((await readLog(world.url)).entries[0].previous).toMatchObject({ checkpoint: short, ended: 'history_lost' });
    expect((await verdict(did)).outcome).toBe('trusted');
    expect(world.registry.output()).toContain('could sign a fork');
    expect((await world.api('GET', 'me/attention')).body.items).toContainEqual({ kind: 'log_abandoned', count: 1 });
  });
});

test.each([
  ['a head that nothing signed', "UPDATE logs SET size = size + 1, root = sha256('forged')"],
  ['a changed tile', "UPDATE log_tiles SET hashes = overlay(hashes PLACING sha256('forged') FROM 1)"],
])('a server that starts on %s begins a new log', async (_, tampering) => {
  await logSettles(world.registry);
  const { checkpoint } = await readLog(world.url);
  await world.registry.stop();
  await sql(tampering);
  await world.registry.restart();
  await world.register();
  await eventually(async () => (await logsOf(world.url)).length === 2);
  await logSettles(world.registry);
  expect((await world.registry.sql('SELECT checkpoint FROM logs WHERE serial = 1'))[0]).toEqual({ checkpoint });
  expect(await audit(world.url)).toMatchObject(PASSED);
});
