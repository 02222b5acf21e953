import { didKeyOf } from '@app/did';
import { newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { type Person, signUp } from '../support/people.js';

let world: World;
let registrar: Person;
let stranger: Person;

beforeAll(async () => {
  world = await startWorld();
  [registrar, stranger] = [
    await signUp(world.url, { name: 'Rae Registrar' }),
    await signUp(world.url, { name: 'Stan Stranger' }),
  ];
});
afterAll(() => world.stop());

const ask = ({ token }: Person, ctid: string, legalName?: string) =>
  world.api('POST', 'organizations', { ctid, legalName }, token);
const decide = (id: string, verdict: string, note?: string) =>
  world.api('POST', `onboarding-requests/${id}/${verdict}`, { note });
const organization = (ctid: string, token?: string) => world.api('GET', `organizations/${ctid}`, undefined, token);

async function requestsFor(ctid: string, token?: string, query = '') {
  const { items } = (await world.api('GET', `onboarding-requests?limit=500${query}`, undefined, token)).body;
  return items.filter((request: { ctid: string }) => request.ctid === ctid);
}

test('a request is pending and grants nothing, until approval makes the requester an admin', async () => {
  const ctid = world.addRecord({ name: 'Harbor College' });
  const asked = await ask(registrar, ctid.toUpperCase(), 'Harbor College, Inc.');
  expect(asked).toMatchObject({
    status: 201,
    body: { ctid, name: 'Harbor College', legalName: 'Harbor College, Inc.', status: 'pending' },
  });
  const did = didKeyOf(newKey().publicKeyJwk);
  expect((await world.api('POST', 'challenges', { ctid, did }, registrar.token)).status).toBe(403);
  expect((await organization(ctid)).status).toBe(404);
  expect(await requestsFor(ctid, undefined, '&status=pending')).toMatchObject([
    { id: asked.body.id, requester: { id: registrar.id, email: registrar.email }, alreadyOnboarded: false },
  ]);

  expect((await decide(asked.body.id, 'approve')).body.status).toBe('approved');
  expect((await organization(ctid, registrar.token)).body).toMatchObject({
    status: 'approved',
    role: 'admin',
    legalName: 'Harbor College, Inc.',
  });
  expect((await world.register({ ctid, token: registrar.token })).issuer.status).toBe('active');
  expect((await ask(registrar, ctid, 'Again')).body.code).toBe('organization_exists');
});

test("a stranger's earlier request does not block the real one, and each sees only their own, with its note", async () => {
  const ctid = world.addRecord();
  const [squat, real] = [await ask(stranger, ctid, 'Squatters LLC'), await ask(registrar, ctid, 'The Real College')];
  await decide(real.body.id, 'approve');
  expect((await organization(ctid, stranger.token)).status).toBe(403);
  await decide(squat.body.id, 'decline', 'We could not confirm that you work there.');

  expect((await organization(ctid)).body.legalName).toBe('The Real College');
  expect(await requestsFor(ctid, stranger.token)).toMatchObject([
    { status: 'declined', note: 'We could not confirm that you work there.' },
  ]);
  expect(await requestsFor(ctid, registrar.token)).toMatchObject([{ status: 'approved' }]);
  expect((await ask(stranger, ctid, 'Squatters LLC')).body.id).not.toBe(squat.body.id);
});

test('a request for an approved organization changes nothing about it, and its approval only adds an admin', async () => {
  const ctid = await world.addOrganization({ name: 'Settled College' });
  await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' });
  const before = (await organization(ctid)).body;
  world.addRecord({ ctid, name: 'Edited Elsewhere' });

  const {
    body: { id },
  } = await ask(stranger, ctid, 'Another Name');
  expect(await requestsFor(ctid)).toMatchObject([{ alreadyOnboarded: true }]);
  expect(JSON.stringify((await world.api('GET', `events?ctid=${ctid}`)).body)).not.toContain('Stan');
  await decide(id, 'approve');
  expect((await organization(ctid, stranger.token)).body).toEqual({ ...before, status: 'suspended', role: 'admin' });
});

test('approval stores the record that the operator saw', async () => {
  const ctid = world.addRecord({ name: 'Small College' });
  const { body } = await ask(registrar, ctid, 'Small College, Inc.');
  world.addRecord({ ctid, name: 'Famous University' });
  await decide(body.id, 'approve');
  expect((await organization(ctid)).body.name).toBe('Small College');
});

test('asking twice makes one request, and two decisions at once make one', async () => {
  const ctid = world.addRecord();
  const [first, second] = await Promise.all([ask(registrar, ctid, 'Twice'), ask(registrar, ctid, 'Twice')]);
  expect(second.body.id).toBe(first.body.id);
  const decisions = await Promise.all([decide(first.body.id, 'approve'), decide(first.body.id, 'decline')]);
  expect(decisions.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test('a request needs a record and a legal name, and a decision needs a request', async () => {
  expect((await ask(registrar, newCtid(), 'Nowhere')).body.code).toBe('record_not_found');
  expect((await ask(registrar, world.addRecord())).body.code).toBe('legal_name_required');
  expect((await decide(crypto.randomUUID(), 'approve')).status).toBe(404);
  expect((await decide('not-an-id', 'approve')).status).toBe(400);
});

test('one person may have a hundred pending requests, which are listed page by page', async () => {
  const [eager, ctid] = [await signUp(world.url), world.addRecord()];
  const answers = await Promise.all(Array.from({ length: 101 }, (_, n) => ask(eager, ctid, `Name ${n}`)));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(100).fill(201), 409]);

  const first = (await world.api('GET', 'onboarding-requests?limit=60', undefined, eager.token)).body;
  const second = (
    await world.api('GET', `onboarding-requests?limit=60&cursor=${first.nextCursor}`, undefined, eager.token)
  ).body;
  expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(100);
  expect(second.nextCursor).toBeUndefined();
});
