import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import { OWN_NAMES } from '../../apps/registry-api/src/platform/database/own-tables.js';
import { createDatabase, query } from '../support/database.js';
import { startWorld, type World } from '../support/issuers.js';
import { runServerCommand, scratchFolder, spawnServer } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { tableNames } from './filled-registry.js';

const RELEASE = new URL('releases/1.0.0/', import.meta.url);
const MAIN = fileURLToPath(new URL('../../dist/apps/registry-api/src/main.js', import.meta.url));
let databaseUrl: string;
let first: World;
let second: World;

beforeAll(async () => {
  databaseUrl = await createDatabase();
  await query(databaseUrl, 'CREATE SCHEMA "Add-ons"; CREATE EXTENSION pg_trgm SCHEMA "Add-ons"; CREATE SCHEMA other');
  first = await startWorld({ databaseUrl });
  second = await startWorld({ databaseUrl: `${databaseUrl}?options=-csearch_path%3Dother` });
});
afterAll(() => Promise.all([first?.stop(), second?.stop()]));

const jobSchemas = async () =>
  (await query(databaseUrl, "SELECT nspname FROM pg_namespace WHERE nspname LIKE 'pgboss%' ORDER BY 1")).map(
    ({ nspname }) => nspname,
  );

function saved(bytes: Uint8Array): string {
  const file = join(scratchFolder(), 'registry.export');
  writeFileSync(file, bytes);
  return file;
}

test('with pg_trgm in a schema of its own, two registries in one database each find their own issuers', async () => {
  for (const world of [first, second]) {
    const { did } = await world.register();
    expect((await world.api('GET', 'issuers?q=ample')).body.items).toEqual([expect.objectContaining({ did })]);
  }
});

test("neither takes the other's jobs, and a queue that 1.0.0 left stays with its registry", async () => {
  const schemas = await jobSchemas();
  expect(schemas).toEqual(['pgboss', expect.stringMatching(/^pgboss_/)]);
  await first.registry.stop();
  await query(databaseUrl, 'COMMENT ON SCHEMA pgboss IS NULL');
  const addJob = async (schema: unknown) => {
    const job = `INSERT INTO ${schema}.job (name, data) VALUES ('turns', '{"queue": "challenges", "key": "all"}')`;
    const [{ id }] = await query(databaseUrl, `${job} RETURNING id`);
    return async () => (await query(databaseUrl, `SELECT FROM ${schema}.job WHERE id = $1`, [id])).length === 0;
  };

  const firstsIsDone = await addJob(schemas[0]);
  await eventually(await addJob(schemas[1]));
  expect(await firstsIsDone()).toBe(false);
  await second.registry.stop();
  await first.registry.restart();
  await eventually(firstsIsDone);
  expect(await jobSchemas()).toEqual(schemas);
});

test('every table and free-standing sequence that the migrations make is known as our own', async () => {
  const made = await query<{ relname: string }>(
    databaseUrl,
    `SELECT relname FROM pg_class WHERE relnamespace = 'other'::regnamespace AND relname <> 'migrations'
       AND (relkind IN ('r', 'p') OR relkind = 'S' AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = pg_class.oid AND deptype IN ('a', 'i')))`,
  );
  expect(OWN_NAMES).toEqual(expect.arrayContaining(['issuers', ...made.map(({ relname }) => relname)]));
});

test("an export through a pipe leaves out others' tables and sequences, and --check tries it", async () => {
  await first.registry.sql(`
    CREATE TABLE issuers_copy AS TABLE issuers;
    CREATE TABLE parcels (id serial, sealed_on date); INSERT INTO parcels (sealed_on) VALUES (now())`);
  const exporting = spawnServer(['export', '-'], first.registry.env);
  exporting.child.stdout.setEncoding('hex');
  expect(await exporting.ended).toBe(0);
  const bytes = Buffer.from(exporting.printed.stdout, 'hex');
  expect(exporting.printed.stderr).toContain(
    'Left out, as no part of the registry: table "issuers_copy", table "parcels".',
  );
  expect(gunzipSync(bytes).toString()).not.toMatch(/issuers_copy|parcels/);
  expect(gunzipSync(bytes).toString()).toContain('{"sequence":"events_id_seq"');

  const TMPDIR = scratchFolder();
  const env = { ...first.registry.env, TMPDIR };
  // Not `spawnServer`, whose process ends with its standard input.
  const checking = promisify(execFile)(process.execPath, [MAIN, 'import', '--check', '-'], { env });
  checking.child.stdin?.end(bytes);
  const cut = runServerCommand(['import', '--check', saved(bytes.subarray(0, -30))], env);
  expect((await checking).stdout).toContain('can be imported');
  expect(await cut).toMatchObject({ code: 1, stderr: expect.stringMatching(/^iir-server: .*damaged.*\n$/) });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('an export of 1.0.0 with a foreign table, column and sequence imports without them', async () => {
  const { secret } = JSON.parse(readFileSync(new URL('expected.json', RELEASE), 'utf8'));
  const text = gunzipSync(readFileSync(new URL('registry.export', RELEASE))).toString();
  const lines = text
    .trim()
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  const anchor = lines.findIndex(({ table }) => table === 'anchor');
  lines[anchor].columns.unshift('remark');
  lines[anchor + 1].unshift('mine');
  lines.splice(anchor + 2, 0, { table: 'anchor_copy', columns: ['a'] }, ['1']);
  lines.push({ sequence: 'countdown', value: '-1' });
  const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const file = saved(gzipSync(`${body}{"sha256":"${createHash('sha256').update(body).digest('hex')}"}\n`));

  const DATABASE_URL = await createDatabase();
  await query(DATABASE_URL, 'CREATE SCHEMA extensions; CREATE EXTENSION pg_trgm SCHEMA extensions');
  expect(await runServerCommand(['import', file], { DATABASE_URL, IIR_SECRET: secret })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('column "anchor.remark", table "anchor_copy", sequence "countdown".'),
  });
  expect(await tableNames(DATABASE_URL)).not.toContain('anchor_copy');
  const [{ generated_ctid }] = await query(DATABASE_URL, 'SELECT generated_ctid FROM anchor');
  expect(lines[anchor + 1]).toContain(generated_ctid);
  expect(await query(DATABASE_URL, 'SELECT FROM issuers')).not.toEqual([]);
});
