import { breaksOff, heldAnswer, resets, sends, sendsGarbage } from '../stand-ins/answers.js';
import { confirms, startRegistryAssistant } from '../stand-ins/registry-assistant.js';
import { issuerPath, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';

let world: World;
let assistant: Awaited<ReturnType<typeof startRegistryAssistant>>;
let early: Awaited<ReturnType<World['register']>>;
let overviewWithoutAssistant: unknown;
beforeAll(async () => {
  [world, assistant] = await Promise.all([startWorld(), startRegistryAssistant()]);
  early = await world.register();
  overviewWithoutAssistant = await overview();
  await world.registry.restart({
    env: { ...assistant.env, IIR_ANCHOR_CTID: 'ce-00000000-0000-4000-8000-0000000000aa' },
  });
});
afterAll(() => Promise.all([world.stop(), assistant.close()]));

const overview = async (query = '') => succeeded(await world.api('GET', `registration-actions?${query}`));
const revoke = async (did: string) =>
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));
const sent = (ctid: string) => assistant.requestsFor(ctid).map((request) => request.CredentialingAction);

/** The organization's newest action, once it matches. */
function action(ctid: string, expected: object) {
  return eventually(async () => {
    const found = (await overview()).items.find((item: { ctid: string }) => item.ctid === ctid);
    expect(found).toMatchObject(expected);
    return found;
  });
}

async function registerWith(answer = confirms) {
  const ctid = await world.addOrganization();
  assistant.answer(ctid, answer);
  return world.register({ ctid });
}

test('an action waits while there is no assistant, and is published once there is one', async () => {
  const { did, ctid, issuer } = early;
  expect(overviewWithoutAssistant).toMatchObject({
    assistantConfigured: false,
    counts: { waiting: 1, published: 0, failed: 0 },
    items: [{ did, ctid, status: 'waiting', failures: 0 }],
  });

  const { actionCtid } = await action(ctid, { status: 'published' });
  const anchor = succeeded(await world.api('GET', 'anchor'));
  expect(actionCtid).toMatch(/^ce-[0-9a-f-]{36}$/);
  expect(assistant.requestsFor(ctid)).toMatchObject([{ PublishForOrganizationIdentifier: anchor.ctid }]);
  expect(sent(ctid)).toEqual([
    {
      Type: 'ceterms:RegistrationAction',
      CTID: actionCtid,
      Name: 'Issuer identity registration',
      Description: `The organization proved control of ${did}.`,
      ActionStatusType: 'ActiveActionStatus',
      ActingAgent: [{ CTID: anchor.ctid }],
      Object: [ctid],
      StartDate: issuer.registeredAt.slice(0, 10),
      EvidenceOfAction: `${world.url}/issuers/${encodeURIComponent(did)}`,
    },
  ]);
});

test('a revocation completes the action under its CTID, and registering again makes a new one', async () => {
  const { did, ctid, key } = await registerWith();
  const { actionCtid } = await action(ctid, { status: 'published' });
  const day = (await revoke(did)).updatedAt.slice(0, 10);
  await action(ctid, { actionCtid, status: 'published', endDate: day });
  await world.register({ ctid, key, restore: true });
  const restored = await action(ctid, { status: 'published' });

  expect(restored.actionCtid).not.toBe(actionCtid);
  expect(sent(ctid)).toMatchObject([
    { CTID: actionCtid, ActionStatusType: 'ActiveActionStatus' },
    { CTID: actionCtid, ActionStatusType: 'CompletedActionStatus', EndDate: day },
    { CTID: restored.actionCtid, ActionStatusType: 'ActiveActionStatus' },
  ]);
});

test('a revocation during an attempt is sent only after that attempt has ended', async () => {
  const held = heldAnswer(confirms);
  const { did, ctid } = await registerWith(held.listener);
  await eventually(() => sent(ctid).length === 1);
  const { id } = await action(ctid, { status: 'waiting' });
  await revoke(did);
  await world.api('POST', `registration-actions/${id}/retry`);
  // An action that was queued later goes through, so the revoked one has had its chance.
  await action((await registerWith()).ctid, { status: 'published' });
  expect(sent(ctid)).toHaveLength(1);

  held.release();
  await action(ctid, { status: 'published' });
  expect(sent(ctid).map(({ ActionStatusType }) => ActionStatusType)).toEqual([
    'ActiveActionStatus',
    'CompletedActionStatus',
  ]);
});

test('each kind of failure is shown to the operator, and is retried under the same CTID', async () => {
  const refusal = { Successful: false, Messages: ['Name is\0missing.', `Key: ${assistant.env.IIR_ASSISTANT_API_KEY}`] };
  const cases = [
    [sends(200, JSON.stringify(refusal)), /answered 200: Name is missing. Key: \[the API key\]/],
    [sends(503), /answered 503/],
    [sends(401), /IIR_ASSISTANT_API_KEY/],
    [sends(200, '<html>'), /did not confirm/],
    [sends(200, ' '.repeat(3_000_000)), /did not confirm/],
    [resets, /could not be reached/],
    [breaksOff, /broke off/],
    [sendsGarbage, /could not be reached/],
  ] as const;

  await Promise.all(
    cases.map(async ([answer, cause]) => {
      const { ctid } = await registerWith(answer);
      await action(ctid, { status: 'waiting', lastError: expect.stringMatching(cause) });
      assistant.answer(ctid, confirms);
      const published = await action(ctid, { status: 'published' });
      expect(published).not.toHaveProperty('lastError');
      expect(new Set(sent(ctid).map(({ CTID }) => CTID))).toEqual(new Set([published.actionCtid]));
    }),
  );
});

test('an action is given up after its last retry, until the operator asks again', async () => {
  const { ctid } = await registerWith(sends(500));
  await eventually(async () => {
    await world.registry.sql("UPDATE registration_actions SET failures = 15 WHERE status = 'waiting'");
    expect(await overview('status=failed')).toMatchObject({ counts: { failed: 1 }, items: [{ ctid }] });
  });

  assistant.answer(ctid, confirms);
  expect(await world.api('POST', 'registration-actions/retry')).toMatchObject({ status: 202, body: { retried: 1 } });
  await action(ctid, { status: 'published' });
  expect((await world.api('POST', 'registration-actions/nothing/retry')).status).toBe(404);
});
