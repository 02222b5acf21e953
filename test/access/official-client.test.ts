import { decodeJwt } from 'jose';
import { FormBrowser } from '../support/form-browser.js';
import { approveDevice, denyDevice, endpoint, type Person, postForm, signUp } from '../support/people.js';
import { type Registry, startRegistry } from '../support/registry.js';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const DEVICE_GRANT = 'urn:ietf:params:oauth:grant-type:device_code';
// RFC 7636, appendix B.
const PKCE = { code_challenge: 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM', code_challenge_method: 'S256' };
const VERIFIER = { code_verifier: 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk' };

let registry: Registry;
let person: Person;

beforeAll(async () => {
  registry = await startRegistry();
  person = await signUp(registry.url, { name: 'Rae Registrar' });
});
afterAll(() => registry.stop());

const get = (url: string, token: string) =>
  fetch(url, { headers: { authorization: `Bearer ${token}`, accept: '*/*' } });
const statusOf = async (token: string) => (await get(`${registry.url}/api/v1/me`, token)).status;
const start = async () =>
  (await postForm(endpoint(registry.url, 'auth/device'), { client_id: 'ce-cli', scope: 'openid profile email' })).body;
const poll = ({ device_code }: { device_code: string }) =>
  postForm(endpoint(registry.url, 'token'), { grant_type: DEVICE_GRANT, client_id: 'ce-cli', device_code });
const renew = (refresh_token: string) =>
  postForm(endpoint(registry.url, 'token'), { grant_type: 'refresh_token', client_id: 'ce-cli', refresh_token });

async function login() {
  const device = await start();
  await approveDevice(person, device.verification_uri_complete);
  return (await poll(device)).body;
}

test.each([
  ['iir', 'ce-cli', 'openid profile email', true],
  ['iir', 'ce-cli', 'openid profile email', false],
  ['CE-Dev', 'ce-cli', 'openid profile email', true],
  ['CE_Accounts', 'CE-CLI', 'openid profile', true],
])(
  "the official client's exchange works at realm %s as %s with scope '%s' (PKCE fields: %s)",
  async (realm, client_id, scope, pkce) => {
    const base = `${registry.url}/realms/${realm}/protocol/openid-connect`;
    const device = await postForm(`${base}/auth/device`, { client_id, scope, ...(pkce && PKCE) });
    expect(device).toMatchObject({
      status: 200,
      body: { verification_uri: `${registry.url}/realms/iir/device`, expires_in: 600 },
    });

    const ask = () =>
      postForm(`${base}/token`, {
        grant_type: DEVICE_GRANT,
        device_code: device.body.device_code,
        client_id,
        ...(pkce && VERIFIER),
      });
    expect(await ask()).toMatchObject({ status: 400, body: { error: 'authorization_pending' } });
    await approveDevice(person, device.body.verification_uri_complete);
    const { body: tokens } = await ask();
    expect(tokens).toMatchObject({ token_type: 'Bearer', expires_in: 3600, scope, id_token: expect.any(String) });
    expect(decodeJwt(tokens.access_token).sub).toMatch(UUID);
    expect(await (await get(`${base}/userinfo`, tokens.access_token)).json()).toMatchObject({
      sub: person.id,
      name: 'Rae Registrar',
      preferred_username: person.email,
      email: person.email,
    });

    const refresh = (refresh_token: string) =>
      postForm(`${base}/token`, { grant_type: 'refresh_token', refresh_token, client_id });
    const { body: renewed } = await refresh(tokens.refresh_token);
    expect(await statusOf(renewed.access_token)).toBe(200);

    const revoked = await postForm(`${base}/revoke`, {
      client_id,
      token: renewed.refresh_token,
      token_type_hint: 'refresh_token',
    });
    expect(revoked.status).toBe(200);
    expect(await refresh(renewed.refresh_token)).toMatchObject({ status: 400, body: { error: 'invalid_grant' } });
    expect(await statusOf(renewed.access_token)).toBe(401);
    expect((await get(`${base}/userinfo`, renewed.access_token)).status).toBe(401);
  },
);

test('a code can be typed, in any letter case, by someone who then signs in', async () => {
  const device = await start();
  const browser = new FormBrowser();
  const mistyped = await browser.submit(await browser.open(device.verification_uri), { user_code: 'BBBB-BBBB' });
  expect(mistyped.html).toContain('This code is unknown');

  const confirmation = await browser.submit(mistyped, { user_code: device.user_code.toLowerCase() });
  expect(confirmation.html).toContain(device.user_code);
  await browser.submit(await browser.submit(confirmation, { confirm: 'yes' }), {
    email: person.email,
    password: person.password,
  });

  expect(decodeJwt((await poll(device)).body.access_token).sub).toBe(person.id);
});

test("opening a device's link approves nothing, and nor does a form without the page's secret", async () => {
  const device = await start();
  await person.browser.submit(await person.browser.open(device.verification_uri_complete), {
    confirm: 'yes',
    xsrf: 'guess',
  });
  expect((await poll(device)).body.error).toBe('authorization_pending');
});

test('a denied device is told so', async () => {
  const device = await start();
  await denyDevice(person, device.verification_uri_complete);
  expect((await poll(device)).body.error).toBe('access_denied');
});

test('a device code gives tokens once, also under concurrent requests', async () => {
  const device = await start();
  await approveDevice(person, device.verification_uri_complete);
  const answers = await Promise.all(Array.from({ length: 8 }, () => poll(device)));
  expect(answers.filter(({ status }) => status === 200).length).toBeLessThanOrEqual(1);
  expect(answers.filter(({ body }) => body.error === 'invalid_grant').length).toBeGreaterThanOrEqual(7);
});

test('signing out of one machine, or of the browser, leaves another machine signed in', async () => {
  const [laptop, desktop] = [await login(), await login()];
  await postForm(endpoint(registry.url, 'revoke'), { client_id: 'ce-cli', token: laptop.refresh_token });
  await person.browser.open(`${endpoint(registry.url, 'logout')}?id_token_hint=${person.idToken}`);

  expect(await statusOf(laptop.access_token)).toBe(401);
  expect(await statusOf(person.token)).toBe(401);
  expect(await statusOf((await renew(desktop.refresh_token)).body.access_token)).toBe(200);
});

test('two commands may renew at once, but a later reuse ends the sign-in; codes and access tokens expire', async () => {
  const [raced, idle, device] = [await login(), await login(), await start()];
  const [first, second] = await Promise.all([renew(raced.refresh_token), renew(raced.refresh_token)]);
  expect([first.status, second.status]).toEqual([200, 200]);

  await registry.restart({ clockOffsetSeconds: 660 });
  expect((await poll(device)).body.error).toBe('expired_token');
  expect((await renew(raced.refresh_token)).status).toBe(400);
  expect(await statusOf(first.body.access_token)).toBe(401);
  expect(await statusOf(idle.access_token)).toBe(200);

  await registry.restart({ clockOffsetSeconds: 3660 });
  expect(await statusOf(idle.access_token)).toBe(401);
  expect(await statusOf((await renew(idle.refresh_token)).body.access_token)).toBe(200);
  expect((await poll(device)).body.error).toBe('invalid_grant');
});
