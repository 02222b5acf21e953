import { generateKeyPair, UnsecuredJWT } from 'jose';
import * as client from 'openid-client';
import { OUTSIDE_CLIENT_ID, startOidcProvider } from '../stand-ins/oidc-provider.js';
import { FormBrowser } from '../support/form-browser.js';
import { startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';
import { firstOperatorToken } from './links.js';

let world: World;
let provider: Awaited<ReturnType<typeof startOidcProvider>>;
let formerOperator: Person;

beforeAll(async () => {
  world = await startWorld();
  formerOperator = await signUp(world.url);
  await makeOperator(world.registry, formerOperator);
  provider = await startOidcProvider(`${world.url}/signed-in`);
  await provider.close();
  await world.registry.restart({ env: { IIR_OIDC_ISSUER: provider.issuer, IIR_OIDC_CLIENT_ID: OUTSIDE_CLIENT_ID } });
});
afterAll(() => Promise.all([world.stop(), provider.close()]));

const me = (token: string) => world.api('GET', 'me', undefined, token);

/** As the portal does it: by what /sign-in says, then discovery and the code flow. */
async function signInAs(name: string) {
  const { issuer, clientId } = (await world.api('GET', 'sign-in', undefined, null)).body;
  const config = await client.discovery(new URL(issuer), clientId, undefined, client.None(), {
    execute: [client.allowInsecureRequests],
  });
  const pkceCodeVerifier = client.randomPKCECodeVerifier();
  const start = client.buildAuthorizationUrl(config, {
    redirect_uri: `${world.url}/signed-in`,
    scope: 'openid profile email',
    login_hint: name,
    code_challenge: await client.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
  return client.authorizationCodeGrant(config, new URL((await new FormBrowser().open(start.href)).url), {
    pkceCodeVerifier,
  });
}

test('a provider that is down stops neither the start nor the admin token, gives 503, and is found when it returns', async () => {
  const token = await provider.mint();
  const refused = await me(token);
  await provider.listen();

  expect(refused).toMatchObject({
    status: 503,
    body: { code: 'unavailable', detail: expect.stringContaining(provider.issuer) },
  });
  expect(refused.headers.get('retry-after')).toBe('5');
  expect((await world.api('GET', 'me')).status).toBe(200);
  expect((await me(token)).status).toBe(200);
});

test('the built-in provider is off, with its tokens and passwords', async () => {
  expect((await world.api('GET', 'sign-in', undefined, null)).body).toMatchObject({
    issuer: provider.issuer,
    builtIn: false,
  });
  expect((await world.api('GET', '/realms/iir/.well-known/openid-configuration')).status).toBe(404);
  expect((await me(formerOperator.token)).status).toBe(401);
  const change = { currentPassword: 'anything', newPassword: 'a long enough password' };
  expect((await world.api('POST', 'me/password', change, await provider.mint())).status).toBe(409);
  expect((await world.api('POST', `people/${formerOperator.id}/password-reset`)).status).toBe(409);
});

test('a new provider gets a new first-operator link, which works once', async () => {
  const [ada, ben] = [await signInAs('ada'), await signInAs('ben')];
  const token = firstOperatorToken(world.registry);
  expect((await world.api('POST', 'invitations/accept', { token }, ada.access_token)).body).toEqual({
    role: 'operator',
  });
  expect((await world.api('POST', 'invitations/accept', { token }, ben.access_token)).status).toBe(410);
  expect((await me(ada.access_token)).body).toMatchObject({
    name: 'Outside ada',
    email: 'ada@campus.example',
    operator: true,
  });
});

test('a member from the outside provider registers a DID, and their ID token opens nothing', async () => {
  const { access_token: token, id_token } = await signInAs('cal');
  const ctid = await world.addOrganization();
  await join(world.registry, { token }, ctid);
  expect((await world.register({ ctid, token })).issuer.status).toBe('active');
  expect((await me(id_token!)).status).toBe(401);
});

test('people are known by issuer and subject, never by address or by claimed roles', async () => {
  const claims = { sub: formerOperator.id, email: formerOperator.email, operator: true, roles: ['operator'] };
  const token = await provider.mint(claims);
  const answers = await Promise.all([me(token), me(token), me(token)]);
  expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
  expect(answers[0].body).toMatchObject({ operator: false, id: expect.not.stringMatching(formerOperator.id) });
});

test('a newer token brings a new name, and an older one does not take it back', async () => {
  const older = await provider.mint({ sub: 'dee', name: 'Dee Old', iat: Math.floor(Date.now() / 1000) - 60 });
  await me(older);
  expect((await me(await provider.mint({ sub: 'dee', name: 'Dee\0New' }))).body.name).toBe('Dee New');
  expect((await me(older)).body.name).toBe('Dee New');
});

test.each([
  ['for ce', 200, { azp: 'ce-cli' }],
  ['of another issuer', 401, { iss: 'http://localhost/realms/other' }],
  ['for another application', 401, { azp: 'mail' }],
  ['for no application', 401, { azp: undefined }],
  ['that has expired', 401, { exp: 1_000_000 }],
  ['that never expires', 401, { exp: undefined }],
  ['that is not valid yet', 401, { nbf: 9_000_000_000 }],
  ['marked as an ID token', 401, { typ: 'ID' }],
  ['marked as a refresh token', 401, { typ: 'Refresh' }],
  ['shaped like an ID token', 401, { typ: undefined, scope: undefined, aud: OUTSIDE_CLIENT_ID }],
  ['without a subject', 401, { sub: undefined }],
  ['with a NUL in its subject', 401, { sub: 'a\0b' }],
])('a token %s gets %i', async (_what, status, claims) => {
  expect((await me(await provider.mint(claims))).status).toBe(status);
});

test('a token that is unsigned, or signed with another key or a shared secret, is refused', async () => {
  const tokens = [
    new UnsecuredJWT({ iss: provider.issuer, sub: 'kim', azp: OUTSIDE_CLIENT_ID, typ: 'Bearer' })
      .setExpirationTime('1h')
      .encode(),
    await provider.mint({}, (await generateKeyPair('RS256')).privateKey),
    await provider.mint({}, new Uint8Array(32), 'HS256'),
    'not.a.token',
  ];
  for (const token of tokens) expect((await me(token)).status).toBe(401);
});

test('with IIR_OIDC_AUDIENCE the audience decides, and an ID token for it is still refused', async () => {
  await world.registry.restart({ env: { IIR_OIDC_AUDIENCE: 'registry' } });
  expect(firstOperatorToken(world.registry)).toBeUndefined();
  expect((await me((await signInAs('ada')).access_token)).status).toBe(200);
  expect((await me(await provider.mint({ aud: ['account', 'registry'], azp: 'any' }))).status).toBe(200);
  expect((await me(await provider.mint())).status).toBe(401);
  expect((await me(await provider.mint({ aud: 'registry', typ: 'ID' }))).status).toBe(401);
  expect((await me(await provider.mint({ aud: 'account' }))).body.detail).toMatch(
    /is "account", but .* expects "registry"(?!.*Sign in again)/,
  );
  await eventually(() => world.registry.output().includes('"expected":"registry","received":"account"'));
});
