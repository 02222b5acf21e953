import dns from 'node:dns';
import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { guardedFetch } from '@app/did';
import { jest } from '@jest/globals';
import { selfSignedCertificate } from '../stand-ins/certificate.js';
import { startHttpsServer } from '../stand-ins/https-server.js';
import { startProxy } from '../stand-ins/proxy.js';
import { runCe } from '../support/ce.js';
import { refusal } from '../support/did-errors.js';
import { documentWith, newKey, startWorld } from '../support/issuers.js';
import { scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';

let proxy: Awaited<ReturnType<typeof startProxy>>;
beforeAll(async () => (proxy = await startProxy()));
afterEach(() => {
  jest.restoreAllMocks();
  proxy.asked.length = 0;
});
afterAll(() => proxy.close());

test('the tunnel leads to the address that was checked, and a private one gets no tunnel', async () => {
  jest.replaceProperty(process, 'env', { https_proxy: proxy.url });
  // Should the proxy be passed over, nothing leaves this machine.
  const dial = Socket.prototype.connect;
  jest.spyOn(Socket.prototype, 'connect').mockImplementation(function (this: Socket, ...args) {
    if ([args[0]].flat()[0].host !== '127.0.0.1') throw new Error('Not through the proxy');
    return dial.apply(this, args);
  });
  const get = (address: string) => {
    jest.spyOn(dns.promises, 'lookup').mockResolvedValue([{ address, family: 4 }] as never);
    return guardedFetch('https://college.test/', { maxRedirects: 0, maxBytes: 100, timeoutMs: 30_000 });
  };
  await expect(get('10.0.0.1')).rejects.toEqual(refusal('host_not_public', /college.test/));
  await expect(get('11.0.0.1')).rejects.toEqual(refusal('unreachable', /^The proxy 127.0.0.1:\d+ answered 403/));
  expect(proxy.asked).toEqual(['CONNECT 11.0.0.1:443']);
});

test('where only the proxy knows names, records, DID documents, webhooks and ce all go through it', async () => {
  const [did, key, certificate] = ['did:web:college.test', newKey(), selfSignedCertificate('college.test')];
  const paths: string[] = [];
  const college = await startHttpsServer(({ url }, response) => {
    paths.push(url!);
    response.end(JSON.stringify(documentWith(did, { key })));
  }, certificate);
  const authority = join(scratchFolder(), 'authority.pem');
  writeFileSync(authority, certificate.cert);
  const through = { HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url };
  const world = await startWorld({
    env: {
      ...through,
      IIR_PROXY_RESOLVES_NAMES: 'true',
      IIR_CREDENTIAL_REGISTRY_URL: 'http://records.test',
      NODE_EXTRA_CA_CERTS: authority,
    },
  });
  proxy.lead('records.test', world.credentialRegistry.url);
  proxy.lead('registry.test', world.url);
  for (const name of ['college.test', 'impostor.test']) proxy.lead(`${name}:443`, college.origin);

  await world.api('POST', 'webhooks', { url: 'https://college.test/hook' });
  await world.register({ did, key });
  await eventually(() => paths.includes('/hook'));
  expect((await world.api('GET', 'dids/resolve?did=did:web:impostor.test')).body.detail).toMatch(
    /certificate for another host/,
  );
  expect((await world.api('POST', 'webhooks', { url: 'https://intranet.localhost/hook' })).status).toBe(400);

  expect((await runCe(['iir', 'verify', did, '--url', 'http://registry.test'], { env: through })).code).toBe(0);
  const before = proxy.asked.length;
  expect((await runCe(['iir', 'verify', did, '--url', world.url], { env: through })).code).toBe(0);
  expect(proxy.asked).toHaveLength(before);
  expect(new Set(proxy.asked)).toEqual(
    new Set(['GET records.test', 'CONNECT college.test:443', 'CONNECT impostor.test:443', 'GET registry.test']),
  );
  await Promise.all([world.stop(), college.close()]);
});
