import type { PrivateKey } from '@app/did';
import { heldAnswer, resets, sends, sendsGarbage } from '../stand-ins/answers.js';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { subscribe } from './subscription.js';

let world: World;
let host: DidHost;
let receiver: WebhookReceiver;
beforeAll(async () => {
  const env = { IIR_MONITOR_INTERVAL_SECONDS: '1' };
  [world, host, receiver] = await Promise.all([startWorld({ env }), startDidHost(), startWebhookReceiver()]);
});
afterAll(() => Promise.all([world.stop(), host.close(), receiver.close()]));

async function webIssuer() {
  const [did, key] = [host.did(newCtid()), newKey()];
  const publish = (keys: Record<string, PrivateKey>, more = {}) =>
    host.serve(did, { ...documentWith(did, keys), ...more });
  publish({ a: key });
  const { ctid } = await world.register({ did, key });
  const read = async () => succeeded(await world.api('GET', issuerPath(did)));
  return {
    did,
    ctid,
    key,
    publish,
    read,
    becomes: (expected: object) => eventually(async () => expect(await read()).toMatchObject(expected)),
    eventTypes: async () => (await read()).history.map(({ type }: { type: string }) => type),
    fetchStatus: async () => (await world.api('GET', `/oidfed/federation_fetch?sub=${encodeURIComponent(did)}`)).status,
    /** One whole check, at least, lies between now and then. */
    checkedAgain() {
      const before = host.requestCount(did);
      return eventually(() => host.requestCount(did) >= before + 2);
    },
  };
}

test('a new key raises one warning with its event and webhook, is not trusted, and a proof clears it', async () => {
  const { did, ctid, key, ...issuer } = await webIssuer();
  const hook = await subscribe(world, receiver.inbox(), ctid);
  const added = newKey();
  issuer.publish({ a: key, b: added });
  await issuer.becomes({ warnings: [{ code: 'key_unproven' }], verificationMethods: [`${did}#a`] });
  await issuer.checkedAgain();
  await hook.settled();
  expect(await issuer.eventTypes()).toEqual(['issuer.registered', 'issuer.warning']);
  expect(hook.messages()).toMatchObject([
    { type: 'issuer.warning', data: { did, ctid, code: 'key_unproven', thumbprint: added.thumbprint } },
  ]);

  await world.register({ ctid, did, key: added });
  await issuer.becomes({ warnings: [], verificationMethods: [`${did}#a`, `${did}#b`] });

  issuer.publish({ b: added });
  await issuer.becomes({
    status: 'active',
    warnings: [{ code: 'key_gone' }],
    verificationMethods: [`${did}#b`],
    retiredKeys: [{ thumbprint: key.thumbprint, reason: 'retired' }],
  });
});

test('an issuer whose only key was replaced is not served until it proves the new one', async () => {
  const { did, ctid, key, ...issuer } = await webIssuer();
  const replacement = newKey();
  issuer.publish({ a: replacement });
  await issuer.becomes({
    status: 'unproven',
    keys: [],
    retiredKeys: [{ thumbprint: key.thumbprint, reason: 'superseded' }],
  });
  expect((await issuer.read()).warnings.map(({ code }: { code: string }) => code).sort()).toEqual([
    'key_replaced',
    'key_unproven',
  ]);
  await eventually(async () => (await issuer.fetchStatus()) === 404);

  await world.register({ ctid, did, key: replacement });
  await issuer.checkedAgain();
  expect(await issuer.read()).toMatchObject({ status: 'active', warnings: [] });
  expect(await issuer.fetchStatus()).toBe(200);
});

test('a key whose private part is published is retired as compromised', async () => {
  const { key, ...issuer } = await webIssuer();
  issuer.publish({ a: key }, { backup: key.keyObject.export({ format: 'jwk' }) });
  await issuer.becomes({
    status: 'unproven',
    retiredKeys: [{ reason: 'compromised' }],
    warnings: [{ detail: expect.stringMatching(/private part/) }],
  });
});

test('a document that stays unreachable, in whichever way, raises one warning and removes nothing', async () => {
  const outages = [sends(404), sends(500), sends(200, '<html>'), { id: 'did:web:other.example' }, resets, sendsGarbage];
  await Promise.all(
    outages.map(async (outage) => {
      const { did, key, ...issuer } = await webIssuer();
      host.serve(did, outage);
      await issuer.becomes({ warnings: [{ code: 'unreachable' }] });
      await issuer.checkedAgain();
      expect(await issuer.read()).toMatchObject({ status: 'active', retiredKeys: [] });
      expect(await issuer.fetchStatus()).toBe(200);

      issuer.publish({ a: key });
      await issuer.becomes({ warnings: [] });
      expect(await issuer.eventTypes()).toEqual(['issuer.registered', 'issuer.warning', 'issuer.warning_cleared']);
    }),
  );
});

test('a key that is proven while an older document is on its way is not retired by it', async () => {
  const { did, ctid, key, ...issuer } = await webIssuer();
  const older = heldAnswer(sends(200, JSON.stringify(documentWith(did, { a: key, other: newKey() }))));
  const before = host.requestCount(did);
  host.serve(did, older.listener);
  await eventually(() => host.requestCount(did) > before);

  const added = newKey();
  issuer.publish({ a: key, b: added });
  await world.register({ ctid, did, key: added });
  older.release();
  await issuer.checkedAgain();
  expect(await issuer.read()).toMatchObject({ verificationMethods: [`${did}#a`, `${did}#b`], retiredKeys: [] });
});

test('a revoked DID is no longer watched, and a restored one is again', async () => {
  const { did, ctid, key, ...issuer } = await webIssuer();
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));
  expect(await world.registry.sql('SELECT did FROM did_checks WHERE did = $1', [did])).toEqual([]);

  await world.register({ ctid, did, key, restore: true });
  issuer.publish({});
  await issuer.becomes({ status: 'unproven', warnings: [{ code: 'key_gone' }] });
});

test("a record's new homepage is published, and its new name waits for an operator", async () => {
  const { did, ctid } = await world.register();
  const homepage = 'https://new.college.example/';
  world.credentialRegistry.serve(
    ctid,
    organizationRecord(ctid, 'Renamed College', { 'ceterms:subjectWebpage': homepage }),
  );
  await eventually(
    async () => (await world.api('GET', `organizations/${ctid}`)).body.pendingName === 'Renamed College',
  );
  expect((await world.api('GET', issuerPath(did))).body).toMatchObject({ name: 'Example College', homepage });

  succeeded(await world.api('POST', `organizations/${ctid}/accept-name`, {}));
  expect((await world.api('GET', issuerPath(did))).body.name).toBe('Renamed College');
});

test('a record that is gone or cannot be read changes nothing', async () => {
  await Promise.all(
    [sends(404), sends(500), sends(200, '{}'), resets].map(async (answer) => {
      const { did, ctid, issuer } = await world.register();
      let reads = 0;
      world.credentialRegistry.serve(ctid, (request, response) => (reads++, answer(request, response)));
      await eventually(() => reads >= 2);
      expect((await world.api('GET', issuerPath(did))).body).toEqual(issuer);
    }),
  );
  expect(world.registry.output()).not.toContain('background work failed');
});
