import { Webhook } from 'standardwebhooks';
import { hangs, resets, sends, sendsGarbage, tricklesBody, tricklesHeaders } from '../stand-ins/answers.js';
import { startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { issuerPath, succeeded } from '../support/api.js';
import { newCtid, startWorld, type World } from '../support/issuers.js';
import { join, signUp } from '../support/people.js';
import { runServerCommand } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { subscribe } from './subscription.js';

let world: World;
let receiver: WebhookReceiver;
beforeAll(async () => {
  [world, receiver] = await Promise.all([startWorld(), startWebhookReceiver()]);
});
afterEach(() => world.registry.sql('DELETE FROM webhooks'));
afterAll(() => Promise.all([world.stop(), receiver.close()]));

async function organizationHook(answer = sends(204)) {
  const ctid = await world.addOrganization();
  return { ctid, ...(await subscribe(world, receiver.inbox(answer), ctid)) };
}

test("each step of an issuer's life arrives signed, without the note and without who took it", async () => {
  const hook = await organizationHook();
  const { did, ctid } = await world.register({ ctid: hook.ctid });
  succeeded(await world.api('PATCH', issuerPath(did), { validUntil: '2040-01-01' }));
  succeeded(await world.api('POST', issuerPath(did, 'suspend'), { reason: 'policy', note: 'a private remark' }));
  succeeded(await world.api('POST', issuerPath(did, 'reinstate'), { note: 'a private remark' }));
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired', note: 'a private remark' }));
  await hook.settled();

  const inOrder = hook.messages().sort((a, b) => Number(a.data.eventId) - Number(b.data.eventId));
  expect(inOrder).toMatchObject([
    { type: 'issuer.registered', timestamp: expect.stringMatching(/^\d{4}-.*Z$/), data: { did, ctid } },
    { type: 'issuer.updated', data: { did, ctid, changed: ['validUntil'] } },
    { type: 'issuer.suspended', data: { did, ctid, reason: 'policy' } },
    { type: 'issuer.reinstated', data: { did, ctid } },
    { type: 'issuer.revoked', data: { did, ctid, reason: 'retired' } },
  ]);
  expect(JSON.stringify(inOrder)).not.toMatch(/private remark|admin-token|actor/);
  const { body, headers } = hook.inbox.requests[0]!;
  expect(() => new Webhook(hook.secret).verify(`${body} `, headers)).toThrow();
});

test("an organization hears of its own issuers and of the anchor's keys, and an operator of everything", async () => {
  const [own, all] = [await organizationHook(), await subscribe(world, receiver.inbox())];
  await world.register();
  const { kid } = succeeded(await world.api('POST', 'anchor/rotate-key', {}));
  await Promise.all([own.settled(), all.settled()]);

  expect(own.messages()).toMatchObject([{ type: 'anchor.key_rotated', data: { kid } }]);
  expect(
    all
      .messages()
      .map(({ type }) => type)
      .sort(),
  ).toEqual(['anchor.key_rotated', 'issuer.registered']);
});

test('a rotation from the command line is announced by the running server', async () => {
  const hook = await organizationHook();
  expect(await runServerCommand(['rotate-key', '--compromised'], world.registry.env)).toMatchObject({ code: 0 });
  await hook.settled();
  expect(hook.messages()).toMatchObject([{ type: 'anchor.key_rotated', data: { compromised: true } }]);
});

test('a failed delivery is tried again soon with the same id and body, and the log shows both attempts', async () => {
  const hook = await organizationHook((request, response) =>
    sends(hook.inbox.requests.length > 1 ? 200 : 503)(request, response),
  );
  await world.register({ ctid: hook.ctid });
  const delivery = await hook.latest({ status: 'delivered' });

  expect(hook.ids()).toEqual([delivery.id, delivery.id]);
  expect(hook.inbox.requests[1]!.body).toBe(hook.inbox.requests[0]!.body);
  expect(delivery.attempts).toMatchObject([
    { responseStatus: 503, error: expect.stringMatching(/503/) },
    { responseStatus: 200 },
  ]);
});

test('a delivery is given up after its last retry, and can then be sent again by hand', async () => {
  const hook = await organizationHook(sends(500));
  await world.register({ ctid: hook.ctid });
  await eventually(() => hook.inbox.requests.length > 0);
  // Skips the day of retries. An attempt that is under way writes its own count, so this is repeated.
  const { id } = await eventually(async () => {
    await world.registry.sql("UPDATE webhook_deliveries SET failures = 15 WHERE status = 'waiting'");
    return (await hook.log('status=failed'))[0] ?? false;
  });

  hook.inbox.answer = sends(204);
  expect(await world.api('POST', `${hook.path}/deliveries/${id}/redeliver`)).toMatchObject({
    status: 202,
    body: { id, status: 'waiting' },
  });
  await hook.latest({ id, status: 'delivered' });
  expect(new Set(hook.ids())).toEqual(new Set([id]));
});

test('receivers that hang, trickle, reset, redirect or send garbage each get a clear result in the log', async () => {
  const elsewhere = receiver.inbox();
  const failed = (cause: RegExp) => ({
    type: 'webhook.test',
    status: 'failed',
    attempts: [{ error: expect.stringMatching(cause) }],
  });
  const cases = [
    [hangs, failed(/within the limit of 16 s/)],
    [tricklesHeaders, failed(/within the limit of 16 s/)],
    [resets, failed(/closed the connection/)],
    [sendsGarbage, failed(/not valid HTTP/)],
    [sends(307, '', { location: elsewhere.url }), failed(/no redirect is followed/)],
    [tricklesBody, { status: 'delivered' }],
  ] as const;

  await Promise.all(
    cases.map(async ([answer, result]) => {
      const hook = await organizationHook(answer);
      expect((await world.api('POST', `${hook.path}/test`)).status).toBe(202);
      await hook.latest(result);
    }),
  );
  expect(elsewhere.requests).toEqual([]);
});

test('a receiver that hangs on a backlog holds up neither a registration nor another receiver', async () => {
  const stuck = await organizationHook(hangs);
  const { did } = await world.register({ ctid: stuck.ctid });
  const rows = Array.from({ length: 300 }, (_, index) => ({ did, validUntil: `${2100 + index}-01-01` }));
  succeeded(await world.api('POST', 'batches/issuer-updates', { rows }));
  await eventually(() => stuck.inbox.requests.length >= 8);

  const healthy = await subscribe(world, receiver.inbox(), stuck.ctid);
  await world.register({ ctid: stuck.ctid });
  await healthy.latest({ type: 'issuer.registered', status: 'delivered' });

  expect(stuck.inbox.requests.length).toBeLessThan(100);
  expect((await world.api('GET', '/metrics')).body).toContain('iir_queue_depth{queue="webhooks"} 302');
});

test('the secret is shown once and stored sealed, and a deleted webhook gets nothing more', async () => {
  const hook = await organizationHook();
  const { items } = succeeded(await world.api('GET', `webhooks?ctid=${hook.ctid}`));
  expect(items).toEqual([
    { id: hook.id, url: hook.inbox.url, ctid: hook.ctid, madeBy: 'Admin token', createdAt: expect.any(String) },
  ]);
  const stored = [await world.registry.sql('SELECT * FROM webhooks'), await world.registry.sql('SELECT * FROM events')];
  expect(JSON.stringify(stored) + world.registry.output()).not.toContain(hook.secret.slice('whsec_'.length));

  expect((await world.api('DELETE', hook.path)).status).toBe(204);
  await world.register({ ctid: hook.ctid });
  expect(await world.registry.sql('SELECT id FROM webhook_deliveries')).toEqual([]);
  expect((await world.api('DELETE', hook.path)).status).toBe(404);
});

test("an organization's admin and API tokens manage its webhooks and no others", async () => {
  const [own, other, operators] = [
    await organizationHook(),
    await organizationHook(),
    await subscribe(world, receiver.inbox()),
  ];
  const [admin, member] = [await signUp(world.url), await signUp(world.url)];
  await join(world.registry, admin, own.ctid, 'admin');
  await join(world.registry, member, own.ctid);
  const apiToken = succeeded(await world.api('POST', 'tokens', { name: 'platform', ctids: [own.ctid] }));
  const foreign = succeeded(await world.api('POST', `${other.path}/test`));

  for (const { token } of [admin, apiToken]) {
    const status = async (method: string, path: string, body?: object) =>
      (await world.api(method, path, body, token)).status;
    expect(succeeded(await world.api('GET', 'webhooks', undefined, token)).items).toMatchObject([{ id: own.id }]);
    expect(await status('POST', `${own.path}/test`)).toBe(202);
    expect(await status('POST', `${own.path}/deliveries/${foreign.id}/redeliver`)).toBe(404);
    expect(await status('POST', 'webhooks', { url: own.inbox.url })).toBe(403);
    expect(await status('GET', `${other.path}/deliveries`)).toBe(403);
    expect(await status('DELETE', operators.path)).toBe(403);
  }
  expect((await world.api('DELETE', own.path, undefined, member.token)).status).toBe(403);
});

test('an address that cannot or may not be dialled is refused with the cause', async () => {
  const { url } = receiver.inbox();
  for (const [bad, cause] of [
    [url.replace('https', 'http'), /not an HTTPS address/],
    [url.replace('localhost', '127.0.0.1'), /not a public host/],
    [url.replace('localhost', '2130706433'), /not a public host/],
    [url.replace('localhost', 'user:password@localhost'), /user name or password/],
    [`${url}\0x`, /NUL/],
    ['hooks', /not a web address/],
    [url.padEnd(2049, '0'), /2,048/],
  ] as const) {
    expect(await world.api('POST', 'webhooks', { url: bad })).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(cause) },
    });
  }
  expect((await world.api('POST', 'webhooks', { url, ctid: newCtid() })).body.code).toBe('organization_not_found');
  expect((await world.api('GET', 'webhooks/%00/deliveries')).status).toBe(404);
  expect(await world.registry.sql('SELECT id FROM webhooks')).toEqual([]);
});

test('the guard is passed again at every delivery', async () => {
  const hook = await organizationHook();
  await world.registry.sql("UPDATE webhooks SET url = replace(url, 'localhost', '127.0.0.1')");
  await world.api('POST', `${hook.path}/test`);
  await hook.latest({ status: 'failed', attempts: [{ error: expect.stringMatching(/not a public host/) }] });
  expect(hook.inbox.requests).toEqual([]);
});

test('an organization has at most 20 webhooks, also when all are asked for at once, and their list is paged', async () => {
  const body = { url: receiver.inbox().url, ctid: await world.addOrganization() };
  const answers = await Promise.all(Array.from({ length: 21 }, () => world.api('POST', 'webhooks', body)));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(20).fill(201), 409]);

  const first = succeeded(await world.api('GET', 'webhooks?limit=15'));
  const second = succeeded(await world.api('GET', `webhooks?cursor=${first.nextCursor}`));
  expect(second.items).toHaveLength(5);
  expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(20);
});
