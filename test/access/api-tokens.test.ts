import { newCtid, startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signUp } from '../support/people.js';

let world: World;
let maker: Person;
let colleague: Person;
let north: string;
let south: string;

beforeAll(async () => {
  world = await startWorld();
});
beforeEach(async () => {
  [maker, colleague] = [await signUp(world.url, { name: 'Mia' }), await signUp(world.url)];
  [north, south] = [await world.addOrganization(), await world.addOrganization()];
  for (const ctid of [north, south]) await join(world.registry, maker, ctid, 'admin');
  await join(world.registry, colleague, north, 'admin');
});
afterAll(() => world.stop());

const make = (ctids: string[], token = maker.token) =>
  world.api('POST', 'tokens', { name: 'Nightly upload', ctids }, token);
const list = async (token: string) => (await world.api('GET', 'tokens', undefined, token)).body.items;

/** The token's status at each of the two organizations. */
const reach = (token: string) =>
  Promise.all(
    [north, south].map(async (ctid) => (await world.api('GET', `organizations/${ctid}`, undefined, token)).status),
  );

test('a token registers for its organizations only, is shown once and stored hashed, and ends when revoked', async () => {
  const {
    status,
    body: { id, token },
  } = await make([north.toUpperCase(), north]);
  expect(status).toBe(201);
  await world.register({ ctid: north, token });
  expect(await reach(token)).toEqual([200, 403]);

  const times = { createdAt: expect.any(String), lastUsedAt: expect.any(String) };
  expect(await list(maker.token)).toEqual([{ id, name: 'Nightly upload', ctids: [north], createdBy: 'Mia', ...times }]);
  const stored = await world.registry.sql('SELECT t::text FROM api_tokens t UNION SELECT e::text FROM events e');
  expect(JSON.stringify(stored) + world.registry.output()).not.toContain(token);

  expect((await world.api('DELETE', `tokens/${id}`, undefined, maker.token)).status).toBe(204);
  expect(await reach(token)).toEqual([401, 401]);
  expect(await list(maker.token)).toEqual([]);
});

test('a token names only onboarded organizations that its maker administers', async () => {
  expect((await make([north, south], colleague.token)).status).toBe(403);
  expect((await make([newCtid()], world.registry.adminToken)).body.code).toBe('organization_not_found');
  expect((await make([])).status).toBe(400);
  expect(await list(colleague.token)).toEqual([]);
});

test("another organization's admin sees and revokes only their part of a shared token", async () => {
  const { id, token } = (await make([north, south])).body;
  expect(await list(colleague.token)).toMatchObject([{ id, ctids: [north] }]);
  await world.api('DELETE', `tokens/${id}`, undefined, colleague.token);
  expect(await reach(token)).toEqual([403, 200]);
});

test('a token loses an organization for good when its maker stops being an admin there', async () => {
  const { token } = (await make([north, south])).body;
  for (const role of ['member', 'admin']) {
    await world.api('PATCH', `organizations/${north}/members/${maker.id}`, { role }, colleague.token);
    expect(await reach(token)).toEqual([403, 200]);
  }
});

test('no token that is made while its maker is being removed survives', async () => {
  const making = Array.from({ length: 8 }, () => make([north]));
  await Promise.all([
    ...making,
    world.api('DELETE', `organizations/${north}/members/${maker.id}`, undefined, colleague.token),
  ]);
  expect(await list(colleague.token)).toEqual([]);
});

test('a token ends when its maker is disabled', async () => {
  const { token } = (await make([north, south])).body;
  await world.api('PATCH', `people/${maker.id}`, { disabled: true });
  expect(await reach(token)).toEqual([401, 401]);
});

test("an operator's token is no operator, and keeps only what its maker still administers", async () => {
  for (const person of [maker, colleague]) await makeOperator(world.registry, person);
  const { token } = (await make([north, south], colleague.token)).body;
  expect((await world.api('GET', 'me', undefined, token)).body).toMatchObject({
    kind: 'api-token',
    operator: false,
    organizations: [{ role: 'member' }, { role: 'member' }],
  });
  await world.api('PATCH', `people/${colleague.id}`, { operator: false });
  expect(await reach(token)).toEqual([200, 403]);
});
