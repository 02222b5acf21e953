import { startDidHost } from '../stand-ins/did-host.js';
import type { Answer } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signUp } from '../support/people.js';
import { type Audience, PAGES, PROTECTED_ROUTES, PUBLIC_ROUTES, type Request } from './route-table.js';
import { setScene } from './scene.js';

const PEOPLE = ['stranger', 'outsider', 'member', 'admin', 'operator'] as const;
const CALLERS = ['nobody', ...PEOPLE, 'token', 'outsideToken'] as const;
type Caller = (typeof CALLERS)[number];

/** An outsider is another organization's admin, and the stranger has a pending request for this one. */
const ALLOWED: Record<Audience, readonly Caller[]> = {
  'signed-in': CALLERS.slice(1),
  person: PEOPLE,
  member: ['member', 'admin', 'operator', 'token'],
  'member-in-person': ['member', 'admin', 'operator'],
  automation: ['admin', 'operator', 'token'],
  admin: ['admin', 'operator'],
  operator: ['operator'],
};
const DECLARED: Partial<Record<Audience, string>> = {
  person: 'signed-in',
  'member-in-person': 'member',
  automation: 'admin',
};

let world: World;
let host: Awaited<ReturnType<typeof startDidHost>>;
let people: Record<(typeof PEOPLE)[number] | 'bystander', Person>;
let outsideToken: string;

beforeAll(async () => {
  host = await startDidHost();
  const NODE_OPTIONS = `--import=${new URL('print-routes.js', import.meta.url).href}`;
  world = await startWorld({ env: { NODE_OPTIONS, IIR_RATE_LIMIT: '0' } });
  people = Object.fromEntries(
    await Promise.all([...PEOPLE, 'bystander'].map(async (name) => [name, await signUp(world.url, { name })])),
  );
  await makeOperator(world.registry, people.operator);
  const elsewhere = await world.addOrganization();
  await join(world.registry, people.outsider, elsewhere, 'admin');
  outsideToken = (await world.api('POST', 'tokens', { name: 'Elsewhere', ctids: [elsewhere] })).body.token;
});
afterAll(() => Promise.all([world.stop(), host.close()]));

function send(route: string, { params = {}, query, body }: Request, token: string | null): Promise<Answer> {
  const [method, pattern] = route.split(' ') as [string, string];
  const path = pattern.replace(/:(\w+)/g, (_match, name) => encodeURIComponent(params[name]!));
  return world.api(method, `${path}?${new URLSearchParams(query)}`, body, token);
}

/** A batch answers 200, and refuses row by row. */
function outcomeOf({ status, body }: Answer): string {
  return (status < 300 ? body?.results?.[0].problem?.code : body.code) ?? (status < 300 ? 'done' : String(status));
}

async function declarations(): Promise<Record<string, string | undefined>> {
  const documents = await Promise.all(
    ['registry', 'federation'].map((name) => world.api('GET', `/swagger/${name}.json`)),
  );
  const paths = documents.flatMap(({ body }) => Object.entries<Record<string, { 'x-access'?: string }>>(body.paths));
  return Object.fromEntries(
    paths.flatMap(([path, operations]) =>
      Object.entries(operations).map(([method, { 'x-access': access }]) => [
        `${method.toUpperCase()} ${path.replace('{path}', '*').replace(/\{(\w+)\}/g, ':$1')}`,
        access,
      ]),
    ),
  );
}

test('every route that the server has is in the table', () => {
  const served = [...world.registry.output().matchAll(/^route: ((?!HEAD|OPTIONS).+)$/gm)].map(([, route]) => route!);
  const listed = [...PROTECTED_ROUTES.map(({ route }) => route), ...PUBLIC_ROUTES];
  const routes = served.filter((route) => !Object.values(PAGES).some((pattern) => pattern.test(route)));
  expect(new Set(routes)).toEqual(new Set(listed));
});

test('every route declares who may call it, and exactly the listed ones are public', async () => {
  // Of a route's rows, the first has its widest audience.
  const expected = PROTECTED_ROUTES.toReversed().map(({ route, audience }) => [route, DECLARED[audience] ?? audience]);
  expect(await declarations()).toEqual(
    Object.fromEntries([...expected, ...PUBLIC_ROUTES.map((route) => [route, 'public'])]),
  );
});

test('a public route asks nobody to sign in, and answers all callers alike', async () => {
  const { did } = await world.register();
  const tokens = [null, 'not a token', ...PEOPLE.map((name) => people[name].token)];
  for (const route of PUBLIC_ROUTES) {
    const answers = await Promise.all(tokens.map((token) => send(route, { params: { did } }, token)));
    const statuses = [...new Set(answers.map(({ status }) => status))];
    expect([route, statuses.join()]).toEqual([route, expect.stringMatching(/^(200|400|404|415)$/)]);
  }
});

test.each(PROTECTED_ROUTES)('$route is for: $audience', async ({ route, audience, request }) => {
  const scene = await setScene(world, host, people);
  const { ctid } = scene;
  await world.registry.sql(`DELETE FROM onboarding_requests`);
  await scene.call('POST', 'organizations', { ctid, legalName: 'Mine' }, people.stranger.token);
  const others = { nobody: null, token: (await scene.apiToken()).token, outsideToken };
  const personOf = (caller: Caller) => people[caller as 'member'] ?? people.bystander;
  const call = async (caller: Caller, { params, ...rest }: Request) =>
    outcomeOf(
      await send(
        route,
        { params: { ctid, ...params }, ...rest },
        caller in others ? others[caller as 'token'] : personOf(caller).token,
      ),
    );
  const history = () => world.registry.sql(`SELECT count(*) FROM events WHERE actor->>'kind' <> 'system'`);

  const outcomes: Partial<Record<Caller, string>> = {};
  const expected: typeof outcomes = {};
  const tempting = await request(scene, people.bystander);
  const before = await history();
  for (const caller of CALLERS.filter((each) => !ALLOWED[audience].includes(each))) {
    outcomes[caller] = await call(caller, tempting);
    expected[caller] = caller === 'nobody' ? 'not_signed_in' : 'forbidden';
  }
  expect(await history()).toEqual(before);

  for (const caller of ALLOWED[audience]) {
    outcomes[caller] = await call(caller, await request(scene, personOf(caller)));
    expected[caller] = 'done';
  }
  expect(outcomes).toEqual(expected);
});

test("a list that anyone signed in may ask for holds nothing of another's", async () => {
  const scene = await setScene(world, host, people);
  await Promise.all([scene.apiToken(), scene.webhook(), scene.onboardingRequest()]);
  const { token } = await signUp(world.url);
  for (const list of ['organizations', 'tokens', 'webhooks', 'onboarding-requests']) {
    expect([list, (await world.api('GET', list, undefined, token)).body]).toEqual([list, { items: [] }]);
  }
  const asked = await world.api(
    'GET',
    `/iir-api/isUserAMember/${people.member.id}?ctid=${scene.ctid}`,
    undefined,
    token,
  );
  expect(asked.body).toEqual({ valid: false });
});
