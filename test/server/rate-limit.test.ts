import { type Registry, startRegistry } from '../support/registry.js';

const LIMIT = 3;
let registry: Registry;

beforeAll(async () => {
  registry = await startRegistry({ env: { IIR_RATE_LIMIT: `${LIMIT}`, IIR_TRUSTED_PROXIES: '127.0.0.1' } });
});
afterAll(() => registry.stop());

const from = (addresses: string, token?: string) => ({
  'x-forwarded-for': addresses,
  ...(token && { authorization: `Bearer ${token}` }),
});

/** The statuses of one request more than the limit allows. */
async function statuses(path: string, headers: (attempt: number) => Record<string, string>): Promise<number[]> {
  const found = [];
  for (let attempt = 0; attempt <= LIMIT; attempt++) {
    found.push((await fetch(registry.url + path, { headers: headers(attempt) })).status);
  }
  return found;
}

test('the request after the last allowed one gets 429 with Retry-After, and another address is not held up', async () => {
  expect(await statuses('/api/v1/issuers', () => from('192.0.2.1'))).toEqual([200, 200, 200, 429]);
  const refused = await fetch(`${registry.url}/%61pi/v1/issuers`, { headers: from('192.0.2.1') });
  expect(await refused.json()).toMatchObject({ code: 'rate_limited', detail: expect.stringContaining('3 requests') });
  expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await fetch(`${registry.url}/api/v1/issuers`, { headers: from('192.0.2.2') })).status).toBe(200);
});

test('made-up tokens share the allowance of their address', async () => {
  expect(await statuses('/api/v1/me', (n) => from('192.0.2.3', `made-up-${n}`))).toEqual([401, 401, 401, 429]);
});

test('a valid token has one allowance, from whatever address, also from one that has used up its own', async () => {
  const found = await statuses('/api/v1/organizations', (n) => from(`192.0.2.${3 + n}`, registry.adminToken));
  expect(found).toEqual([200, 200, 200, 429]);
});

test('what a client writes into X-Forwarded-For before the proxy does is not believed', async () => {
  expect((await statuses('/api/v1/issuers', (n) => from(`198.51.100.${n}, 192.0.2.20`))).at(-1)).toBe(429);
});

test('the addresses of one IPv6 network share an allowance', async () => {
  expect((await statuses('/api/v1/issuers', (n) => from(`2001:db8::${n + 1}`))).at(-1)).toBe(429);
});

test('/iir-api is limited too, and lookups are not', async () => {
  expect((await statuses('/iir-api/issuers', () => from('192.0.2.30'))).at(-1)).toBe(429);
  expect(await statuses('/oidfed/federation_list', () => from('192.0.2.30'))).toEqual([200, 200, 200, 200]);
});

test('without IIR_TRUSTED_PROXIES, X-Forwarded-For counts for nothing', async () => {
  await registry.restart({ env: { IIR_TRUSTED_PROXIES: undefined } });
  expect(await statuses('/api/v1/issuers', (n) => from(`192.0.2.${n}`))).toEqual([200, 200, 200, 429]);
});
