import { hangs, sends } from '../stand-ins/answers.js';
import { startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';
import { subscribe } from '../background/subscription.js';

let world: World;
let receiver: WebhookReceiver;
let second: Registry | undefined;
beforeAll(async () => {
  [world, receiver] = await Promise.all([startWorld(), startWebhookReceiver()]);
});
afterAll(() => Promise.all([world.stop(), second?.stop(), receiver.close()]));

async function watchedIssuer(answer = sends(204)) {
  const { did, ctid } = await world.register();
  const hook = await subscribe(world, receiver.inbox(answer), ctid);
  return { did, hook, change: (year: number) => world.api('PATCH', issuerPath(did), { validUntil: `${year}-01-01` }) };
}

test('a change whose job cannot be stored does not happen', async () => {
  const { did, hook } = await watchedIssuer();
  await world.registry.sql(
    "ALTER TABLE pgboss.job ADD CONSTRAINT refuse CHECK (data->>'queue' <> 'webhooks') NOT VALID",
  );
  const answer = await callApi(
    world.url,
    'POST',
    issuerPath(did, 'revoke'),
    { reason: 'retired' },
    world.registry.adminToken,
  );
  await world.registry.sql('ALTER TABLE pgboss.job DROP CONSTRAINT refuse');

  expect(answer.status).toBe(500);
  expect((await world.api('GET', issuerPath(did))).body.status).toBe('active');
  expect(await hook.log()).toEqual([]);
});

test('deliveries go on after the database has dropped every connection', async () => {
  const { hook, change } = await watchedIssuer(sends(503));
  succeeded(await change(2100));
  await hook.latest({ attempts: expect.arrayContaining([expect.objectContaining({ responseStatus: 503 })]) });
  await world.registry.sql(
    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'iir-server'",
  );
  hook.inbox.answer = sends(204);
  await hook.latest({ status: 'delivered' });
});

test("after kill -9, and without the queue's own schema as after an import, what waited is delivered", async () => {
  const { hook, change } = await watchedIssuer(hangs);
  succeeded(await change(2100));
  await eventually(() => hook.inbox.requests.length === 1);
  await world.registry.kill();
  await world.registry.sql('DROP SCHEMA pgboss CASCADE');
  await world.registry.sql(
    `INSERT INTO webhook_deliveries (webhook_id, body, status, created_at)
     SELECT $1, '{}', 'delivered', now() - days * interval '1 day' FROM unnest(ARRAY[29, 31]) days`,
    [hook.id],
  );

  hook.inbox.answer = sends(204);
  await world.registry.restart({ clockOffsetSeconds: 31 });
  await hook.settled();

  expect(hook.ids().at(-1)).toBe(hook.ids()[0]);
  expect(hook.ids().length).toBeGreaterThan(1);
  // Of the two old entries, the one past 30 days is pruned.
  await eventually(async () => expect(await hook.log()).toHaveLength(2));
});

describe('with a second server', () => {
  beforeAll(async () => {
    second = await startRegistry({ databaseUrl: world.registry.databaseUrl, clockOffsetSeconds: 31 });
  });

  test('each message is sent once', async () => {
    const { did, hook } = await watchedIssuer();
    const batch = (url: string, century: number) => {
      const rows = Array.from({ length: 50 }, (_, year) => ({ did, validUntil: `${century + year}-01-01` }));
      return callApi(url, 'POST', 'batches/issuer-updates', { rows }, world.registry.adminToken);
    };
    await Promise.all([
      batch(world.url, 2100),
      batch(second!.url, 2200),
      batch(world.url, 2300),
      batch(second!.url, 2400),
    ]);
    await hook.settled();

    expect(hook.ids()).toHaveLength(200);
    expect(new Set(hook.ids()).size).toBe(200);
  });

  test('a job that a killed server held is taken up by the other once it has expired', async () => {
    const { hook, change } = await watchedIssuer(hangs);
    process.kill(second!.pid, 'SIGSTOP');
    try {
      succeeded(await change(2100));
      await eventually(() => hook.inbox.requests.length === 1);
      await world.registry.kill();
    } finally {
      process.kill(second!.pid, 'SIGCONT');
    }

    hook.inbox.answer = sends(204);
    // A minute passes, for the job and for the delivery's lease.
    await world.registry.sql("UPDATE webhook_deliveries SET due_at = due_at - interval '1 minute'");
    await world.registry.sql("UPDATE pgboss.job SET started_on = started_on - interval '1 minute'");
    await eventually(() => hook.inbox.requests.length === 2);
    expect(hook.ids()[1]).toBe(hook.ids()[0]);
  });
});
