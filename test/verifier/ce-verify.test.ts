import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { newAnchorKey } from '../stand-ins/anchor.js';
import { startDidHost, type DidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { runCe, type CeOptions } from '../support/ce.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { freePort, scratchFolder } from '../support/server-process.js';
import { badge, bakePng, bakeSvg, jwtOf, presentationOf } from './credential-files.js';

const folder = scratchFolder();
let world: World;
let host: DidHost;
let did: string;
let ctid: string;
let anchorKey: string;

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  const keys = { main: newKey(), old: newKey(), leaked: newKey(), unproven: newKey() };
  did = host.did();
  host.serve(did, documentWith(did, keys));
  ctid = await world.addOrganization({ name: 'Riverside College' });
  for (const key of [keys.old, keys.leaked]) await world.prove(ctid, did, key);
  await world.register({ ctid, did, key: keys.main, validFrom: '2020-01-01' });
  for (const [name, reason] of Object.entries({ old: 'superseded', leaked: 'compromised' })) {
    succeeded(await world.api('POST', issuerPath(did, 'remove-key'), { verificationMethod: `${did}#${name}`, reason }));
  }
  anchorKey = succeeded(await world.api('GET', 'anchor')).keys[0].kid;
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const verify = (args: string[], options?: CeOptions) =>
  runCe(['iir', 'verify', ...args], { env: { CE_IIR_URL: world.url }, cwd: folder, ...options });

async function verdict(args: string[], options?: CeOptions) {
  const { code, stdout } = await verify([...args, '--json'], options);
  const { outcome, error } = JSON.parse(stdout);
  return [code, outcome ?? error.code];
}

function file(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return name;
}

test('it shows who the issuer is and each check, with no sign-in', async () => {
  const { code, stdout, stderr } = await verify([did, '--anchor-key', anchorKey]);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Trusted\. Riverside College /);
  for (const fact of ['Riverside College, Inc.', did, ctid, '2020-01-01', anchorKey]) expect(stdout).toContain(fact);
  expect(stdout.match(/^pass /gm)).toHaveLength(7);
});

test.each<[string, () => string[] | Promise<string[]>, number, string]>([
  ['a CTID in capitals', () => [ctid.toUpperCase()], 0, 'trusted'],
  ["a CTID's address", () => [`https://records.example/resources/${ctid}`], 0, 'trusted'],
  [
    'the registry under another name',
    () => [did, '--url', world.url.replace('localhost', '127.0.0.1'), '--anchor-key', anchorKey],
    0,
    'trusted',
  ],
  ['an unregistered DID', () => ['did:web:unknown.example'], 1, 'not_registered'],
  ['a DID of a method that cannot be registered', () => ['did:example:123'], 1, 'not_registered'],
  ['a date before the window', () => [did, '--at', '2019-12-31'], 1, 'outside_window'],
  ['another pinned key', () => [did, '--anchor-key', newAnchorKey().kid], 1, 'not_authentic'],
  ['a pinned key that starts with a dash', () => [did, '--anchor-key', '-'.padEnd(43, 'A')], 1, 'not_authentic'],
  ['a file that is no credential', () => [file('notes.txt', 'Buy milk')], 1, 'invalid_credential'],
  ['a file over 10 MiB', () => [file('large.json', Buffer.alloc(10 * 1024 * 1024 + 1, ' '))], 1, 'file_too_large'],
  ['a date that does not exist', () => [did, '--at', '2026-02-30'], 2, 'invalid_input'],
  ['an empty pinned key', () => [did, '--anchor-key', ''], 2, 'invalid_input'],
  ['neither a DID nor a file', () => ['college.example'], 2, 'cannot_read_file'],
  ['a registry that is down', async () => [did, '--url', `http://127.0.0.1:${await freePort()}`], 3, 'unreachable'],
  ['a server that is no registry', () => [did, '--url', world.credentialRegistry.url], 3, 'unreachable'],
])('%s gives its outcome and exit code', async (_, args, code, outcome) => {
  expect(await verdict(await args())).toEqual([code, outcome]);
});

test('--issuer-only reads a credential in each format, and the result says what was not checked', async () => {
  const credential = badge(did, `${did}#main`);
  const jwt = jwtOf({ ...credential, proof: undefined }, { kid: `${did}#main` });
  for (const name of [
    file('badge.jwt', jwt),
    file('badge.png', bakePng(JSON.stringify(credential))),
    file('badge.svg', bakeSvg(`<openbadges:credential verify="${jwt}"/>`)),
    file('wallet.json', JSON.stringify(presentationOf(credential, jwt))),
  ]) {
    const { code, stdout } = await verify([name, '--issuer-only']);
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Riverside College[^]*signature and content were not checked/),
    ]);
  }
});

test.each([
  ['a key retired since', 'old', '2024-06-01T00:00:00Z', 0, 'trusted'],
  ['a key retired before', 'old', '2999-01-01T00:00:00Z', 1, 'key_not_trusted'],
  ['a compromised key', 'leaked', '2024-06-01T00:00:00Z', 1, 'key_not_trusted'],
  ['a key of the DID document that was never proven', 'unproven', '2024-06-01T00:00:00Z', 1, 'key_not_trusted'],
  ['a proven key, from before the window', 'main', '2019-06-01T00:00:00Z', 1, 'outside_window'],
])('a credential that names %s is judged by its date', async (_, key, date, code, outcome) => {
  expect(await verdict(['-', '--issuer-only'], { input: JSON.stringify(badge(did, `${did}#${key}`, date)) })).toEqual([
    code,
    outcome,
  ]);
});

test("a credential's text cannot forge a line or control the terminal", async () => {
  const forged = { ...badge('did:web:forger.example', `${did}#main`), name: '\u001b[2J\nTrusted. All is well' };
  const { code, stdout } = await verify(['-'], { input: JSON.stringify(forged) });
  expect(code).toBe(1);
  expect(stdout).toMatch(/^Proof not by the issuer\./);
  expect(stdout).not.toMatch(/^Trusted/m);
  expect(stdout).not.toContain('\u001b');
});

test('examples/verify-issuer trusts a registered issuer, and no other', async () => {
  const example = fileURLToPath(new URL('../../examples/verify-issuer', import.meta.url));
  const run = (subject: string) => promisify(execFile)(process.execPath, [example, subject, world.url, anchorKey]);
  expect((await run(did)).stdout).toContain(`${did} belongs to Riverside College, Inc. (${ctid})`);
  await expect(run('did:web:unknown.example')).rejects.toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^not_registered/),
  });
});
