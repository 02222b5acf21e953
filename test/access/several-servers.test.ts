import { callApi } from '../support/api.js';
import { createDatabase } from '../support/database.js';
import { FormBrowser } from '../support/form-browser.js';
import { endpoint, postForm, redeem, signInUrl } from '../support/people.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { firstOperatorToken } from './links.js';

const PUBLIC_URL = 'https://registry.example';
const PASSWORD = 'four unrelated words here';

let one: Registry;
let other: Registry;

beforeAll(async () => {
  const options = { databaseUrl: await createDatabase(), env: { IIR_PUBLIC_URL: PUBLIC_URL } };
  [one, other] = await Promise.all([startRegistry(options), startRegistry(options)]);
});
afterAll(() => Promise.all([one.stop(), other.stop()]));

/** A browser behind a proxy that ends TLS, says nothing true of it, and picks the other server for each request. */
function balancedBrowser() {
  let turn = 0;
  return new FormBrowser((url, init) => {
    if (!url.startsWith(`${PUBLIC_URL}/`)) throw new Error(`${url} is not under the public URL.`);
    const headers = { ...init.headers, 'x-forwarded-host': 'elsewhere.example', 'x-forwarded-proto': 'http' };
    return fetch(url.replace(PUBLIC_URL, (turn++ % 2 ? one : other).url), { ...init, headers });
  });
}

async function signUp(email: string) {
  const browser = balancedBrowser();
  const form = await browser.follow(await browser.open(signInUrl(PUBLIC_URL)), 'Create an account');
  const { body } = await redeem(one.url, await browser.submit(form, { name: 'Sam', email, password: PASSWORD }));
  return { browser, token: body.access_token, refreshToken: body.refresh_token };
}

test('a sign-in that goes from server to server holds on both, and ends on both', async () => {
  const { token, refreshToken } = await signUp('sam@college.example');
  for (const { url } of [one, other]) expect((await callApi(url, 'GET', 'me', undefined, token)).body.name).toBe('Sam');

  const client_id = 'iir-portal';
  const renewed = await postForm(endpoint(other.url, 'token'), {
    client_id,
    grant_type: 'refresh_token',
    refresh_token: refreshToken,
  });
  await postForm(endpoint(one.url, 'revoke'), { client_id, token: renewed.body.refresh_token });
  expect((await callApi(other.url, 'GET', 'me', undefined, renewed.body.access_token)).status).toBe(401);
});

test('behind a TLS proxy every link is under the public URL, and every cookie is Secure and HttpOnly', async () => {
  const { body } = await callApi(one.url, 'GET', '/realms/iir/.well-known/openid-configuration');
  const links = Object.values(body).filter((value) => String(value).startsWith('http'));
  expect(links.length).toBeGreaterThanOrEqual(8);
  for (const link of links) expect(link).toMatch(/^https:\/\/registry\.example\/realms\/iir/);

  const { browser } = await signUp('secure@college.example');
  expect(browser.setCookies.length).toBeGreaterThan(0);
  for (const cookie of browser.setCookies) expect(cookie).toMatch(/samesite=lax; secure; httponly/);
});

test('wrong passwords are counted across servers', async () => {
  await signUp('counted@college.example');
  const browser = balancedBrowser();
  const form = await browser.open(signInUrl(PUBLIC_URL));
  const guess = async () =>
    (await browser.submit(form, { email: 'counted@college.example', password: 'wrong' })).status;
  const statuses = await Promise.all(Array.from({ length: 14 }, guess));
  expect(statuses.sort()).toEqual([...Array(10).fill(403), ...Array(4).fill(429)]);
});

test('all servers print one first-operator link at every start, until one person has used it', async () => {
  const token = firstOperatorToken(one);
  expect(one.output()).toContain(`${PUBLIC_URL}/invitation#${token}`);
  expect(firstOperatorToken(await other.restart())).toBe(token);
  expect((await callApi(one.url, 'POST', 'invitations/accept', { token }, one.adminToken)).status).toBe(403);

  const [ada, ben] = [await signUp('ada@college.example'), await signUp('ben@college.example')];
  const answers = await Promise.all([
    callApi(one.url, 'POST', 'invitations/accept', { token }, ada.token),
    callApi(other.url, 'POST', 'invitations/accept', { token }, ben.token),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
  expect(await one.sql('SELECT id FROM people WHERE operator')).toHaveLength(1);
  expect(firstOperatorToken(await other.restart())).toBeUndefined();
});
