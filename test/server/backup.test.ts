import { createHash } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { createDatabase, query } from '../support/database.js';
import { embedded, embeddedUrl } from '../support/embedded.js';
import { startWorld, type World } from '../support/issuers.js';
import { type Env, runServerCommand, scratchFolder } from '../support/server-process.js';
import {
  answersOf,
  type Contents,
  fillRegistry,
  IDENTITY,
  rowsOf,
  tableNames,
  withQueuedEntry,
} from './filled-registry.js';

const folder = scratchFolder();
const dataDir = join(folder, 'data');
const file = join(folder, 'registry.export');
let world: World;
let contents: Contents;
let secret: string;

beforeAll(async () => {
  world = await startWorld({ env: embedded(dataDir) });
  contents = await fillRegistry(world);
  await world.registry.restart({ env: IDENTITY });
  secret = readFileSync(join(dataDir, 'secret'), 'utf8').trim();
});
afterAll(() => world.stop());

const importInto = (DATABASE_URL: string, path: string, env?: Env) =>
  runServerCommand(['import', path, '--continue-log'], { DATABASE_URL, IIR_SECRET: secret, ...env });

/** A copy of the export with other lines, and a checksum that fits them unless it is to be kept. */
function edited(edit: (lines: string[]) => string[], { keepChecksum = false } = {}): string {
  const lines = gunzipSync(readFileSync(file))
    .toString()
    .split(/(?<=\n)/);
  const body = edit(lines.slice(0, -1)).join('');
  const checksum = `${JSON.stringify({ sha256: createHash('sha256').update(body).digest('hex') })}\n`;
  return saved(gzipSync(body + (keepChecksum ? lines.at(-1) : checksum)));
}

function saved(bytes: Uint8Array | string): string {
  const path = join(scratchFolder(), 'other.export');
  writeFileSync(path, bytes);
  return path;
}

test('an export from a running embedded database gives the same answers on an outside one', async () => {
  const before = await answersOf(world.registry, contents);
  const { code, stdout } = await withQueuedEntry(embeddedUrl(dataDir), () =>
    runServerCommand(['export', file], world.registry.env),
  );
  expect(code).toBe(0);
  expect(stdout).toContain(`Keep IIR_SECRET too, which is in ${join(dataDir, 'secret')}`);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  for (const hidden of [secret, contents.apiToken, contents.account.password, 'PRIVATE KEY', '\\"d\\"', 'whsec_']) {
    expect(gunzipSync(readFileSync(file)).toString()).not.toContain(hidden);
  }

  const databaseUrl = await createDatabase();
  expect(await importInto(databaseUrl, file)).toMatchObject({ code: 0, stderr: '' });
  expect(Object.entries(await rowsOf(databaseUrl)).filter(([, rows]) => rows.length === 0)).toEqual([]);
  expect(await query(databaseUrl, "SELECT FROM webhook_deliveries WHERE status = 'waiting'")).not.toEqual([]);
  await expect(query(databaseUrl, 'DELETE FROM events')).rejects.toThrow('append-only');
  await expect(query(databaseUrl, 'DELETE FROM organizations')).rejects.toThrow('foreign key');

  const restored = await startWorld({ databaseUrl, env: { ...IDENTITY, IIR_SECRET: secret } });
  expect(await answersOf(restored.registry, contents)).toEqual(before);
  const { did } = await restored.register({ ctid: contents.ctid });
  expect((await restored.api('GET', `/oidfed/federation_fetch?sub=${did}`)).status).toBe(200);
  expect((await importInto(databaseUrl, file)).stderr).toContain('in use');
  await restored.stop();

  const rows = await rowsOf(databaseUrl);
  expect((await importInto(databaseUrl, file)).stderr).toContain('not empty');
  expect(await rowsOf(databaseUrl)).toEqual(rows);
});

test('every row survives a move to a new data folder and out again', async () => {
  const [direct, indirect] = [await createDatabase(), await createDatabase()];
  const between = { ...embedded(join(folder, 'between')), IIR_SECRET: secret };
  const again = join(folder, 'again.export');
  expect(await runServerCommand(['import', file, '--continue-log'], between)).toMatchObject({ code: 0 });
  expect(await runServerCommand(['export', again], between)).toMatchObject({ code: 0 });
  await Promise.all([importInto(direct, file), importInto(indirect, again)]);
  expect(await rowsOf(indirect)).toEqual(await rowsOf(direct));
  expect(await tableNames(indirect)).toContain('issuers');
});

test.each<[string, () => string, string, Env?]>([
  ['another secret', () => file, 'IIR_SECRET is not the secret', { IIR_SECRET: 'x'.repeat(32) }],
  ['a missing file', () => join(folder, 'missing'), 'Cannot read'],
  ['a file that is no export', () => saved('name,did\n'), 'not an export'],
  ['a cut file', () => saved(readFileSync(file).subarray(0, -30)), 'damaged'],
  [
    'a changed row',
    () => edited((lines) => lines.map((line) => line.replace('Peer', 'Pear')), { keepChecksum: true }),
    'checksum',
  ],
  [
    'a newer export',
    () => edited((lines) => lines.with(0, lines[0].replace('"migrations":[', '$&"Later9",'))),
    'newer',
  ],
  [
    'a table that does not exist',
    () => edited((lines) => [...lines, '{"table":"x; --","columns":["y"]}\n']),
    'damaged',
  ],
  [
    'rows that break a foreign key',
    () => edited((lines) => lines.filter((line) => !line.includes('"approved"'))),
    'foreign key',
  ],
])('import refuses %s in one line, and leaves the database empty', async (_, path, cause, env = {}) => {
  const databaseUrl = await createDatabase();
  const { code, stderr } = await importInto(databaseUrl, path(), env);
  expect(stderr).toMatch(new RegExp(`^iir-server: .*${cause}.*\n$`));
  expect(code).toBe(1);
  expect(await tableNames(databaseUrl)).toEqual([]);
});

test('an export of an earlier schema is migrated as it is imported', async () => {
  const { migrations, ...header } = JSON.parse(gunzipSync(readFileSync(file)).toString().split('\n')[0]);
  const event = { table: 'events', columns: ['at', 'type', 'actor', 'data'] };
  const lines = [{ ...header, migrations: migrations.slice(0, 1) }, event, ['2026-06-01', 'peer.added', '{}', '{}']];
  const databaseUrl = await createDatabase();
  await importInto(
    databaseUrl,
    edited(() => lines.map((line) => `${JSON.stringify(line)}\n`)),
  );
  expect(await query(databaseUrl, 'SELECT type FROM events')).toEqual([{ type: 'peer.added' }]);
  expect(await query(databaseUrl, 'SELECT FROM migrations')).toHaveLength(migrations.length);
});

test('an export made during registrations holds one moment: as many events as issuers', async () => {
  let exporting = true;
  const load = (async () => {
    while (exporting) await world.register({ ctid: contents.ctid });
  })();
  await runServerCommand(['export', file], world.registry.env).finally(() => (exporting = false));
  await load;
  const databaseUrl = await createDatabase();
  expect(await importInto(databaseUrl, file)).toMatchObject({ code: 0 });
  const issuers = await query(databaseUrl, 'SELECT did FROM issuers ORDER BY 1');
  expect(issuers.length).toBeGreaterThan(contents.dids.length);
  const first = `type = 'issuer.registered' AND NOT data @> '{"restored": true}'`;
  expect(await query(databaseUrl, `SELECT did FROM events WHERE ${first} ORDER BY 1`)).toEqual(issuers);
});

test('export replaces no file but an earlier export, and makes no registry where there is none', async () => {
  const other = saved('notes');
  expect((await runServerCommand(['export', other], world.registry.env)).stderr).toContain('not an earlier export');
  expect(readFileSync(other, 'utf8')).toBe('notes');
  const { stderr } = await runServerCommand(['export', file], embedded(join(folder, 'nothing')));
  expect(stderr).toContain('There is no registry in');
});
