import * as client from 'openid-client';
import { callApi } from '../support/api.js';
import { query } from '../support/database.js';
import { FormBrowser } from '../support/form-browser.js';
import { endpoint, postForm, redeem, signIn, signInUrl, signUp } from '../support/people.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { eventually } from '../support/wait.js';

let registry: Registry;
let url: string;

beforeAll(async () => ({ url } = registry = await startRegistry()));
afterAll(() => registry.stop());

const statusOf = async (token: string) => (await callApi(url, 'GET', 'me', undefined, token)).status;

async function fillIn(fields: Record<string, string>, extra = {}) {
  const browser = new FormBrowser();
  return browser.submit(await browser.open(signInUrl(url, extra)), fields);
}
const trySignUp = (fields: object) =>
  fillIn(
    { name: 'Pat', email: `${crypto.randomUUID()}@college.example`, password: 'twelve chars', ...fields },
    { screen_hint: 'signup' },
  );

test('a standard client discovers the provider, signs in by code flow with PKCE, reads the profile and renews', async () => {
  const { id, email, password } = await signUp(url, { name: 'Ada Lovelace' });
  const { issuer, clientId } = (await callApi(url, 'GET', 'sign-in')).body;
  const execute = [client.allowInsecureRequests, client.enableNonRepudiationChecks];
  const config = await client.discovery(new URL(issuer), clientId, undefined, client.None(), { execute });
  const pkceCodeVerifier = client.randomPKCECodeVerifier();
  const landing = await fillIn(
    { email: ` ${email.toUpperCase()} `, password },
    {
      code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
      scope: 'openid profile email offline_access',
    },
  );

  const tokens = await client.authorizationCodeGrant(config, new URL(landing.url), { pkceCodeVerifier });
  expect(await client.fetchUserInfo(config, tokens.access_token, id)).toMatchObject({
    name: 'Ada Lovelace',
    email_verified: false,
  });
  const renewed = await client.refreshTokenGrant(config, tokens.refresh_token!);
  expect((await callApi(url, 'GET', 'me', undefined, renewed.access_token)).body).toEqual({
    kind: 'person',
    id,
    name: 'Ada Lovelace',
    email,
    emailConfirmed: false,
    notices: true,
    operator: false,
    organizations: [],
  });
});

test('only the access token opens the API, and not once it is changed', async () => {
  const [person, other] = [await signUp(url), await signUp(url)];
  const [header, , signature] = person.token.split('.');
  const swapped = [header, other.token.split('.')[1], signature].join('.');
  for (const token of [person.idToken, person.refreshToken, swapped, 'iir_unknown', '%00'])
    expect(await statusOf(token)).toBe(401);
});

test('a code needs its PKCE verifier, and a second use ends the sign-in', async () => {
  const { browser } = await signUp(url);
  const landing = await browser.open(signInUrl(url));
  expect((await redeem(url, landing, 'x'.repeat(43))).body.error).toBe('invalid_grant');
  const { body } = await redeem(url, landing);
  expect(await statusOf(body.access_token)).toBe(200);
  expect((await redeem(url, landing)).body.error).toBe('invalid_grant');
  expect(await statusOf(body.access_token)).toBe(401);

  const withoutPkce = await browser.open(signInUrl(url, { code_challenge: '', code_challenge_method: '' }));
  expect(new URL(withoutPkce.url).searchParams.get('error')).toBe('invalid_request');
});

test('nobody is sent to an address that is not the portal', async () => {
  const { browser, idToken } = await signUp(url);
  const elsewhere = 'https://elsewhere.example/';
  const signOut = `${endpoint(url, 'logout')}?id_token_hint=${idToken}&post_logout_redirect_uri=${elsewhere}`;
  for (const start of [signInUrl(url, { redirect_uri: elsewhere }), signOut]) {
    expect(await browser.open(start)).toMatchObject({
      status: 400,
      html: expect.stringContaining('Sign-in did not work'),
    });
  }
});

test("a form that is posted from another browser's sign-in is refused", async () => {
  const { email, password } = await signUp(url);
  const foreignForm = await new FormBrowser().open(signInUrl(url));
  const victim = new FormBrowser();
  await victim.open(signInUrl(url));
  expect(await victim.submit(foreignForm, { email, password })).toMatchObject({
    status: 400,
    html: expect.stringContaining('another browser'),
  });
});

test('a wrong password and an unknown address get the same answer', async () => {
  const { email } = await signUp(url);
  for (const tried of [email, 'nobody@college.example', 'nul\0@college.example', '']) {
    expect(await fillIn({ email: tried, password: 'wrong' })).toMatchObject({
      status: 403,
      html: expect.stringContaining('The e-mail address or the password is wrong'),
    });
  }
});

test.each([
  [{ password: 'x'.repeat(11) }, 'The password is too short'],
  [{ password: 'x'.repeat(1025) }, 'The password is over the limit'],
  [{ name: ' ' }, 'The name is empty'],
  [{ name: 'a\0b' }, 'The name holds a control character'],
  [{ name: 'x'.repeat(201) }, 'The name is over the limit'],
  [{ email: 'no address' }, 'The e-mail address is not valid'],
  [{ email: 'a\0@b' }, 'The e-mail address is not valid'],
])('sign-up says what is wrong with a field (%#)', async (fields, message) => {
  expect(await trySignUp(fields)).toMatchObject({ status: 400, html: expect.stringContaining(message) });
});

test('sign-up takes values at the limits, and one address makes one account, also at once', async () => {
  expect((await trySignUp({ name: 'x'.repeat(200), password: 'x'.repeat(1024) })).url).toContain('/signed-in?code=');
  const answers = await Promise.all(
    ['twin@college.example', 'TWIN@college.example'].map((email) => trySignUp({ email })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
  expect(await registry.sql(`SELECT 1 FROM people WHERE email = 'twin@college.example'`)).toHaveLength(1);
});

test('a password matches however its accents are typed', async () => {
  const { id, email } = await signUp(url, { password: 'crème brûlée à deux'.normalize('NFC') });
  expect((await signIn(url, { email, password: 'crème brûlée à deux'.normalize('NFD') })).id).toBe(id);
});

test("the portal's sign-out needs no confirmation, and ends the session and its tokens", async () => {
  const { browser, token, idToken } = await signUp(url);
  const signOut = `${endpoint(url, 'logout')}?id_token_hint=${idToken}&post_logout_redirect_uri=${url}/&state=s`;
  expect((await browser.open(signOut)).url).toBe(`${url}/?state=s`);
  expect(await statusOf(token)).toBe(401);
  expect((await browser.open(signInUrl(url))).html).toContain('<h1>Sign in</h1>');
  expect((await browser.open(signOut)).url).toBe(`${url}/?state=s`);
});

test('any other link to sign out asks first', async () => {
  const { browser, token } = await signUp(url);
  const question = await browser.open(endpoint(url, 'logout'));
  expect(await statusOf(token)).toBe(200);
  expect((await browser.submit(question, { logout: 'yes' })).html).toContain('You are signed out');
  expect(await statusOf(token)).toBe(401);
});

test('signing in as someone else first signs the browser out', async () => {
  const [{ browser, token }, { id, email, password }] = [await signUp(url), await signUp(url)];
  const question = await browser.submit(await browser.open(signInUrl(url, { prompt: 'login' })), { email, password });
  const { body } = await redeem(url, await browser.submit(question, { logout: 'yes' }));
  expect((await callApi(url, 'GET', 'me', undefined, body.access_token)).body.id).toBe(id);
  expect(await statusOf(token)).toBe(401);
});

test('odd requests to the provider are refused without a fault', async () => {
  const odd = ['\0', '\ud800', 'x'.repeat(3000), '{"a":[]}', '"><script>'];
  for (const value of odd) {
    for (const name of ['token', 'revoke', 'auth/device', 'logout/confirm']) {
      for (const client_id of [value, 'ce-cli']) {
        const fields = { client_id, grant_type: 'refresh_token', refresh_token: value, token: value, scope: value };
        expect((await postForm(endpoint(url, name), fields)).status).toBeLessThan(500);
      }
    }
    const query = new URLSearchParams({ user_code: value, token: value, id_token_hint: value });
    const pages = ['device', 'reset-password', 'interaction/x', 'nothing', 'protocol/openid-connect/logout'].map(
      (path) => `${url}/realms/iir/${path}?${query}`,
    );
    for (const page of [
      ...pages,
      signInUrl(url, { state: value, login_hint: value }),
      signInUrl(url, { client_id: value }),
    ]) {
      const { status, html } = await new FormBrowser().open(page);
      expect([page, status < 500, html.includes('<script')]).toEqual([page, true, false]);
    }
  }
  expect((await callApi(url, 'POST', '/realms/iir/reset-password', { token: [] })).status).toBe(415);
  expect((await callApi(url, 'POST', '/realms/iir/protocol/openid-connect/token', {})).status).toBe(400);
});

test('the database and the log hold no password or token, and the library prints nothing', async () => {
  const { password, token, refreshToken } = await signUp(url, { password: 'a password to look for' });
  const tables = ['accounts', 'events', 'sign_in_keys', 'sign_in_state'];
  const stored = JSON.stringify(await Promise.all(tables.map((table) => registry.sql(`SELECT * FROM ${table}`))));
  expect(stored).toContain('$argon2id$');
  for (const secret of [password, token, refreshToken, '\\"d\\":'])
    expect(stored + registry.output()).not.toContain(secret);
  expect(registry.output()).not.toContain('oidc-provider');
});

test('while the database is down the answer is 503, which ends no sign-in', async () => {
  const { token, refreshToken } = await signUp(url);
  const renew = () =>
    postForm(endpoint(url, 'token'), {
      client_id: 'iir-portal',
      grant_type: 'refresh_token',
      refresh_token: refreshToken,
    });
  const name = new URL(registry.databaseUrl).pathname.slice(1);
  const asOwner = (sql: string) => query(new URL('/postgres', registry.databaseUrl).href, sql);

  await asOwner(`ALTER DATABASE "${name}" ALLOW_CONNECTIONS false`);
  await asOwner(`SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '${name}'`);
  const during = [await statusOf(token), (await renew()).status, (await new FormBrowser().open(signInUrl(url))).status];
  await asOwner(`ALTER DATABASE "${name}" ALLOW_CONNECTIONS true`);

  expect(during).toEqual([503, 503, 503]);
  await eventually(async () => (await renew()).status === 200);
});
