import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { Cluster } from '../../apps/registry-api/src/platform/database/embedded/cluster.js';
import { issuerPath, succeeded } from '../support/api.js';
import { query } from '../support/database.js';
import { startWorld, type World } from '../support/issuers.js';
import { audit, logSettles, logsOf, PASSED } from '../support/log.js';
import { freePort, scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';

const QUICK = { fsync: 'off' };
const AN_EVENT = "INSERT INTO events (at, type, actor, data) VALUES (now(), 'peer.added', '{}', '{}') RETURNING id";
const urlAt = (port: number) => `postgres://postgres:password@127.0.0.1:${port}/postgres`;

let primary: Cluster;
let standby: Cluster;
let port: number;
let world: World;

beforeAll(async () => {
  const [primaryDir, standbyDir] = [scratchFolder(), scratchFolder()];
  primary = new Cluster(primaryDir);
  primary.create('password', false);
  cpSync(join(primaryDir, 'postgres'), join(standbyDir, 'postgres'), { recursive: true });
  writeFileSync(join(standbyDir, 'postgres/standby.signal'), '');
  standby = new Cluster(standbyDir);
  port = await freePort();
  await primary.start(port, { ...QUICK, wal_keep_size: '128MB' });
  world = await startWorld({ databaseUrl: urlAt(port) });
});
afterAll(async () => {
  await world?.stop();
  await Promise.all([primary.stop(), standby.stop()]);
});

const statusOf = async (did: string) => (await world.api('GET', `/oidfed/federation_fetch?sub=${did}`)).status;
const losses = async () =>
  Number(/^iir_history_losses_total (\d+)/m.exec((await world.api('GET', '/metrics')).body)?.[1]);
/** A write is answered only after the server has read the events before it. */
const caughtUp = async () => {
  const { did } = await eventually(() => world.register());
  await eventually(async () => (await statusOf(did)) === 200);
};
const rewrite = (sql: string) =>
  world.registry.sql(
    `ALTER TABLE events DISABLE TRIGGER append_only; ${sql}; ALTER TABLE events ENABLE ALWAYS TRIGGER append_only`,
  );

test('a restart of the database is no loss', async () => {
  await caughtUp();
  await primary.stop();
  await primary.start(port, { ...QUICK, wal_keep_size: '128MB' });
  await caughtUp();
  expect(await losses()).toBe(0);
  expect(await logsOf(world.url)).toHaveLength(1);
});

test('after a failover to a standby that lagged, lookups follow it and the operator is told', async () => {
  const standbyPort = await freePort();
  await standby.start(standbyPort, { ...QUICK, primary_conninfo: urlAt(port) });
  const kept = await world.register();
  await eventually(async () => {
    expect(await query(urlAt(standbyPort), 'SELECT FROM issuers WHERE did = $1', [kept.did])).toHaveLength(1);
  });
  await standby.stop();

  const lost = await world.register();
  succeeded(await world.api('POST', issuerPath(kept.did, 'revoke'), { reason: 'retired' }));
  expect([await statusOf(kept.did), await statusOf(lost.did)]).toEqual([404, 200]);
  const [{ max }] = await world.registry.sql('SELECT max(id) FROM events');
  await primary.stop();

  await standby.start(standbyPort, QUICK);
  await query(urlAt(standbyPort), 'SELECT pg_promote()');
  // Another server writes first, and its event's id is past all that were lost.
  await query(urlAt(standbyPort), "SELECT nextval('events_id_seq') FROM generate_series(1, 10)");
  const [{ id }] = await query(urlAt(standbyPort), AN_EVENT);
  expect(Number(id)).toBeGreaterThan(Number(max));
  await standby.stop();
  await standby.start(port, QUICK);

  await eventually(async () => expect([await statusOf(kept.did), await statusOf(lost.did)]).toEqual([200, 404]));
  await caughtUp();
  expect(await losses()).toBe(1);
  expect(world.registry.output()).toMatch(/"level":"error".*"earliestKnown":"\d.*the database has lost changes/);
  await logSettles(world.registry);
  expect((await world.api('GET', '/log/status')).body.logs.map(({ ending }: { ending?: string }) => ending)).toEqual([
    'history_lost',
    undefined,
  ]);
  expect(await audit(world.url)).toMatchObject(PASSED);
});

test('an id that now holds another event is a loss', async () => {
  const before = await losses();
  await caughtUp();
  await rewrite("UPDATE events SET at = at + interval '1 second' WHERE id = (SELECT max(id) FROM events)");
  await eventually(async () => (await losses()) === before + 1);
});

test('so is a lost event that committed after one with a higher id', async () => {
  const before = await losses();
  const slow = new pg.Client(urlAt(port));
  await slow.connect();
  await slow.query('BEGIN');
  const [{ id }] = (await slow.query(AN_EVENT)).rows;
  await caughtUp();
  await slow.query('COMMIT');
  await slow.end();
  await caughtUp();
  await rewrite(`DELETE FROM events WHERE id = ${id}`);
  await eventually(async () => (await losses()) === before + 1);
});
