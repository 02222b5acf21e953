import { startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signIn, signUp } from '../support/people.js';
import { firstOperatorToken, tokenOf } from './links.js';

let world: World;
let ada: Person;
let ben: Person;
let cal: Person;
let ctid: string;

beforeAll(async () => {
  world = await startWorld();
  ada = await signUp(world.url, { name: 'Ada' });
  ben = await signUp(world.url, { name: 'ben' });
  cal = await signUp(world.url, { name: 'Cal 100%' });
});
beforeEach(async () => {
  ctid = await world.addOrganization();
  await join(world.registry, ada, ctid, 'admin');
});
afterAll(() => world.stop());

const as = ({ token }: Person, method: string, path: string, body?: object) => world.api(method, path, body, token);
const invite = async (by: Person, body = {}) => (await as(by, 'POST', `organizations/${ctid}/invitations`, body)).body;
const accept = (person: Person, { link }: { link: string }) =>
  as(person, 'POST', 'invitations/accept', { token: tokenOf(link) });
const setRole = (by: Person, { id }: Person, role: string) =>
  as(by, 'PATCH', `organizations/${ctid}/members/${id}`, { role });
const remove = (by: Person, { id }: Person) => as(by, 'DELETE', `organizations/${ctid}/members/${id}`);
const members = async () => (await world.api('GET', `organizations/${ctid}/members`)).body.items;

test('an invitation works once, also for two people at once, and is never shown again', async () => {
  const invitation = await invite(ada, { label: 'For the front desk' });
  const { link, ...listed } = invitation;
  expect(link).toMatch(`${world.url}/invitation#`);
  expect((await as(ada, 'GET', `organizations/${ctid}/invitations`)).body.items).toEqual([listed]);
  expect(
    JSON.stringify(await world.registry.sql('SELECT i::text FROM invitations i UNION SELECT e::text FROM events e')),
  ).not.toContain(tokenOf(link));

  const answers = await Promise.all([accept(ben, invitation), accept(cal, invitation)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
  expect(answers.map(({ body }) => body)).toContainEqual({ role: 'member', ctid, name: 'Example College' });
  expect(await members()).toHaveLength(2);
});

test('an admin who opens their own link neither uses it up nor loses their role', async () => {
  const invitation = await invite(ada);
  expect((await accept(ada, invitation)).status).toBe(409);
  expect((await accept(ben, invitation)).status).toBe(200);
  expect((await accept(ben, await invite(ada, { role: 'admin' }))).body.role).toBe('admin');
});

test('an invitation ends when it is withdrawn, or when its maker stops being an admin', async () => {
  await join(world.registry, ben, ctid, 'admin');
  const [withdrawn, orphaned] = [await invite(ada), await invite(ben, { role: 'admin' })];
  await as(ada, 'DELETE', `organizations/${ctid}/invitations/${withdrawn.id}`);
  await remove(ada, ben);
  expect((await accept(cal, withdrawn)).body.code).toBe('link_invalid');
  expect((await accept(ben, orphaned)).body.code).toBe('link_invalid');
});

test("an admin cannot reach another organization's invitation through their own", async () => {
  const { id } = (await world.api('POST', `organizations/${await world.addOrganization()}/invitations`, {})).body;
  expect((await as(ada, 'DELETE', `organizations/${ctid}/invitations/${id}`)).status).toBe(404);
});

test('a change of role and a removal take effect on the next request, and each is an event', async () => {
  await accept(ben, await invite(ada));
  expect((await invite(ben)).code).toBe('forbidden');
  await setRole(ada, ben, 'admin');
  expect((await as(ben, 'GET', `organizations/${ctid}/invitations`)).status).toBe(200);
  await remove(ada, ben);
  expect((await as(ben, 'GET', `organizations/${ctid}`)).status).toBe(403);

  const { items } = (await world.api('GET', `events?ctid=${ctid}&limit=5`)).body;
  expect(items.toReversed()).toMatchObject([
    { type: 'invitation.created', actor: { id: ada.id } },
    { type: 'invitation.accepted', actor: { id: ben.id } },
    { type: 'member.added', data: { personId: ben.id, role: 'member' } },
    { type: 'member.role_changed', data: { role: 'admin' } },
    { type: 'member.removed', actor: { id: ada.id } },
  ]);
});

test('a member may leave, but the last admin may not, nor step down', async () => {
  await join(world.registry, ben, ctid);
  expect((await remove(ada, ada)).body.detail).toContain('last admin');
  expect((await setRole(ada, ada, 'member')).status).toBe(409);
  expect((await remove(ben, ben)).status).toBe(204);
  expect(await members()).toMatchObject([{ personId: ada.id, role: 'admin' }]);
});

test('of two admins who remove each other at once, one stays', async () => {
  await join(world.registry, ben, ctid, 'admin');
  const answers = await Promise.all([remove(ada, ben), remove(ben, ada)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 403]);
  expect(await members()).toHaveLength(1);
});

test('an operator finds people by name or address, page by page', async () => {
  const names = ({ body }: { body: { items: Person[] } }) => body.items.map(({ name }) => name);
  const first = await world.api('GET', 'people?limit=2');
  expect(names(first)).toEqual(['Ada', 'ben']);
  expect(first.body.items[0].organizations).toContainEqual({ ctid, name: 'Example College', role: 'admin' });
  expect(names(await world.api('GET', `people?cursor=${first.body.nextCursor}`))).toEqual(['Cal 100%']);
  expect(names(await world.api('GET', 'people?q=%25'))).toEqual(['Cal 100%']);
  expect(names(await world.api('GET', `people?q=${ben.email.toUpperCase()}`))).toEqual(['ben']);
});

test('an operator made with the admin token voids the first-operator link, and the registry keeps its last operator', async () => {
  await makeOperator(world.registry, cal);
  expect((await as(ben, 'POST', 'invitations/accept', { token: firstOperatorToken(world.registry) })).status).toBe(410);
  for (const change of [{ operator: false }, { disabled: true }]) {
    expect((await as(cal, 'PATCH', `people/${cal.id}`, change)).body.detail).toContain('last operator');
  }

  await makeOperator(world.registry, ben);
  const answers = await Promise.all(
    [ben, cal].map((person) => as(person, 'PATCH', `people/${person.id}`, { operator: false })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test('an invitation lasts seven days', async () => {
  const [early, late] = [await invite(ada), await invite(ada)];
  await world.registry.restart({ clockOffsetSeconds: 7 * 24 * 3600 - 600 });
  expect((await accept(await signIn(world.url, ben), early)).status).toBe(200);
  await world.registry.restart({ clockOffsetSeconds: 7 * 24 * 3600 + 1 });
  expect((await accept(await signIn(world.url, cal), late)).status).toBe(410);
});
