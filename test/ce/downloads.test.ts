import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { didKeyOf, readPrivateKeys } from '@app/did';
import { startWorld, type World } from '../support/issuers.js';
import { keyPair } from '../support/keys.js';
import { scratchFolder } from '../support/server-process.js';
import { didKeySigner } from '../verifier/signed-jwt.js';
import { diploma, withProof } from '../verifier/signing.js';

const inRepository = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world?.stop());

async function download(name: string): Promise<string> {
  const response = await fetch(`${world.url}/downloads/${name}`);
  expect([response.status, response.headers.get('content-disposition')]).toEqual([
    200,
    `attachment; filename="${name}"`,
  ]);
  return response.text();
}

test('ce.mjs registers a DID and verifies its diploma with nothing beside it, and carries its licences', async () => {
  const cwd = scratchFolder();
  const source = await download('ce.mjs');
  writeFileSync(join(cwd, 'ce.mjs'), source);
  const env = { CE_CONFIG_DIR: cwd, CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken };
  const ce = async (...args: string[]) =>
    (await promisify(execFile)(process.execPath, ['ce.mjs', ...args], { cwd, env })).stdout.trim();
  const ctid = await world.addOrganization();

  expect(await ce('--version')).toBe(JSON.parse(inRepository('package.json')).version);
  const did = await ce('iir', 'key', 'generate', '-o', 'issuer.key');
  await ce('iir', 'register', '--ctid', ctid, '--did', did, '--key-file', 'issuer.key');
  const [key] = readPrivateKeys(readFileSync(join(cwd, 'issuer.key')));
  writeFileSync(join(cwd, 'diploma.json'), JSON.stringify(await withProof(diploma(did), didKeySigner(did, key))));
  expect(await ce('iir', 'verify', 'diploma.json')).toMatch(/^Genuine\./);

  // These load the parts that are left: spreadsheets, encrypted keys, and the resolver of other curves.
  const { keyObject, publicJwk } = keyPair('P-256');
  const pem = keyObject.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: '' });
  const other = didKeyOf(publicJwk);
  writeFileSync(join(cwd, 'other.pem'), pem);
  writeFileSync(join(cwd, 'issuers.csv'), `CTID,DID,PrivateKeyFile\n${ctid},${other},other.pem\n`);
  await ce('iir', 'bulk-upload-dids', 'sign-challenges', '--csv', 'issuers.csv', '--output', 'signed.csv');
  expect(readFileSync(join(cwd, 'signed.csv'), 'utf8')).toContain('eyJ');

  for (const name of ['issuer-identity-registry', 'commander', 'jsonld']) expect(source).toContain(`// === ${name} `);
});

test('the Python signer is the example, byte for byte', async () => {
  expect(await download('sign-challenge.py')).toBe(inRepository('examples/sign-challenge.py'));
});

test('the signing page is served sandboxed, is the same when saved, and allows only what it holds', async () => {
  const response = await fetch(`${world.url}/sign`);
  const html = await response.text();

  expect(response.headers.get('content-type')).toContain('text/html');
  expect(response.headers.get('content-security-policy')).toMatch(/^sandbox allow-scripts allow-downloads;/);
  expect(await download('sign.html')).toBe(html);
  const [, policy] = /http-equiv="Content-Security-Policy" content="([^"]+)"/.exec(html)!;
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^' ]+'; style-src 'sha256-[^' ]+'; img-src data:;/);
  expect(policy).not.toMatch(/unsafe|self|http|\*/);
  expect(html).toContain('// === @noble/curves ');
});
