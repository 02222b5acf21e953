import { writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { signProof } from '@app/did';
import { verifierOf } from '../publication/verifier.js';
import { sends } from '../stand-ins/answers.js';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { startDidHost } from '../stand-ins/did-host.js';
import { startRegistryAssistant } from '../stand-ins/registry-assistant.js';
import { startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { succeeded } from '../support/api.js';
import { documentWith, newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, signUp } from '../support/people.js';
import { scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { subscribe } from './subscription.js';

const folder = scratchFolder();
let world: World;
let receiver: WebhookReceiver;
let assistant: Awaited<ReturnType<typeof startRegistryAssistant>>;

beforeAll(async () => {
  [receiver, assistant] = await Promise.all([startWebhookReceiver(), startRegistryAssistant()]);
  world = await startWorld({ env: { ...assistant.env, IIR_ORGANIZATIONS_DIR: folder } });
});
afterAll(() => Promise.all([world.stop(), receiver.close(), assistant.close()]));

const get = async (path: string, token?: string) => succeeded(await world.api('GET', path, undefined, token));
const lifeCycle = (status: string) => ({
  'ceterms:lifeCycleStatusType': { 'ceterms:targetNode': `lifeCycle:${status}` },
});

async function hookThat(answer: ReturnType<typeof sends>) {
  const ctid = await world.addOrganization();
  const hook = await subscribe(world, receiver.inbox(answer), ctid);
  const becomes = (state: object) =>
    eventually(async () => expect((await get(`webhooks?ctid=${ctid}`)).items).toMatchObject([state]));
  return { ...hook, ctid, becomes };
}

test('410 switches a webhook off, its messages wait, and its owner switches it on again', async () => {
  const hook = await hookThat(sends(410));
  await world.register({ ctid: hook.ctid });
  await hook.becomes({ disabledReason: 'gone', madeBy: 'Admin token' });
  await world.register({ ctid: hook.ctid });
  expect((await world.api('POST', `${hook.path}/test`)).status).toBe(409);
  expect(hook.ids()).toHaveLength(1);

  hook.inbox.answer = sends(204);
  expect(succeeded(await world.api('POST', `${hook.path}/enable`))).not.toHaveProperty('disabledAt');
  await hook.settled();
  expect(new Set(hook.ids()).size).toBe(2);
});

test('Retry-After holds back every message for that receiver', async () => {
  const hook = await hookThat(sends(429, '', { 'retry-after': '3600' }));
  await world.register({ ctid: hook.ctid });
  await hook.becomes({ failingSince: expect.any(String) });
  await hook.latest({ attempts: [{ responseStatus: 429 }] });
  const witness = await subscribe(world, receiver.inbox(), hook.ctid);
  await world.register({ ctid: hook.ctid });
  await witness.latest({ status: 'delivered' });
  expect((await hook.log()).map(({ attempts }) => attempts.length)).toEqual([0, 1]);
  const paused = "SELECT FROM webhooks WHERE id = $1 AND paused_until > now() + interval '50 minutes'";
  expect(await world.registry.sql(paused, [hook.id])).toHaveLength(1);
});

test('a webhook that has failed for three days is switched off', async () => {
  const hook = await hookThat(sends(500));
  await world.registry.sql("UPDATE webhooks SET failing_since = now() - interval '73 hours' WHERE id = $1", [hook.id]);
  await world.register({ ctid: hook.ctid });
  await hook.becomes({ disabledReason: 'failing' });
});

test("an organization's people read no operator's address, in the event log or beside a webhook", async () => {
  const ctid = await world.addOrganization();
  const [operator, admin] = await Promise.all([signUp(world.url, { name: 'Olive' }), signUp(world.url)]);
  await makeOperator(world.registry, operator);
  for (const person of [operator, admin]) await join(world.registry, person, ctid, 'admin');
  succeeded(await world.api('POST', 'webhooks', { ctid, url: receiver.inbox().url }, operator.token));
  const { token } = succeeded(await world.api('POST', 'tokens', { name: 'Platform', ctids: [ctid] }, admin.token));

  const seenWith = async (token: string) =>
    JSON.stringify([await get(`events?ctid=${ctid}`, token), await get(`webhooks?ctid=${ctid}`, token)]);
  for (const seen of [await seenWith(admin.token), await seenWith(token)]) {
    expect([operator.email, '"madeBy":"Olive"', admin.email].map((text) => seen.includes(text))).toEqual([
      false,
      true,
      true,
    ]);
  }
  expect(await seenWith(world.registry.adminToken)).toContain(operator.email);
});

test("a request shows its record's life cycle, and a disabled person's cannot be approved", async () => {
  const person = await signUp(world.url);
  const asked = { ctid: world.addRecord({ record: lifeCycle('Ceased') }), legalName: 'Closed College' };
  const { id } = succeeded(await world.api('POST', 'organizations', asked, person.token));
  expect((await get('onboarding-requests')).items[0]).toMatchObject({ id, lifeCycleStatus: 'ceased' });
  succeeded(await world.api('PATCH', `people/${person.id}`, { disabled: true }));
  expect((await world.api('POST', `onboarding-requests/${id}/approve`, {})).body).toMatchObject({
    status: 409,
    detail: expect.stringContaining('disabled'),
  });
});

test('a plain did.json that an object store calls aws-chunked is read', async () => {
  const host = await startDidHost();
  const [did, key] = [host.did(), newKey()];
  host.serve(did, sends(200, JSON.stringify(documentWith(did, { key })), { 'content-encoding': 'aws-chunked' }));
  expect((await world.register({ did, key }).finally(host.close)).issuer.status).toBe('active');
});

test("TRQP reads Python's UTC, and a trust mark has its type under both names", async () => {
  const [{ did }, verifier] = [await world.register(), verifierOf(world.registry)];
  expect((await verifier.ask('authorization', did, '2026-06-01T00:00:00+00:00')).body.authorized).toBe(true);
  expect(await verifier.verified(await verifier.mark(did))).toMatchObject({
    id: verifier.markType,
    trust_mark_type: verifier.markType,
  });
});

test("the official client's routes take the very proof that is saved, and no other", async () => {
  const [host, key, ctid] = [await startDidHost(), newKey(), await world.addOrganization()];
  host.serve(host.did(), documentWith(host.did(), { key }));
  const challenge = await world.challengeFor(ctid, host.did(), key);
  const statuses = async (jwt: string) => [
    (await world.api('POST', '/iir-api/validateJwt', { Jwt: jwt, ChallengeId: challenge.challenge })).status,
    (
      await world.api('POST', '/iir-api/saveChallengeToken', {
        Token: jwt,
        ChallengeId: challenge.challenge,
        Ctid: ctid,
      })
    ).status,
  ];
  const jwt = signProof(challenge, key);
  expect([await statuses(jwt), await statuses(jwt), await statuses(signProof(challenge, newKey()))]).toEqual([
    [200, 200],
    [200, 200],
    [409, 409],
  ]);
  await host.close();
});

test("actions wait for the anchor's CTID, name a private community, and are never sent for a folder's organization", async () => {
  const local = newCtid();
  writeFileSync(joinPath(folder, 'local.json'), JSON.stringify(organizationRecord(local, 'Local College')));
  await world.register({ ctid: await world.addOrganization({ ctid: local }) });
  const { ctid } = await world.register();
  expect((await get('registration-actions')).waitingBecause).toContain('IIR_ANCHOR_CTID');
  expect(assistant.requestsFor(ctid)).toEqual([]);

  const anchor = newCtid();
  const env = {
    IIR_ANCHOR_CTID: anchor,
    IIR_CREDENTIAL_REGISTRY_URL: `${world.credentialRegistry.url}/state`,
    IIR_MONITOR_INTERVAL_SECONDS: '2',
  };
  await world.registry.restart({ env });
  await eventually(async () => (await get('registration-actions')).counts.waiting === 0);
  expect(assistant.requestsFor(ctid)).toMatchObject([{ Registry: 'state', PublishForOrganizationIdentifier: anchor }]);
  expect(assistant.requestsFor(local)).toEqual([]);
  expect((await get('registration-actions?status=withheld')).items).toMatchObject([{ ctid: local }]);
});

test('the monitor tells of a record that ceases or is deleted, and its issuers stay served', async () => {
  const [ceasing, deleted] = [await world.register(), await world.register()];
  world.addRecord({ ctid: ceasing.ctid, record: lifeCycle('Ceased') });
  world.credentialRegistry.remove(deleted.ctid);
  await eventually(async () => (await get('organizations?only=ended')).items.length === 2);
  for (const [{ ctid, did }, lifeCycleStatus] of [
    [ceasing, 'ceased'],
    [deleted, 'deleted'],
  ] as const) {
    expect(await get(`organizations/${ctid}`)).toMatchObject({ lifeCycleStatus, status: 'approved' });
    expect((await get(`events?ctid=${ctid}`)).items[0]).toMatchObject({
      type: 'organization.life_cycle_changed',
      data: { lifeCycleStatus },
    });
    expect(await verifierOf(world.registry).fetchStatus(did)).toBe(200);
  }
});
