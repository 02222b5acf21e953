import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { breaksOff, hangs, resets, sends, sendsGarbage, tricklesBody, tricklesHeaders } from '../stand-ins/answers.js';
import { selfSignedCertificate, testCertificate } from '../stand-ins/certificate.js';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { startHttpsServer } from '../stand-ins/https-server.js';
import { documentWith, newKey } from '../support/issuers.js';

const MIB = 2 ** 20;
const LIBRARY = new URL('../../dist/libs/did/src/index.js', import.meta.url).href;
const RESOLVE_ALL = `
  const { resolveDid } = await import(${JSON.stringify(LIBRARY)});
  const outcome = (did) => resolveDid(did, { allowPrivateHosts: ['localhost'] }).then(
    ({ verificationMethods }) => verificationMethods.filter(({ usable }) => usable).length + ' usable',
    ({ code, message }) => code + ': ' + message,
  );
  console.log(JSON.stringify(await Promise.all(process.argv.slice(1).map(outcome))));`;

/** In a process of its own, since only a new one can be told to trust the test certificate. */
async function resolveAll(dids: string[]): Promise<string[]> {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: testCertificate().caFile };
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', RESOLVE_ALL, ...dids], {
    env,
  });
  return JSON.parse(stdout);
}

let host: DidHost;
let outcomes: string[];
const json = (did: string) => JSON.stringify(documentWith(did, { a: newKey() }));
const encoded = (encoding: string, body: Buffer) => sends(200, body, { 'content-encoding': encoding });
const redirect = (location: string) => sends(302, '', { location });

function redirects(did: string, count: number) {
  if (count === 0) return sends(200, json(did));
  const next = `${did.split(':').at(-1)}-${count}`;
  host.serve(host.did(next), redirects(did, count - 1));
  return redirect(`/${next}/did.json`);
}

const CASES: [string, RegExp, (did: string) => object][] = [
  ['is served with any content type', /^1 usable/, (did) => sends(200, json(did), { 'content-type': 'text/html' })],
  ['starts with a byte-order mark', /^1 usable/, (did) => sends(200, `\uFEFF${json(did)}`)],
  ['was saved as UTF-16', /^1 usable/, (did) => sends(200, Buffer.from(`\uFEFF${json(did)}`, 'utf16le'))],
  ['comes in brotli', /^1 usable/, (did) => encoded('br', brotliCompressSync(json(did)))],
  ['has exactly 1 MiB', /^1 usable/, (did) => sends(200, json(did).padEnd(MIB))],
  ['has one byte more', /^invalid_document.*1 MiB/, (did) => sends(200, json(did).padEnd(MIB + 1))],
  ['unpacks to exactly 1 MiB', /^1 usable/, (did) => encoded('gzip', gzipSync(json(did).padEnd(MIB)))],
  [
    'unpacks to one byte more',
    /^invalid_document.*1 MiB/,
    (did) => encoded('gzip', gzipSync(json(did).padEnd(MIB + 1))),
  ],
  ['declares more than 1 MiB', /^invalid_document.*1 MiB/, () => sends(200, '{', { 'content-length': `${MIB + 1}` })],
  ['is damaged gzip', /^unreachable.*damaged/, (did) => encoded('gzip', Buffer.from(json(did)))],
  ['is three redirects away', /^1 usable/, (did) => redirects(did, 3)],
  ['is four redirects away', /^invalid_document.*limit of 3/, (did) => redirects(did, 4)],
  ['redirects to HTTP', /^host_not_public.*HTTPS/, () => redirect(host.origin.replace('https', 'http'))],
  [
    'redirects to a private address',
    /^host_not_public: 127/,
    () => redirect(host.origin.replace('localhost', '127.0.0.1')),
  ],
  ['redirects to nowhere', /^invalid_document.*without a valid address/, () => sends(302)],
  ['is missing', /^not_found.*404; serve the JSON document at \/\d+\/did.json/, () => sends(404)],
  ['asks for a sign-in', /^not_found.*without signing in/, () => sends(401)],
  ['fails', /^unreachable.*500/, () => sends(500)],
  ['is an HTML page', /^invalid_document.*an HTML page/, () => sends(200, '\n<!doctype html>')],
  ['is empty', /^invalid_document.*empty/, () => sends(200)],
  ['is cut short', /^invalid_document.*not valid JSON/, (did) => sends(200, json(did).slice(0, -1))],
  ['is null', /^invalid_document.*not a JSON object/, () => sends(200, 'null')],
  ['has another id', /^invalid_document.*has the id did:web:other/, () => ({ id: 'did:web:other.example' })],
  ['never comes', /^timeout.*10 s/, () => hangs],
  ['has headers that trickle', /^timeout.*10 s/, () => tricklesHeaders],
  ['trickles', /^timeout.*10 s/, () => tricklesBody],
  ['is answered with a reset', /^unreachable.*closed the connection/, () => resets],
  ['breaks off', /^unreachable.*closed the connection/, () => breaksOff],
  ['is not HTTP', /^unreachable.*not valid HTTP/, () => sendsGarbage],
];

beforeAll(async () => {
  host = await startDidHost();
  const dids = CASES.map((_case, index) => host.did(String(index)));
  dids.forEach((did, index) => host.serve(did, CASES[index]![2](did)));
  outcomes = await resolveAll(dids);
});
afterAll(() => host.close());

test.each(CASES.map(([what, expected], index) => [what, expected, index] as const))(
  'a document that %s gives %s',
  (_what, expected, index) => expect(outcomes[index]).toMatch(expected),
);

test("a host's own DID resolves; an untrusted certificate and a closed port are named", async () => {
  const untrusted = await startHttpsServer(sends(200), selfSignedCertificate());
  host.serve(host.did(), sends(200, json(host.did())));
  const closed = await startHttpsServer(sends(200));
  await closed.close();
  const dids = [host.did(), ...[untrusted.port, closed.port].map((port) => `did:web:localhost%3A${port}`)];
  expect(await resolveAll(dids).finally(untrusted.close)).toEqual([
    '1 usable',
    expect.stringMatching(/^unreachable.*certificate that is not trusted/),
    expect.stringMatching(/^unreachable.*refused the connection/),
  ]);
});
