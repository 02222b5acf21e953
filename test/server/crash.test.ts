import { setTimeout as sleep } from 'node:timers/promises';
import { generateKey, signProof } from '@app/did';
import fc from 'fast-check';
import { type Inbox, startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { query } from '../support/database.js';
import { startWorld, type World } from '../support/issuers.js';
import { scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { anchorKeys, embedded, embeddedUrl, postmasterPid } from '../support/embedded.js';
import { childrenOf } from '../support/processes.js';

const KILLS = Number(process.env.IIR_SOAK_KILLS ?? 3);
const SEED = Number(process.env.IIR_SOAK_SEED ?? 1);
const REGISTRANTS = 8;
const VICTIMS = ['server', 'database', 'both'] as const;

/** Each finds what a half-made change would leave behind. */
const HALF_MADE = {
  'a used challenge without its proof, or the reverse': `
    SELECT id FROM challenges LEFT JOIN proofs ON challenge_id = id
    WHERE (challenges.state = 'used') <> (challenge_id IS NOT NULL) AND challenges.state <> 'void'`,
  'an applied proof without its key': `
    SELECT proofs.did FROM proofs LEFT JOIN issuer_keys ON proof_id = challenge_id WHERE state = 'applied' AND proof_id IS NULL`,
  'an issuer without a key': 'SELECT did FROM issuers EXCEPT SELECT did FROM issuer_keys',
  'an issuer without its one event, or the reverse': `
    SELECT did FROM (SELECT did FROM events WHERE type = 'issuer.registered') AS registered FULL JOIN issuers USING (did)
    GROUP BY did HAVING count(registered.did) <> 1 OR count(issuers.did) <> 1`,
  'a revocation without its event, or the reverse': `
    SELECT did FROM issuers WHERE (status = 'revoked') <> (did IN (SELECT did FROM events WHERE type = 'issuer.revoked'))`,
  'an issuer without its RegistrationAction': 'SELECT did FROM issuers EXCEPT SELECT did FROM registration_actions',
};

const dataDir = scratchFolder();
const acknowledged = { proofs: [] as string[], issuers: [] as string[], revocations: [] as string[] };
const unexpected: unknown[] = [];
let interrupted = 0;
let running = true;
let world: World;
let receiver: WebhookReceiver;
let inbox: Inbox;

beforeAll(async () => {
  receiver = await startWebhookReceiver();
  inbox = receiver.inbox();
  world = await startWorld({ env: { ...embedded(dataDir), IIR_RATE_LIMIT: '0' } });
  succeeded(await world.api('POST', 'webhooks', { url: inbox.url }));
});
afterAll(async () => {
  running = false;
  await world.stop();
  await receiver.close();
});

/** A broken connection and a 503 are what a kill may cause. Any other refusal is a fault. */
async function post(path: string, body: object) {
  const answer = await callApi(world.url, 'POST', path, body, world.registry.adminToken);
  if (answer.status >= 300 && answer.status !== 503) {
    unexpected.push([
      path,
      answer.body,
      world.registry
        .output()
        .match(/.*request failed.*/g)
        ?.at(-1),
    ]);
  }
  return succeeded(answer);
}

async function keepRegistering(ctid: string): Promise<void> {
  for (let turn = 1; running; turn++) {
    const { did, privateKey } = generateKey();
    let begun = false;
    try {
      const { challenges } = await post('challenges', { ctid, did });
      begun = true;
      await post('proofs', { jwt: signProof(challenges[0], privateKey) });
      acknowledged.proofs.push(did);
      await post('issuers', { ctid, did });
      acknowledged.issuers.push(did);
      if (turn % 4 > 0) continue;
      await post(issuerPath(did, 'revoke'), { reason: 'retired' });
      acknowledged.revocations.push(did);
    } catch {
      if (begun) interrupted++;
      await sleep(100);
    }
  }
}

async function killAndRecover(victim: (typeof VICTIMS)[number]): Promise<void> {
  const postmaster = postmasterPid(dataDir);
  const database = victim === 'server' ? [] : [postmaster, ...childrenOf(postmaster)];
  for (const pid of database) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // It ended by itself when it lost the postmaster.
    }
  }
  // A server whose database was killed must recover without help.
  if (victim === 'database') return void (await eventually(() => postmasterPid(dataDir) !== postmaster));
  await world.registry.kill();
  await world.registry.restart();
}

async function untilRegistrationsFlow(): Promise<void> {
  const wanted = acknowledged.issuers.length + 2 * REGISTRANTS;
  await eventually(() => acknowledged.issuers.length >= wanted, { timeoutMs: 90_000 });
}

const column = async (sql: string) =>
  (await query(embeddedUrl(dataDir), sql)).map((row) => Object.values(row)[0] as string);

const webhooks = () =>
  inbox.requests.map(({ body }) => JSON.parse(body)).map(({ type, data }) => `${type} ${data.did}`);

function missing(wanted: string[], found: string[]): string[] {
  const present = new Set(found);
  return wanted.filter((entry) => !present.has(entry));
}

test(
  `${KILLS} kills during concurrent registrations lose nothing that was acknowledged, and no webhook`,
  async () => {
    const keys = await anchorKeys(world.url);
    const ctids = [await world.addOrganization(), await world.addOrganization()];
    const registrants = Array.from({ length: REGISTRANTS }, (_, index) => keepRegistering(ctids[index % 2]));
    const delays = fc.sample(fc.noBias(fc.nat(400)), { seed: SEED, numRuns: KILLS });
    for (const [index, delay] of delays.entries()) {
      await untilRegistrationsFlow();
      await sleep(delay);
      await killAndRecover(VICTIMS[index % VICTIMS.length]);
    }
    await untilRegistrationsFlow();
    running = false;
    await Promise.all(registrants);

    expect(unexpected).toEqual([]);
    expect(interrupted).toBeGreaterThan(0);
    expect(await anchorKeys(world.url)).toEqual(keys);
    expect(missing(acknowledged.proofs, await column('SELECT did FROM proofs'))).toEqual([]);
    expect(missing(acknowledged.issuers, await column('SELECT did FROM issuers'))).toEqual([]);
    expect(missing(acknowledged.revocations, await column("SELECT did FROM issuers WHERE status = 'revoked'"))).toEqual(
      [],
    );
    for (const [fault, sql] of Object.entries(HALF_MADE)) expect([fault, await column(sql)]).toEqual([fault, []]);
    const active = await column("SELECT did FROM issuers WHERE status = 'active'");
    expect((await world.api('GET', '/oidfed/federation_list')).body.sort()).toEqual(active.sort());
    const events = await column(
      "SELECT type || ' ' || did FROM events WHERE type IN ('issuer.registered', 'issuer.revoked')",
    );
    await eventually(() => expect(missing(events, webhooks())).toEqual([]), {
      timeoutMs: 100_000 + KILLS * 5000,
      intervalMs: 250,
    });
    expect(missing(webhooks(), events)).toEqual([]);

    if (!process.env.IIR_SOAK_KILLS) return;
    const counts = Object.fromEntries(Object.entries(acknowledged).map(([name, { length }]) => [name, length]));
    const repeatedWebhooks = webhooks().length - events.length;
    console.log({
      kills: KILLS,
      seed: SEED,
      acknowledged: counts,
      interrupted,
      webhooks: events.length,
      repeatedWebhooks,
    });
  },
  120_000 + KILLS * 60_000,
);
