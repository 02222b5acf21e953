import { callApi } from '../support/api.js';
import { FormBrowser } from '../support/form-browser.js';
import {
  type Credentials,
  endpoint,
  makeOperator,
  type Person,
  postForm,
  signIn,
  signInUrl,
  signUp,
} from '../support/people.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';

const NEW_PASSWORD = 'quite another password';

let registry: Registry;
let url: string;

beforeAll(async () => ({ url } = registry = await startRegistry({ env: { IIR_TRUSTED_PROXIES: '127.0.0.1,::1' } })));
afterAll(() => registry.stop());

const browserAt = (address: string) =>
  new FormBrowser((to, init) => fetch(to, { ...init, headers: { ...init.headers, 'x-forwarded-for': address } }));

async function tryPassword(browser: FormBrowser, { email, password }: Credentials) {
  return browser.submit(await browser.open(signInUrl(url, { prompt: 'login' })), { email, password });
}

async function guesses(address: string, emails: string[]) {
  const browser = browserAt(address);
  const form = await browser.open(signInUrl(url));
  const answers = await Promise.all(emails.map((email) => browser.submit(form, { email, password: 'wrong' })));
  return answers.map(({ status }) => status);
}

/** Whether the access token, the refresh token and the browser's session still work. */
async function standing({ token, refreshToken, browser }: Person) {
  const renewal = { client_id: 'iir-portal', grant_type: 'refresh_token', refresh_token: refreshToken };
  return [
    (await callApi(url, 'GET', 'me', undefined, token)).status === 200,
    (await postForm(endpoint(url, 'token'), renewal)).status === 200,
    (await browser.open(signInUrl(url))).url.includes('code='),
  ];
}

const change = ({ token }: Person, currentPassword: string, newPassword = NEW_PASSWORD) =>
  callApi(url, 'POST', 'me/password', { currentPassword, newPassword }, token);
const resetLink = async ({ id }: Person, token = registry.adminToken) =>
  (await callApi(url, 'POST', `people/${id}/password-reset`, undefined, token)).body.link as string;

test('a change of password keeps this sign-in and ends the others', async () => {
  const here = await signUp(url);
  const elsewhere = await signIn(url, here);
  expect((await change(here, here.password, 'too short')).body).toMatchObject({ status: 400, field: 'newPassword' });
  expect((await change(here, here.password)).status).toBe(204);

  expect(await standing(here)).toEqual([true, true, true]);
  expect(await standing(elsewhere)).toEqual([false, false, false]);
  expect((await tryPassword(new FormBrowser(), here)).status).toBe(403);
  expect((await signIn(url, { ...here, password: NEW_PASSWORD })).id).toBe(here.id);
});

test('a session that is saved again after a change of password gets no new sign-in', async () => {
  const here = await signUp(url);
  const elsewhere = await signIn(url, here);
  await registry.sql(`CREATE TABLE kept AS SELECT * FROM sign_in_state WHERE kind = 'Session'`);
  await change(here, here.password);
  await registry.sql('INSERT INTO sign_in_state SELECT * FROM kept ON CONFLICT DO NOTHING; DROP TABLE kept');
  expect(await standing(elsewhere)).toEqual([false, false, false]);
});

test('a browser that knew only an earlier password has no allowance of its own', async () => {
  const thief = await signUp(url);
  await change(await signIn(url, thief), thief.password);
  await guesses('127.0.0.1', Array(10).fill(thief.email));
  await guesses('::1', Array(10).fill(thief.email));
  expect((await tryPassword(thief.browser, thief)).status).toBe(429);
});

test.each([
  ['begins a thousand sign-ins', 1000, (browser: FormBrowser) => browser.open(signInUrl(url)), 200],
  [
    'makes a hundred accounts',
    100,
    async (browser: FormBrowser) => {
      const form = await browser.open(signInUrl(url, { prompt: 'create' }));
      return browser.submit(form, {
        name: 'Pat',
        email: `${crypto.randomUUID()}@college.example`,
        password: NEW_PASSWORD,
      });
    },
    303,
  ],
])('one address %s, and no more', async (_what, limit, attempt, success) => {
  await registry.sql('DELETE FROM sign_in_attempts');
  await attempt(browserAt('192.0.2.100'));
  await registry.sql('UPDATE sign_in_attempts SET count = $1', [limit - 1]);
  expect((await attempt(browserAt('192.0.2.100'))).status).toBe(success);
  expect((await attempt(browserAt('192.0.2.100'))).status).toBe(429);
});

test('a stolen token cannot be used to guess the password', async () => {
  const person = await signUp(url);
  for (let tried = 0; tried < 10; tried++) expect((await change(person, 'wrong')).body.code).toBe('wrong_password');
  expect((await change(person, person.password)).body.code).toBe('rate_limited');
});

test("an operator's link sets the password once, and ends every sign-in", async () => {
  const person = await signUp(url);
  const [replaced, link] = [await resetLink(person), await resetLink(person)];
  const browser = new FormBrowser();
  expect((await browser.open(replaced)).status).toBe(410);
  const form = await browser.open(link);
  expect(await browser.submit(form, { password: 'short' })).toMatchObject({
    status: 400,
    html: expect.stringContaining('too short'),
  });
  expect((await signIn(url, person)).id).toBe(person.id);

  const answers = await Promise.all([1, 2, 3].map(() => browser.submit(form, { password: NEW_PASSWORD })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410, 410]);
  expect(await standing(person)).toEqual([false, false, false]);
  expect((await signIn(url, { ...person, password: NEW_PASSWORD })).id).toBe(person.id);
  expect(registry.output()).not.toContain(new URL(link).searchParams.get('token'));
});

test('a link to reset a password ends when its maker stops being an operator', async () => {
  const [maker, colleague] = [await signUp(url), await signUp(url)];
  for (const person of [maker, colleague]) await makeOperator(registry, person);
  const link = await resetLink(colleague, maker.token);
  await callApi(url, 'PATCH', `people/${maker.id}`, { operator: false }, colleague.token);
  expect((await new FormBrowser().open(link)).status).toBe(410);
});

test('a disabled person is signed out at once, and cannot sign in until enabled', async () => {
  const person = await signUp(url);
  await callApi(url, 'PATCH', `people/${person.id}`, { disabled: true }, registry.adminToken);
  expect(await standing(person)).toEqual([false, false, false]);
  expect((await tryPassword(new FormBrowser(), person)).html).toContain('This account is disabled');

  await callApi(url, 'PATCH', `people/${person.id}`, { disabled: false }, registry.adminToken);
  expect(await standing(person)).toEqual([false, false, false]);
  expect((await signIn(url, person)).id).toBe(person.id);
});

test('ten wrong passwords stop that network for that account, and no other network', async () => {
  const person = await signUp(url);
  await guesses('2001:db8::1', Array(9).fill(person.email));
  for (let again = 0; again < 2; again++)
    expect((await tryPassword(browserAt('2001:db8::2'), person)).status).toBe(303);
  expect(await guesses('2001:db8::3', [person.email])).toEqual([403]);

  const refused = await tryPassword(browserAt('2001:db8::4'), person);
  expect(refused).toMatchObject({ status: 429, html: expect.stringContaining('too many attempts') });
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await tryPassword(browserAt('2001:db8:1::1'), person)).status).toBe(303);
});

test('one address gets a hundred wrong passwords, over all accounts', async () => {
  const statuses = await guesses(
    '192.0.2.200',
    Array.from({ length: 101 }, (_, n) => `${n}@college.example`),
  );
  expect(statuses.sort()).toEqual([...Array(100).fill(403), 429]);
});

test("strangers from many addresses stop new browsers for a while, but never the owner's own", async () => {
  const person = await signUp(url);
  for (const n of [1, 2, 3, 4, 5])
    expect(await guesses(`192.0.2.${n}`, Array(10).fill(person.email))).not.toContain(429);
  expect((await tryPassword(browserAt('192.0.2.6'), person)).status).toBe(429);
  expect((await tryPassword((await signUp(url)).browser, person)).status).toBe(429);
  expect((await tryPassword(person.browser, person)).status).toBe(303);

  await registry.restart({ clockOffsetSeconds: 15 * 60 + 1 });
  expect((await tryPassword(browserAt('192.0.2.1'), person)).status).toBe(303);
});

test('in time a reset link expires, and all sign-in state is swept', async () => {
  const link = await resetLink(await signUp(url));
  await registry.restart({ clockOffsetSeconds: 31 * 24 * 3600 });
  expect((await new FormBrowser().open(link)).status).toBe(410);
  await eventually(async () =>
    expect(await registry.sql('SELECT 1 FROM sign_in_state UNION SELECT 1 FROM sign_in_attempts')).toEqual([]),
  );
});
