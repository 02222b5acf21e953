import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { verifyIssuer } from '@app/federation';
import { DID, StandInAnchor } from '../stand-ins/anchor.js';
import { runCe } from '../support/ce.js';
import { scratchFolder } from '../support/server-process.js';

let answer: RequestListener;
let registry: string;
const server = createServer((request, response) => answer(request, response));

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  registry = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => {
  server.close();
  server.closeAllConnections();
});

test.each<[string, RequestListener]>([
  ['never answers', () => undefined],
  ['stops in the middle of its answer', (_, response) => response.write('eyJ')],
])('a registry that %s is unreachable once the time is up', async (_, listener) => {
  answer = listener;
  expect(await verifyIssuer(DID, { registry, timeoutMs: 200 })).toMatchObject({
    outcome: 'unreachable',
    summary: expect.stringContaining('no full answer in 0.2 s'),
  });
});

test.each<[string, RequestListener, string]>([
  ['resets the connection', (request) => request.socket.destroy(), 'could not be reached'],
  ['does not speak HTTP', (request) => request.socket.end('garbage\r\n\r\n'), 'could not be reached'],
  ['redirects to itself', (request, response) => response.writeHead(302, { location: request.url }).end(), 'redirects'],
  [
    'sends a compression bomb',
    (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(2e7))),
    '2 MiB',
  ],
])('a registry that %s is unreachable', async (_, listener, cause) => {
  answer = listener;
  expect(await verifyIssuer(DID, { registry })).toMatchObject({
    outcome: 'unreachable',
    summary: expect.stringContaining(cause),
  });
});

test('ce asks again for a snapshot that the registry is too busy to send, and refuses one that is cut', async () => {
  const snapshot = gzipSync(await new StandInAnchor().snapshot());
  const answers = [undefined, snapshot, snapshot.subarray(0, -30)];
  answer = (_, response) => {
    const body = answers.shift();
    response.writeHead(body ? 200 : 503, { 'retry-after': '0' }).end(body);
  };
  const save = () => runCe(['iir', 'snapshot', '-o', join(scratchFolder(), 'issuers.gz'), '--url', registry]);
  expect((await save()).code).toBe(0);
  expect(await save()).toMatchObject({ code: 1, stderr: expect.stringContaining('Nothing was saved') });
});
