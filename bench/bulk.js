// npm run bench:bulk [-- --rows 10000,100000 --organizations 2000]
import { spawn, spawnSync } from 'node:child_process';
import { generateKeyPairSync, randomUUID, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { writeBulkFiles } from './bulk-files.js';
import { startServer } from './server.js';

const CE = fileURLToPath(new URL('../dist/apps/ce-cli/src/main.js', import.meta.url));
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

function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function floorSeconds() {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const did = `did:key:${'z'.repeat(48)}#${'z'.repeat(48)}`;
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  return secondsOf(() => {
    for (let count = 0; count < FLOOR_JWTS; count++) {
      const claims = { challenge: randomUUID(), did, aud: 'http://localhost', iat: count, exp: count };
      const signed = Buffer.from(`${encode({ alg: 'EdDSA', kid: did, typ: 'JWT' })}.${encode(claims)}`);
      if (!verify(null, signed, publicKey, sign(null, signed, privateKey))) throw new Error('A signature is wrong.');
    }
  });
}

/** Medians of alternating runs. */
function startSeconds(folder) {
  const timed = (...args) =>
    secondsOf(() => {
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
    env: { CE_IIR_URL: server.url, CE_TOKEN: server.adminToken, CE_CONFIG_DIR: join(folder, 'ce') },
  });
  const [printed, usage, [code]] = await Promise.all([text(child.stdout), json(child.stdio[3]), once(child, 'close')]);
  if (code !== 0 || JSON.parse(printed).succeeded !== expectedRows)
    throw new Error(`ce ${command}: ${printed.slice(0, 2000)}`);
  return { seconds: (performance.now() - start) / 1000, ...usage };
}

/** Each size gets a new registry, with its database and the default rate limit. */
async function upload(rows, folder) {
  writeBulkFiles(folder, { rows, organizations });
  const server = await startServer({
    IIR_DATA_DIR: join(folder, 'data'),
    IIR_ORGANIZATIONS_DIR: join(folder, 'records'),
  });
  try {
    const place = { folder, server };
    await ce('iir org add --csv organizations.csv', organizations, place);
    const steps = {
      sign: await ce('iir challenge bulk-sign --csv issuers.csv --output signed.csv', rows, place),
      publish: await ce('iir issuer-did publish --input signed.csv --yes', rows, place),
    };
    const served = await (await fetch(`${server.url}/oidfed/federation_list`)).json();
    if (served.length !== rows) throw new Error(`The registry serves ${served.length} issuers, not ${rows}.`);
    for (const [name, { seconds, cpuSeconds, megabytes }] of Object.entries(steps)) {
      console.log(
        `${rows} rows, ${name}: ${seconds.toFixed(1)} s; ce used ${cpuSeconds.toFixed(1)} s of CPU and ${megabytes.toFixed(0)} MB`,
      );
    }
    return {
      rows,
      seconds: steps.sign.seconds + steps.publish.seconds,
      megabytes: Math.max(steps.sign.megabytes, steps.publish.megabytes),
    };
  } finally {
    await server.stop();
  }
}

function judge(what, measured, limit) {
  const isMet = measured <= limit;
  if (!isMet) process.exitCode = 1;
  console.log(
    `${what.padEnd(52)}${measured.toFixed(1).padStart(9)}${String(limit).padStart(8)}  ${isMet ? 'met' : 'MISSED'}`,
  );
}

const root = mkdtempSync(join(tmpdir(), 'iir-bench-'));
try {
  console.log(`Node.js ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, ${organizations} organizations`);
  const floor = median([floorSeconds(), floorSeconds(), floorSeconds()]);
  console.log(`Floor, signing and verifying ${FLOOR_JWTS} Ed25519 JWTs: ${floor.toFixed(2)} s`);
  const { empty, help } = startSeconds(root);
  console.log(`An empty script: ${(empty * 1000).toFixed(0)} ms; ce --help: ${(help * 1000).toFixed(0)} ms`);
  const uploads = [];
  for (const rows of sizes) uploads.push(await upload(rows, mkdtempSync(join(root, 'run-'))));

  // The limits are set for 10,000 and 100,000 rows. For other sizes they are scaled.
  const [first, ...larger] = uploads;
  console.log(`\n${'Target'.padEnd(52)} measured   limit`);
  judge(`${first.rows} rows, in times the floor`, first.seconds / floor, (30 * first.rows) / FLOOR_JWTS);
  for (const { rows, seconds } of larger) {
    judge(`${rows} rows, in times ${first.rows} rows`, seconds / first.seconds, (12 * rows) / (10 * first.rows));
  }
  for (const { rows, megabytes } of uploads) judge(`${rows} rows, peak memory of ce in MB`, megabytes, 250);
  judge('ce --help, in times an empty script', help / empty, 3);
} finally {
  rmSync(root, { recursive: true, force: true });
}
