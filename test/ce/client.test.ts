import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { workspace } from './workspace.js';

let script: RequestListener[] = [];
let requests: { at: number; url?: string; authorization?: string }[] = [];
let user: ReturnType<typeof workspace>;

const server = createServer((request, response) => {
  requests.push({ at: Date.now(), url: request.url, authorization: request.headers.authorization });
  script.shift()!(request, response);
});

const answer =
  (status: number, body: unknown, headers = {}): RequestListener =>
  (_, response) =>
    void response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
const problem = (status: number, code: string, headers = {}) =>
  answer(status, { title: 'Title.', detail: 'Detail.', status, code }, headers);
const drop: RequestListener = (request) => void request.socket.destroy();
const peers = (...names: string[]) => names.map((name) => ({ id: name, entityId: 'did:web:peer.example', name }));
const LIST = ['iir', 'peer', 'list'];

function willAnswer(...answers: RequestListener[]) {
  script = answers;
  requests = [];
}

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  user = workspace({ CE_TOKEN: 'the-token', CE_IIR_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
});
afterAll(() => void server.close());

test('429, 503 and a dropped connection are retried, no sooner than Retry-After', async () => {
  willAnswer(
    problem(429, 'rate_limited', { 'retry-after': '1' }),
    problem(503, 'unavailable'),
    drop,
    answer(200, { items: [] }),
  );
  expect(await user.json(...LIST)).toEqual({ items: [], more: false });
  expect(requests.map(({ authorization }) => authorization)).toEqual(Array(4).fill('Bearer the-token'));
  expect(requests[1]!.at - requests[0]!.at).toBeGreaterThanOrEqual(1000);
});

test('a change that must not happen twice is not sent again after a dropped connection', async () => {
  willAnswer(drop);
  const { code, stderr } = await user.ce(['iir', 'anchor', 'rotate-key']);
  expect([code, requests.length]).toEqual([3, 1]);
  expect(stderr).toContain('See whether the change was made');
});

test.each([
  ['a refusal', problem(403, 'forbidden'), 1, 'Title.\nDetail.'],
  ["another host's failure", problem(502, 'did_web_unreachable'), 1, 'Detail.'],
  ['a refused token', problem(401, 'not_signed_in'), 4, 'CE_TOKEN'],
  ['a wait of an hour', problem(503, 'unavailable', { 'retry-after': '3600' }), 3, 'Detail.'],
  ['a web page', answer(200, '<!doctype html>'), 3, 'not the answer of an Issuer Identity Registry'],
  ['a redirect', answer(307, '', { location: '/elsewhere' }), 3, 'a redirect to /elsewhere'],
])('%s ends the command after one request', async (_, reply, code, cause) => {
  willAnswer(reply);
  expect(await user.ce(LIST)).toEqual({ code, stdout: '', stderr: expect.stringContaining(cause) });
  expect(requests).toHaveLength(1);
});

test('a token with a line break is neither sent nor shown', async () => {
  willAnswer();
  const { code, stderr } = await user.ce(LIST, { env: { CE_TOKEN: 'sec\nret-token' } });
  expect([code, requests, stderr.includes('ret-token')]).toEqual([4, [], false]);
});

test('a public command sends no token', async () => {
  willAnswer(answer(200, { items: [] }));
  await user.json('iir', 'issuer', 'list');
  expect(requests).toMatchObject([{ authorization: undefined }]);
});

test('a list follows its cursor up to --limit, and says when there is more', async () => {
  willAnswer(
    answer(200, { items: peers('a', 'b'), nextCursor: 'one' }),
    answer(200, { items: peers('c'), nextCursor: 'two' }),
  );
  expect(await user.json(...LIST, '--limit', '3')).toEqual({ items: peers('a', 'b', 'c'), more: true });
  expect(requests[1]!.url).toBe('/api/v1/peers?limit=1&cursor=one');
});

test("others' text cannot drive the terminal", async () => {
  willAnswer(answer(200, { items: peers('\u001b]0;title\u0007\nforged') }));
  const { stdout } = await user.ce(LIST);
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^Id /),
    expect.stringContaining('\\u001b]0;title\\u0007\\u000aforged'),
  ]);
});

test.each([
  ['no sign-in', LIST, { CE_TOKEN: undefined }, problem(401, 'not_signed_in'), 'ce login'],
  ['a refused token', LIST, {}, problem(401, 'not_signed_in'), 'ce login'],
  ['a sign-in that a proxy asks for', ['iir', 'issuer', 'list'], {}, answer(401, ''), 'ce login'],
  [
    'a test message',
    ['iir', 'webhook', 'test', 'one'],
    {},
    answer(200, { id: 'two' }),
    'ce iir webhook deliveries one',
  ],
])('the command that is suggested after %s goes to the same registry', async (_, args, env, reply, suggested) => {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  willAnswer(reply, reply);
  expect((await user.ce([...args, '--url', `${url}/`], { env })).stderr).toContain(`${suggested} --url ${url}`);
  const { stderr } = await user.ce(args, { env });
  expect([stderr.includes(suggested), stderr.includes('--url')]).toEqual([true, false]);
});
