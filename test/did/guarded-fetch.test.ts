import dns from 'node:dns';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { checkDestination, guardedFetch, resolveDid } from '@app/did';
import { jest } from '@jest/globals';
import { refusal } from '../support/did-errors.js';

let connections = 0;
let port: number;
const server = createServer((socket) => {
  connections++;
  socket.on('error', () => undefined).end('not TLS');
  socket.resume();
});
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  ({ port } = server.address() as AddressInfo);
});
beforeEach(() => void (connections = 0));
afterEach(() => jest.restoreAllMocks());
afterAll(() => new Promise((resolve) => server.close(resolve)));

const get = (host: string, allowPrivateHosts: string[] = [], timeoutMs = 30_000) =>
  guardedFetch(`https://${host}:${port}/`, { allowPrivateHosts, maxRedirects: 0, maxBytes: 100, timeoutMs });

const stubDns = (answer: () => Promise<unknown>) =>
  jest.spyOn(dns.promises, 'lookup').mockImplementation(answer as never);
const resolvesTo = (...addresses: string[]) =>
  stubDns(async () => addresses.map((address) => ({ address, family: 4 })));

test.each([
  'localhost',
  'LOCALHOST.',
  'a.localhost',
  '127.0.0.1',
  '127.1',
  '2130706433',
  '0x7f.1',
  '[::ffff:127.0.0.1]',
])('%s is refused without a connection', async (host) => {
  await expect(get(host, ['other.test'])).rejects.toEqual(refusal('host_not_public', /IIR_ALLOW_PRIVATE_HOSTS/));
  expect(connections).toBe(0);
});

test('a did:web whose name leads to a private address is refused without a connection', async () => {
  resolvesTo('127.0.0.1');
  await expect(resolveDid(`did:web:college.test%3A${port}`)).rejects.toEqual(
    refusal('host_not_public', /college.test/),
  );
  expect(connections).toBe(0);
});

// checkDestination only judges; it dials nothing.
test('a name passes only when every one of its addresses is public', async () => {
  resolvesTo('11.0.0.1');
  expect(await checkDestination(new URL('https://college.test'))).toEqual([{ address: '11.0.0.1', family: 4 }]);
  resolvesTo('11.0.0.1', '127.0.0.1');
  await expect(checkDestination(new URL('https://college.test'))).rejects.toEqual(refusal('host_not_public', /./));
});

test('the address that was checked is the one dialled, with no second lookup', async () => {
  const lookup = resolvesTo('127.0.0.1');
  await expect(get('college.test', ['College.test'])).rejects.toEqual(refusal('unreachable', /TLS handshake/));
  expect([lookup.mock.calls.length, connections]).toEqual([1, 1]);
});

test.each([
  ['ENOTFOUND', refusal('not_found', /no host named college.test/)],
  ['EAI_AGAIN', refusal('unreachable', /DNS/)],
])('the DNS failure %s is named', async (code, expected) => {
  stubDns(() => Promise.reject(Object.assign(new Error(code), { code })));
  await expect(get('college.test')).rejects.toEqual(expected);
});

test('the time limit covers DNS', async () => {
  stubDns(() => new Promise(() => {}));
  await expect(get('college.test', [], 50)).rejects.toEqual(refusal('timeout', /0.05 s/));
});
