import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OUTSIDE_CLIENT_ID, startOidcProvider } from '../stand-ins/oidc-provider.js';
import { startCe } from '../support/ce.js';
import { approveDevice, denyDevice, endpoint, postForm, signUp, type Person } from '../support/people.js';
import { startRegistry, type Registry } from '../support/registry.js';
import { eventually } from '../support/wait.js';
import { workspace } from './workspace.js';

type User = ReturnType<typeof workspace>;

let registry: Registry;
let person: Person;
let user: User;
let leaver: User;
let ended: User;
let declined: Awaited<ReturnType<typeof login>>;

async function login({ cwd, env }: User, decide = approveDevice) {
  const running = startCe(['login'], { cwd, env });
  const address = await eventually(() => /^Open (\S+)\n/m.exec(running.stderr())![1]!);
  await decide(await signUp(registry.url), address);
  return running.finished;
}

function sessionOf({ path, write }: User) {
  const file = `config/${readdirSync(path('config')).find((name) => name.startsWith('session-'))}`;
  const stored = JSON.parse(readFileSync(path(file), 'utf8'));
  const change = (changes: object) => write(file, JSON.stringify({ ...stored, ...changes }));
  return { ...stored, mode: statSync(path(file)).mode & 0o777, change };
}

// A device asks for its token every five seconds, so the sign-ins run side by side.
beforeAll(async () => {
  registry = await startRegistry();
  person = await signUp(registry.url, { name: 'Test Registrar' });
  const newUser = () => workspace({ CE_IIR_URL: registry.url });
  [user, leaver, ended] = [newUser(), newUser(), newUser()];
  [declined] = await Promise.all([
    login(newUser(), denyDevice),
    login(user, (_, address) => approveDevice(person, address)),
    login(leaver),
    login(ended),
  ]);
});
afterAll(() => registry.stop());

test('the device flow signs a person in, once, and keeps the tokens private', async () => {
  expect(await user.json('whoami')).toMatchObject({ registry: registry.url, id: person.id, email: person.email });
  expect(sessionOf(user).mode).toBe(0o600);
  expect(await user.ce(['login'])).toEqual({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(/^Already .* as Test Registrar/),
  });
});

test('a sign-in that is declined in the browser fails', () => {
  expect(declined).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('declined') });
});

test('CE_TOKEN comes before the sign-in', async () => {
  const { stdout } = await user.ce(['whoami', '--json'], { env: { CE_TOKEN: registry.adminToken } });
  expect(JSON.parse(stdout).kind).toBe('admin-token');
});

test('a stored token goes to no other registry, even under the same environment name', async () => {
  let requests = 0;
  const other = createServer((_, response) => void response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(other, 'listening');
  const env = { CE_IIR_URL: '' };
  await user.json('env', 'add', 'state', '--url', registry.url, '--activate');
  const before = await user.ce(['whoami'], { env });
  await user.json('env', 'add', 'state', '--url', `http://127.0.0.1:${(other.address() as AddressInfo).port}`);
  const after = await user.ce(['whoami'], { env });
  other.close();

  expect([before.code, after.code, requests]).toEqual([0, 4, 0]);
});

test('a token that is due is renewed, also by several commands at once', async () => {
  const before = sessionOf(user);
  before.change({ renewAt: 0 });
  const people = await Promise.all([1, 2, 3].map(() => user.json('whoami')));

  expect(people.map(({ id }) => id)).toEqual([person.id, person.id, person.id]);
  expect(sessionOf(user).accessToken).not.toBe(before.accessToken);
  expect(sessionOf(user).renewAt).toBeGreaterThan(Date.now());
});

test('a token that the registry refuses is renewed, and the request sent again', async () => {
  sessionOf(user).change({ accessToken: 'expired' });
  expect((await user.json('whoami')).id).toBe(person.id);
});

test('a sign-in that the provider has ended asks for a new one', async () => {
  await postForm(endpoint(registry.url, 'revoke'), { client_id: 'ce-cli', token: sessionOf(ended).refreshToken });
  expect(await ended.ce(['whoami'])).toEqual({ code: 4, stdout: '', stderr: expect.stringContaining('has ended') });
  expect(readdirSync(ended.path('config'))).toEqual([]);
});

test('logout revokes the refresh token and forgets it', async () => {
  const { refreshToken } = sessionOf(leaver);
  expect(await leaver.json('logout', '--yes')).toMatchObject({ wasSignedIn: true });

  const fields = { grant_type: 'refresh_token', client_id: 'ce-cli', refresh_token: refreshToken };
  expect((await postForm(endpoint(registry.url, 'token'), fields)).body.error).toBe('invalid_grant');
  expect((await leaver.ce(['whoami'])).code).toBe(4);
  expect(await leaver.json('logout')).toMatchObject({ wasSignedIn: false });
});

test('an outage keeps the sign-in, and does not stop a logout', async () => {
  await registry.stop();
  sessionOf(user).change({ renewAt: 0 });

  expect((await user.ce(['whoami'])).code).toBe(3);
  expect(sessionOf(user).refreshToken).toBeDefined();
  expect(await user.ce(['logout'])).toMatchObject({ code: 0, stderr: expect.stringContaining('did not confirm') });
  expect(readdirSync(user.path('config'))).toEqual(['config.json']);
});

test('an outside provider is named, and one without the device flow is told apart from an outage', async () => {
  const provider = await startOidcProvider(`${registry.url}/signed-in`);
  await registry.restart({ env: { IIR_OIDC_ISSUER: provider.issuer, IIR_OIDC_CLIENT_ID: OUTSIDE_CLIENT_ID } });
  const { code, stderr } = await user.ce(['login']);
  await provider.close();

  expect(code).toBe(1);
  expect(stderr).toContain(`signs people in through ${provider.issuer}`);
  expect(stderr).toContain('does not offer the device flow');
});
