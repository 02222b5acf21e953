import { execFileSync, spawnSync } from 'node:child_process';
import { createPublicKey } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { ed25519 } from '@noble/curves/ed25519.js';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { keyPair } from '../../../../test/support/keys.js';
import {
  generateKey,
  looksLikePrivateKey,
  openPrivateKeys,
  type PrivateKey,
  type PublicJwk,
  readPrivateKeys,
  signProof,
  thumbprintOf,
  verifyProofSignature,
} from '../index.js';

const PASSPHRASE = 'grüne Äpfel ';
const folder = mkdtempSync(join(tmpdir(), 'iir-keys-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command: string, ...more: string[]) => {
  const [tool = '', ...args] = command.split(' ');
  return execFileSync(tool, [...args, ...more], { cwd: folder, stdio: 'pipe' });
};

/** These files come from the real tools. On a machine without one, Jest lists its tests as left to do. */
function describeWith(tool: string, name: string, tests: () => void) {
  if (spawnSync(tool, ['-?']).error) test.todo(`${name}: needs ${tool} on PATH`);
  else describe(name, tests);
}

const neverAsked = () => Promise.reject(new Error('Asked for a passphrase'));
const opened = async (input: string | Uint8Array, passphrase?: string) =>
  (await openPrivateKeys(input, passphrase === undefined ? neverAsked : () => passphrase)).likely[0]!;

describeWith('ssh-keygen', 'a key from ssh-keygen', () => {
  let count = 0;
  function sshKey(flags: string, passphrase = '') {
    const name = `ssh-${count++}`;
    run(`ssh-keygen -q -a 1 -f ${name} ${flags} -N`, passphrase);
    const publicLine = readFileSync(join(folder, `${name}.pub`), 'utf8');
    const x = Buffer.from(publicLine.split(' ')[1]!, 'base64').subarray(-32).toString('base64url');
    const publicJwk = publicLine.startsWith('ssh-ed25519')
      ? { kty: 'OKP', crv: 'Ed25519', x }
      : createPublicKey(run(`ssh-keygen -e -m PKCS8 -f ${name}.pub`)).export({ format: 'jwk' });
    return { text: readFileSync(join(folder, name), 'utf8'), publicLine, publicJwk: publicJwk as PublicJwk };
  }

  test.each(['-t ed25519', '-t ecdsa -b 256', '-t ecdsa -b 384', '-t rsa -b 2048'])('with %s signs', (flags) => {
    const { text, publicLine, publicJwk } = sshKey(flags);
    for (const form of [text, text.replaceAll('\n', ' '), Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
      const [key] = readPrivateKeys(form);
      expect(key!.publicKeyJwk).toEqual(publicJwk);
      verifyProofSignature(signProof({ did: 'did:web:college.example#a' }, key!), publicJwk);
    }
    expect(resultOrRefusal(() => readPrivateKeys(publicLine))).toEqual(refusal('invalid_key', /SSH public key/));
  });

  test.each(['aes256-ctr', 'aes128-cbc', 'aes256-gcm@openssh.com'])('under %s takes its passphrase', async (cipher) => {
    const { text, publicJwk } = sshKey(`-t ed25519 -Z ${cipher}`, PASSPHRASE);
    expect((await opened(text, PASSPHRASE)).publicKeyJwk).toEqual(publicJwk);
    await expect(opened(text, 'wrong')).rejects.toEqual(refusal('invalid_key', /passphrase does not open/));
  });

  test('under another cipher is refused before the passphrase is asked for', async () => {
    const { text } = sshKey('-t ed25519 -Z chacha20-poly1305@openssh.com', PASSPHRASE);
    await expect(opened(text)).rejects.toEqual(refusal('invalid_key', /ssh-keygen -p/));
  });

  test('that lost a line is called damaged', () => {
    const lines = sshKey('-t ed25519').text.split('\n');
    const cut = lines.toSpliced(3, 1).join('\n');
    expect(resultOrRefusal(() => readPrivateKeys(cut))).toEqual(refusal('invalid_key', /damaged/));
  });
});

describeWith('openssl', 'an encrypted key', () => {
  const { keyObject, thumbprint } = keyPair('P-256');
  const encryption = { cipher: 'aes-256-cbc', passphrase: PASSPHRASE };
  const olderPem = keyObject.export({ type: 'sec1', format: 'pem', ...encryption }) as string;
  writeFileSync(join(folder, 'key.pem'), keyObject.export({ type: 'pkcs8', format: 'pem' }));
  run('openssl req -x509 -key key.pem -subj /CN=college.example -out cert.pem');
  const p12 = (flags = '', passphrase = PASSPHRASE) =>
    run(`openssl pkcs12 -export -inkey key.pem -in cert.pem${flags}`, '-passout', `pass:${passphrase}`);

  test.each([
    ['PKCS#8 PEM', keyObject.export({ type: 'pkcs8', format: 'pem', ...encryption })],
    ['PKCS#8 DER', keyObject.export({ type: 'pkcs8', format: 'der', ...encryption })],
    ["OpenSSL's older PEM", olderPem],
    ['that PEM on one line', olderPem.replaceAll('\n', ' ')],
    ['that PEM in JSON', JSON.stringify({ privateKeyPem: olderPem })],
    ['a .p12 with AES', p12()],
    ['a .p12 with the 3DES of Windows', p12(' -keypbe PBE-SHA1-3DES -certpbe PBE-SHA1-3DES -macalg sha1')],
    ['a .p12 in base64', p12().toString('base64')],
    ['a .p12 in a setting', `SIGNING_KEY=${p12().toString('base64')}\nPORT=80`],
  ])('opens as %s', async (_form, input) => {
    expect((await opened(input, PASSPHRASE)).thumbprint).toBe(thumbprint);
    await expect(opened(input, 'wrong')).rejects.toEqual(refusal('invalid_key', /passphrase does not open/));
    const refused = resultOrRefusal(() => readPrivateKeys(input));
    expect(refused).toEqual(refusal('invalid_key', /encrypted/));
    expect(inspect(refused)).not.toMatch(/kind:|BEGIN/);
  });

  test('a .p12 with no password asks for none', async () => {
    for (const file of [p12('', ''), p12(' -keypbe NONE')]) expect((await opened(file)).thumbprint).toBe(thumbprint);
  });

  test.each([
    ['a .p12 of certificates', p12(' -nokeys'), /no private key/],
    ['a .p12 that is cut short', p12().subarray(0, 300), /PKCS#12.*damaged/],
    ['a Java keystore', Buffer.from('feedfeed0000000200000001', 'hex'), /keytool/],
    ['a PuTTY key', 'PuTTY-User-Key-File-3: ssh-ed25519\nEncryption: none', /puttygen/],
  ])('%s is named', async (_what, input, cause) => {
    await expect(opened(input)).rejects.toEqual(refusal('invalid_key', cause));
  });
});

const finds = async (input: string | Uint8Array, thumbprint: string) =>
  (await openPrivateKeys(input, neverAsked)).find((key: PrivateKey) => key.thumbprint === thumbprint) !== undefined;

describe('a plain-text seed', () => {
  test.each([
    'correct horse battery staple, and then some more',
    'exactly-thirty-two-characters-ok',
    'Größe zählt nicht, nur die ersten Bytes',
    '{a password manager wrote this: 9$k#2!x}',
    'ab'.repeat(32),
    'A'.repeat(43),
  ])('%j is found by its public key', async (seed) => {
    const x = Buffer.from(ed25519.getPublicKey(Buffer.from(seed).subarray(0, 32))).toString('base64url');
    const thumbprint = thumbprintOf({ kty: 'OKP', crv: 'Ed25519', x });
    const forms = [seed, `${seed}\r\n`, Buffer.from(`\uFEFF${seed}`, 'utf16le'), `A=1\nTENANT_SEED_LAW="${seed}"`];
    for (const form of forms) expect(await finds(form, thumbprint)).toBe(true);
  });

  test('is never a likely reading, since any text would be one', async () => {
    const text = 'This is a letter to the registrar, and no key at all.';
    expect(await openPrivateKeys(text, neverAsked)).toMatchObject({
      likely: [],
      refusal: refusal('invalid_key', /unknown form/),
    });
    expect(resultOrRefusal(() => readPrivateKeys(text))).toEqual(refusal('invalid_key', /unknown form/));
  });
});

describe('a key in a settings file', () => {
  const { keyFile, privateKey } = generateKey();
  const key = keyFile.trim();
  const jwk = JSON.stringify(privateKey.keyObject.export({ format: 'jwk' }));
  const other = generateKey().keyFile.trim();

  test.each([
    ['.env', `PORT=4006\r\n# TENANT_SEED_OLD=${other}\r\nTENANT_SEED_LAW=${key} # ours\r\n`],
    ['one line', `SEED=${key}`],
    ['a shell script', `export SIGNING_KEY='${key}'`],
    ['PowerShell', `$env:PRIVATE_KEY = "${key}"`],
    ['YAML', `issuer:\n  signingKey: ${key}\n  name: College`],
    ['a Compose file', `environment:\n  - TENANT_SEED_LAW=${key}`],
    ['TOML', `[issuer]\nprivate_key = "${key}"`],
    ['JSON', JSON.stringify({ Issuer: { SigningKey: key } })],
    ['a line of JSON', `"privateKey": "${key}",`],
    ['web.config', `<appSettings><add key="Issuer:SigningKey" value="${key}" /></appSettings>`],
    ['a JWK in .env', `PRIVATE_KEY_JWK=${JSON.stringify(jwk)}`],
  ])('is read from %s, and kept out of messages', (_form, text) => {
    expect(readPrivateKeys(text)[0]!.thumbprint).toBe(privateKey.thumbprint);
    expect(looksLikePrivateKey(text)).toBe(true);
  });

  test.each([
    ['among others', `TENANT_SEED_ART=${other}\nTENANT_SEED_LAW=${key}`],
    ['under any name', `PORT=80\nLAW=${key}`],
    ['in a YAML block', `seed: >\n  ${key}\nport: 80`],
    ['in a Kubernetes secret', `data:\n  law: ${Buffer.from(key).toString('base64')}`],
  ])('is found %s by its public key', async (_form, text) => {
    expect(await finds(text, privateKey.thumbprint)).toBe(true);
    expect(await finds(text, generateKey().privateKey.thumbprint)).toBe(false);
  });

  test('is not picked blindly from several', () => {
    const text = `TENANT_SEED_ART=${other}\nTENANT_SEED_LAW=${key}`;
    expect(resultOrRefusal(() => readPrivateKeys(text))).toEqual(refusal('invalid_key', /several/));
  });
});
