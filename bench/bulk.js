// npm run bench:bulk [-- --rows 10000,100000 --organizations 2000]
import { spawn, spawnSync } from 'node:child_process';
import { generateKeyPairSync, randomUUID, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { writeBulkFiles } from './bulk-files.js';
import { figure, Table } from './lookups/report.js';
import { CE, withWorkbench } from './registry.js';

const USAGE_REPORTER = new URL('bulk-usage.js', import.meta.url).href;
const FLOOR_JWTS = 10_000;

const { values: flags } = parseArgs({
  options: { rows: { type: 'string', default: '10000,100000' }, organizations: { type: 'string', default: '2000' } },
});
const sizes = flags.rows.split(',').map(Number);
const organizations = Number(flags.organizations);
if (![...sizes, organizations].every((count) => Number.isInteger(count) && count > 0)) {
  throw new Error('Give whole numbers, as in --rows 10000,100000 --organizations 2000.');
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function timeOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function timeFloor() {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const did = `did:key:${'z'.repeat(48)}#${'z'.repeat(48)}`;
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  return timeOf(() => {
    for (let count = 0; count < FLOOR_JWTS; count++) {
      const claims = { challenge: randomUUID(), did, aud: 'http://localhost', iat: count, exp: count };
      const signed = Buffer.from(`${encode({ alg: 'EdDSA', kid: did, typ: 'JWT' })}.${encode(claims)}`);
      if (!verify(null, signed, publicKey, sign(null, signed, privateKey))) throw new Error('A signature is wrong.');
    }
  });
}

/** Medians of alternating runs. */
function timeStarts(folder) {
  const timed = (...args) =>
    timeOf(() => {
      if (spawnSync(process.execPath, args, { cwd: folder }).status !== 0) throw new Error(`${args.join(' ')} failed.`);
    });
  writeFileSync(join(folder, 'empty.js'), '');
  const rounds = Array.from({ length: 21 }, () => [timed('empty.js'), timed(CE, '--help')]);
  return { empty: median(rounds.map(([empty]) => empty)), help: median(rounds.map(([, help]) => help)) };
}

async function ce(command, expectedRows, { folder, server }) {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', USAGE_REPORTER, CE, ...command.split(' '), '--json'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
    env: { CE_IIR_URL: server.publicUrl, CE_TOKEN: server.adminToken, CE_CONFIG_DIR: join(folder, 'ce') },
  });
  const [printed, usage, [code]] = await Promise.all([text(child.stdout), json(child.stdio[3]), once(child, 'close')]);
  if (code !== 0 || JSON.parse(printed).succeeded !== expectedRows)
    throw new Error(`ce ${command}: ${printed.slice(0, 2000)}`);
  return { ms: performance.now() - start, ...usage };
}

/** Each size gets a new registry, with a new database and the default rate limit. */
async function upload(rows, workbench, table) {
  const folder = mkdtempSync(join(workbench.folder, 'upload-'));
  writeBulkFiles(folder, { rows, organizations });
  const server = await workbench.startRegistry({ env: { IIR_ORGANIZATIONS_DIR: join(folder, 'records') } });
  const place = { folder, server };
  await ce('iir org add --csv organizations.csv', organizations, place);
  const steps = {
    signing: await ce('iir challenge bulk-sign --csv issuers.csv --output signed.csv', rows, place),
    publishing: await ce('iir issuer-did publish --input signed.csv --yes', rows, place),
  };
  const served = await (await fetch(`${server.url}/oidfed/federation_list`)).json();
  if (served.length !== rows) throw new Error(`The registry serves ${served.length} issuers, not ${rows}.`);
  await server.stop();

  for (const [name, { ms, cpuSeconds, megabytes }] of Object.entries(steps)) {
    const step = `${name} ${figure(rows)} rows`;
    table.note(step, `${figure(ms / 1000, 1)} s, with ${figure(cpuSeconds, 1)} s of CPU in \`ce\``);
    table.check(`${step}, memory of \`ce\``, 'under 250 MB', `**${figure(megabytes)} MB**`, megabytes < 250);
  }
  return steps.signing.ms + steps.publishing.ms;
}

await withWorkbench(async (workbench) => {
  const table = new Table(`bulk registration for ${figure(organizations)} organizations`);
  const floor = median([timeFloor(), timeFloor(), timeFloor()]);
  table.note(`the floor: signing and verifying ${figure(FLOOR_JWTS)} Ed25519 JWTs`, `${figure(floor)} ms`);
  const { empty, help } = timeStarts(workbench.folder);
  table.atMost('`ce --help`', 3, 'times an empty script', help, empty);

  // The limits are set for 10,000 and 100,000 rows. For other sizes they are scaled.
  const [smallest, ...larger] = sizes.toSorted((a, b) => a - b);
  const both = (rows) => `both steps, ${figure(rows)} rows`;
  const base = await upload(smallest, workbench, table);
  table.atMost(both(smallest), (7 * smallest) / FLOOR_JWTS, 'times the floor', base, floor);
  for (const rows of larger) {
    const limit = (12 * rows) / (10 * smallest);
    table.atMost(both(rows), limit, `times ${figure(smallest)} rows`, await upload(rows, workbench, table), base);
  }
  console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  table.print();
});
