// npm run bench:audit [-- --issuers 35000,350000]
import { spawn } from 'node:child_process';
import { generateKeyPairSync, randomUUID, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { generateKey, signProof } from '../dist/libs/did/src/index.js';
import { figure, progress, Table } from './lookups/report.js';
import { memoryOf } from './processes.js';
import { CE, query, withWorkbench } from './registry.js';

const USAGE_REPORTER = new URL('bulk-usage.js', import.meta.url).href;
const FLOOR_CHECKS = 5000;
const CHANGES = 20;

const { values: flags } = parseArgs({ options: { issuers: { type: 'string', default: '35000,350000' } } });

// One organization for each issuer, each with a did:key and a proof that holds.
const SEED = `
  WITH seed AS (
    SELECT * FROM json_to_recordset($1) AS seed (id uuid, org text, did text, method text, jwk jsonb, print text, jwt text)
  ), organizations AS (
    INSERT INTO organizations (org_ctid, name, legal_name, homepage, image, registry_uri, record_hash, status, search_text, approved_at, checked_at)
    SELECT org, 'College ' || left(print, 8), 'College ' || left(print, 8) || ', Inc.', 'https://college.example',
      'https://college.example/logo.png', 'https://credentialengineregistry.org/resources/' || org, '', 'approved', '', now(), now() FROM seed
  ), challenges AS (
    INSERT INTO challenges (id, org_ctid, did, verification_method, thumbprint, audience, issued_at, expires_at, state)
    SELECT id, org, did, method, print, 'http://localhost', now(), now(), 'used' FROM seed
  ), proofs AS (
    INSERT INTO proofs (challenge_id, org_ctid, did, verification_method, jwk, thumbprint, jwt, proven_at, state)
    SELECT id, org, did, method, jwk, print, jwt, now(), 'applied' FROM seed
  ), issuers AS (
    INSERT INTO issuers (did, org_ctid, search_text, registered_at, updated_at) SELECT did, org, '', now(), now() FROM seed
  )
  INSERT INTO issuer_keys (proof_id, did, org_ctid, verification_method, jwk, thumbprint, added_at)
  SELECT id, did, org, method, jwk, print, now() FROM seed`;

function newIssuer() {
  const { did, privateKey } = generateKey();
  const [id, org, method] = [randomUUID(), `ce-${randomUUID()}`, `${did}#${did.slice('did:key:'.length)}`];
  const challenge = { challenge: id, did: method, aud: 'http://localhost', iat: 1, exp: 2, ctid: org };
  const { publicKeyJwk: jwk, thumbprint: print } = privateKey;
  return { id, org, did, method, jwk, print, jwt: signProof(challenge, privateKey) };
}

/** A registry as the upgrade to the log finds it. */
async function seed({ startRegistry }, count) {
  const { databaseUrl, stop } = await startRegistry();
  await stop();
  for (let done = 0; done < count; done += 2500) {
    const issuers = Array.from({ length: Math.min(2500, count - done) }, newIssuer);
    await query(databaseUrl, SEED, [JSON.stringify(issuers)]);
  }
  await query(databaseUrl, 'TRUNCATE logs, log_entries, log_tiles, log_queue, log_witnesses; ANALYZE');
  return databaseUrl;
}

function msPerCheck() {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const signed = Buffer.alloc(600);
  const signature = sign(null, signed, privateKey);
  const start = performance.now();
  for (let count = 0; count < FLOOR_CHECKS; count++)
    if (!verify(null, signed, publicKey, signature)) throw new Error('A signature is wrong.');
  return (performance.now() - start) / FLOOR_CHECKS;
}

const presentLog = async ({ url }) => (await (await fetch(`${url}/log/status`)).json()).logs.at(-1);

async function timeUntil(isDone, everyMs) {
  const start = performance.now();
  while (!(await isDone())) await sleep(everyMs);
  return performance.now() - start;
}

/** From a change's answer to a checkpoint that has it. */
async function slowestChange(server) {
  const times = [];
  for (let count = 0; count < CHANGES; count++) {
    const { size } = await presentLog(server);
    await sleep(Math.random() * 400);
    await fetch(`${server.url}/api/v1/peers`, {
      method: 'POST',
      headers: { authorization: `Bearer ${server.adminToken}`, 'content-type': 'application/json' },
      body: JSON.stringify({ entityId: `https://peer-${count}.example` }),
    });
    times.push(await timeUntil(async () => (await presentLog(server)).size > size, 10));
  }
  return Math.max(...times);
}

async function audit(server, state) {
  const start = performance.now();
  const args = ['--import', USAGE_REPORTER, CE, 'iir', 'audit', '--json', '--url', server.url, '--state', state];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit', 'pipe'], env: {} });
  const [report, usage] = await Promise.all([json(child.stdout), json(child.stdio[3]), once(child, 'close')]);
  if (!report.passed) throw new Error(`The audit failed: ${JSON.stringify(report).slice(0, 2000)}`);
  return { ms: performance.now() - start, ...usage };
}

await withWorkbench(async (workbench) => {
  const table = new Table('transparency log');
  for (const count of flags.issuers.split(',').map(Number)) {
    const of = `${figure(count)} issuers`;
    progress(`seeding ${of}`);
    const server = await workbench.startRegistry({ databaseUrl: await seed(workbench, count) });
    const fill = await timeUntil(async () => (await presentLog(server)).size >= 2 * count + 3, 200);
    table.note(
      `entering ${of}`,
      `${figure(fill / 1000, 1)} s, with the server at most ${figure(memoryOf(server.pid).peak)} MB`,
    );
    const slowest = await slowestChange(server);
    table.check(
      `slowest of ${CHANGES} changes to reach a checkpoint`,
      'under 2 s',
      `**${figure(slowest)} ms**`,
      slowest < 2000,
    );

    const state = join(workbench.folder, `state-${count}`);
    const floor = count * Math.min(msPerCheck(), msPerCheck(), msPerCheck());
    const [first, again] = [await audit(server, state), await audit(server, state)];
    table.atMost(`first audit of ${of}`, 5, 'times their bare signature checks', first.ms, floor);
    table.note('the next audit', `${figure(again.ms / 1000, 1)} s`);
    const megabytes = Math.max(first.megabytes, again.megabytes);
    table.check(`audit of ${of}, memory`, 'under 400 MB', `**${figure(megabytes)} MB**`, megabytes < 400);
    await server.stop();
  }
  console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  table.print();
});
