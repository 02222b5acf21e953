import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { testCertificate } from '../stand-ins/certificate.js';
import { startHttpsServer } from '../stand-ins/https-server.js';
import { runCe } from '../support/ce.js';
import { startWorld, type World } from '../support/issuers.js';
import { scratchFolder } from '../support/server-process.js';
import { asJwt, didKeySigner, type Signer } from './signed-jwt.js';
import { diploma, lookAlikes, OPEN_BADGES, statusEntry, statusList, V2, withProof } from './signing.js';

const folder = scratchFolder();
const lists = new Map<string, string>();
const asked: string[] = [];
let world: World;
let host: Awaited<ReturnType<typeof startHttpsServer>>;
let did: string;
let signer: Signer;

function file(name: string, content: object | string): string {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}
const signed = (changes = {}) => withProof(diploma(did, changes), signer);
const listed = (path: string, index: number) => signed({ credentialStatus: statusEntry(host.origin + path, index) });

const verify = (args: string[], env = {}) =>
  runCe(['iir', 'verify', ...args], {
    cwd: folder,
    env: {
      CE_IIR_URL: world.url,
      CE_ALLOW_PRIVATE_HOSTS: 'localhost',
      NODE_EXTRA_CA_CERTS: testCertificate().caFile,
      NODE_OPTIONS: '--max-old-space-size=128',
      ...env,
    },
  });
const headline = async (args: string[], env = {}) => {
  const { code, stdout, stderr } = await verify(args, env);
  return `${code} ${(stdout || stderr).split('\n')[0]}`;
};

beforeAll(async () => {
  world = await startWorld();
  host = await startHttpsServer(({ url }, response) => {
    asked.push(url!);
    response.writeHead(lists.has(url!) ? 200 : 404).end(lists.get(url!));
  });
  const issuer = await world.register();
  did = issuer.did;
  signer = didKeySigner(did, issuer.key);
  lists.set('/1?v=2', JSON.stringify(await withProof(await statusList(did, `${host.origin}/1?v=2`, [8]), signer)));
  file('genuine.json', await listed('/1?v=2', 9));
  file('revoked.json', await listed('/1?v=2', 8));
  file('forged.json', { ...(await listed('/1?v=2', 9)), name: 'Doctor of Medicine' });
  file('unknown.json', await listed('/gone', 9));
});
afterAll(() => Promise.all([world.stop(), host.close()]));

test('a forged diploma fails before its status list is fetched, and shows nothing that it claims', async () => {
  const { code, stdout } = await verify(['forged.json']);
  expect([code, asked]).toEqual([1, []]);
  expect(stdout).toMatch(/^Not genuine\. /);
  expect(stdout).not.toMatch(/Doctor|Example College/);
  expect(await headline(['forged.json', '--issuer-only'])).toMatch(/^0 Issuer registered; signature not checked\./);
});

test('each of several files gets one line, and a definite no decides the exit code', async () => {
  const { code, stdout } = await verify(['genuine.json', 'unknown.json', 'missing.json', 'revoked.json']);
  expect(code).toBe(1);
  expect(stdout.trimEnd().split('\n')).toEqual([
    'genuine.json: Genuine. Example College issued “Diplôme d’ingénieur” to Zoë Learner on 2024-06-01.',
    expect.stringMatching(/^unknown.json: Status unknown\. .*answered 404/),
    expect.stringMatching(/^missing.json: Unreadable\./),
    expect.stringMatching(/^revoked.json: Revoked\./),
  ]);
  expect((await verify(['genuine.json', 'unknown.json'])).code).toBe(3);
});

test('a list on a private host needs leave, a file in its place, or --no-status', async () => {
  const guarded = { CE_ALLOW_PRIVATE_HOSTS: undefined };
  const list = file('list=1.json', lists.get('/1?v=2')!);
  asked.length = 0;
  expect(await headline(['revoked.json'], guarded)).toMatch(/^3 Status unknown\..*CE_ALLOW_PRIVATE_HOSTS/);
  expect(await headline(['revoked.json', '--status-list', list])).toMatch(/^1 Revoked\..*dated 2024-06-01/);
  expect(await headline(['revoked.json', '--status-list', `${host.origin}/1?v=2=${list}`])).toMatch(/^1 Revoked/);
  expect(await headline(['revoked.json', '--no-status'])).toMatch(/^0 Genuine\..*revoked was not checked/);
  expect(asked).toEqual([]);
});

test('--context vouches for a context', async () => {
  const [url, context] = ['https://college.example/terms', { '@context': { honours: 'https://college.example/h' } }];
  const document = diploma(did, { '@context': [V2, OPEN_BADGES, url], honours: 'First' });
  file('honours.json', await withProof(document, signer, { contexts: { [url]: context } }));
  expect(await headline(['honours.json'])).toMatch(/^1 Could not be checked\./);
  expect(await headline(['honours.json', '--context', `${url}=${file('terms.json', context)}`])).toMatch(/^0 Genuine/);
});

test('files made to exhaust the verifier are refused within 128 MB of heap', async () => {
  const gigabyte = Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(2 ** 24))));
  const bomb = await statusList(did, `${host.origin}/bomb`, [], { encodedList: `u${gigabyte.toString('base64url')}` });
  lists.set('/bomb', await asJwt(bomb, signer));
  const { stdout } = await verify([
    file('brackets.json', '['.repeat(10 * 2 ** 20)),
    file('objects.json', `[${'{},'.repeat(3_000_000)}{}]`),
    file('poison.json', { ...(await signed()), '@included': lookAlikes(90) }),
    file('large-list.json', await listed('/bomb', 1)),
  ]);
  expect(stdout).toMatch(/64 levels.*\n.*200,000 values.*\n.*look-alike.*\n.*limit of 1 MiB/);
  expect(await headline(['large-list.json', '--status-list', file('bomb.jwt', lists.get('/bomb')!)])).toMatch(
    /^3 .*limit of 16 MiB/,
  );
});

test('the JSON-LD code is loaded only for a file that needs it', async () => {
  const loads = async (name: string) => (await verify([name, '--no-status'], { NODE_DEBUG: 'module' })).stderr;
  expect((await loads(file('diploma.jwt', await asJwt(diploma(did), signer)))).includes('node_modules/jsonld')).toBe(
    false,
  );
  expect((await loads('genuine.json')).includes('node_modules/jsonld')).toBe(true);
});
