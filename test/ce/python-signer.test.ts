import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { signProof } from '@app/did';
import { base58 } from '@scure/base';
import { startWorld } from '../support/issuers.js';
import { workspace } from './workspace.js';

const SCRIPT = fileURLToPath(new URL('../../examples/sign-challenge.py', import.meta.url));
const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import cryptography']).status === 0,
);

function signer() {
  if (!python) throw new Error('CI needs Python 3 with the package "cryptography".');
  const user = workspace();
  const sign = (...args: string[]) =>
    spawnSync(python, [SCRIPT, '--challengeFile', 'challenge.json', ...args], { cwd: user.cwd, encoding: 'utf8' });
  const issuer = user.saveKey();
  const challenge = { challenge: 'c', did: issuer.method, aud: 'https://registry.example', iat: 1, exp: 2 };
  user.write('challenge.json', `\ufeff${JSON.stringify(challenge)}`);
  return { ...user, ...issuer, sign, challenge };
}

(python || process.env.CI === 'true' ? describe : describe.skip)('the Python signer (needs "cryptography")', () => {
  test('makes a proof that registers a DID', async () => {
    const { sign, write, did, key, text } = signer();
    const world = await startWorld();
    try {
      const ctid = await world.addOrganization();
      write('challenge.json', JSON.stringify(await world.challengeFor(ctid, did, key)));
      const { stdout, stderr } = sign('--privateKey', text);

      expect(stderr).toContain('Signature verification: OK');
      expect((await world.api('POST', 'proofs', { jwt: stdout })).status).toBe(201);
      expect((await world.api('POST', 'issuers', { ctid, did })).body).toMatchObject({ did, status: 'active' });
    } finally {
      await world.stop();
    }
  });

  test("reads the official script's key forms and key files, and signs as ce does", () => {
    const { sign, write, path, key, text, file, challenge } = signer();
    const seed = base58.decode(text.slice(1)).subarray(2);
    const multibase = ['', '00', '0020'].map(
      (prefix) => `z${base58.encode(Buffer.concat([Buffer.from(prefix, 'hex'), seed]))}`,
    );
    const pem = write('key.pem', key.keyObject.export({ type: 'pkcs8', format: 'pem' }));
    const jwt = signProof(challenge, key);

    for (const form of [...multibase, file, pem]) expect(sign('--privateKey', form).stdout).toBe(`${jwt}\n`);
    expect(sign('--privateKey', file, '--out', 'proof.jwt')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('expired'),
    });
    expect(readFileSync(path('proof.jwt'), 'utf8')).toBe(jwt);
  });

  test('refuses a wrong key unless told not to check, and never repeats a key', () => {
    const { sign, saveKey, file } = signer();
    const { text } = saveKey('other.key');

    expect(sign('--privateKey', text, '--noVerify').status).toBe(0);
    for (const args of [[text], [`${text}0`], [file, text], [file, '--out', file]]) {
      const { status, stdout, stderr } = sign('--privateKey', ...args);
      expect([status === 0, stdout]).toEqual([false, '']);
      expect(stderr).not.toMatch(new RegExp(`Traceback|${text.slice(8, 24)}`));
    }
  });
});
