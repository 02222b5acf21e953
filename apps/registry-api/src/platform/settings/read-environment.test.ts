import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { CommandError } from '../operations/command-error.js';
import { readEnvironment } from './read-environment.js';
import { variables } from './variables.js';

const names = Object.keys(variables.shape);

test('with nothing set, the defaults are those of the documentation', () => {
  expect(readEnvironment({})).toMatchObject({
    port: 3000,
    host: '127.0.0.1',
    publicUrl: 'http://localhost:3000',
    databaseUrl: undefined,
    credentialRegistry: { url: 'https://credentialengineregistry.org' },
    search: { url: 'https://apps.credentialengine.org/assistant/search/ctdl' },
    challengeTtlSeconds: 86_400,
    allowPrivateHosts: [],
    monitorIntervalSeconds: 86_400,
    trustedProxies: [],
    workers: 1,
    maxStaleSeconds: 300,
    answerStoreMegabytes: 3000,
  });
});

test('an empty variable counts as not set', () => {
  expect(readEnvironment(Object.fromEntries(names.map((name) => [name, ''])))).toEqual(readEnvironment({}));
});

test('values are brought to one spelling', () => {
  const environment = readEnvironment({
    IIR_PUBLIC_URL: ' https://IIR.example:443/ ',
    IIR_ALLOW_PRIVATE_HOSTS: 'LocalHost, did.test,',
    IIR_TRUSTED_PROXIES: '10.0.0.0/8,::1',
    IIR_ANCHOR_CTID: 'CE-0A1B2C3D-0000-4000-8000-000000000001',
    IIR_OIDC_ISSUER: 'https://login.example/',
    IIR_OIDC_CLIENT_ID: 'portal',
    IIR_RATE_LIMIT: '0',
  });
  expect(environment).toMatchObject({
    publicUrl: 'https://iir.example',
    allowPrivateHosts: ['localhost', 'did.test'],
    trustedProxies: ['10.0.0.0/8', '::1'],
    anchor: { ctid: 'ce-0a1b2c3d-0000-4000-8000-000000000001' },
    oidc: { issuer: 'https://login.example/', clientId: 'portal' },
    rateLimit: 0,
  });
});

test.each([
  ['PORT', '65536'],
  ['PORT', '3e3'],
  ['HOST', 'localhost:3000'],
  ['IIR_PUBLIC_URL', 'iir.example'],
  ['IIR_PUBLIC_URL', 'https://iir.example/registry'],
  ['DATABASE_URL', 'mysql://user:hunter2@db/iir'],
  ['DATABASE_URL', 'postgres://user:hunter/2@db/iir'],
  ['IIR_SECRET', 'x'.repeat(31)],
  ['IIR_ADMIN_TOKEN', 'x'.repeat(31)],
  ['IIR_ADMIN_TOKEN', 'x y'.repeat(20)],
  ['IIR_ORGANIZATIONS_DIR', '/no/such/folder'],
  ['IIR_CHALLENGE_TTL_SECONDS', '-1'],
  ['IIR_ALLOW_PRIVATE_HOSTS', 'localhost:8443'],
  ['IIR_ANCHOR_CTID', 'ce-123'],
  ['IIR_ANCHOR_HOMEPAGE', 'javascript:alert(1)'],
  ['IIR_TRUSTED_PROXIES', 'true'],
  ['IIR_TRUSTED_PROXIES', '10.0.0.0/33'],
  ['IIR_WORKERS', 'many'],
])('%s=%s is refused by name, and the value is not repeated', (name, value) => {
  const read = () => readEnvironment({ [name]: value });
  expect(read).toThrow(new RegExp(`^${name} (must|is)`));
  expect(read).not.toThrow(value);
});

test('a secret and an admin token of 32 characters are enough', () => {
  const value = 'x'.repeat(32);
  expect(readEnvironment({ IIR_SECRET: value, IIR_ADMIN_TOKEN: value })).toMatchObject({
    secret: value,
    adminToken: value,
  });
});

test.each([
  [{ DATABASE_URL: 'postgres://user@/iir?host=/run/postgresql' }, 'IIR_SECRET'],
  [{ IIR_OIDC_ISSUER: 'https://login.example' }, 'IIR_OIDC_CLIENT_ID'],
  [{ IIR_ASSISTANT_URL: 'https://assistant.example' }, 'IIR_ASSISTANT_API_KEY'],
])('%j needs %s too', (env, needed) => {
  expect(() => readEnvironment(env)).toThrow(`${needed} must be set`);
});

test('any value gives settings, or one line that names its variable', () => {
  const value = fc.oneof(fc.string({ unit: 'binary' }), fc.webUrl(), fc.ipV6(), fc.integer().map(String));
  const property = fc.property(fc.constantFrom(...names), value, (name, text) => {
    try {
      expect(URL.canParse(readEnvironment({ [name]: text }).publicUrl)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(CommandError);
      expect((error as Error).message).toMatch(new RegExp(`^.*${name}.*$`));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('docs/operator/settings.md names every variable', () => {
  const page = readFileSync(new URL('../../../../../docs/operator/settings.md', import.meta.url), 'utf8');
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
