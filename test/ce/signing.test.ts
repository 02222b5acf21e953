import { generateKeyPairSync } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { didKeyOf, readDidDocument, readPrivateKeys, type PrivateKey } from '@app/did';
import { compactVerify, importJWK } from 'jose';
import { workspace } from './workspace.js';

const CTID = 'ce-0a1b2c3d-0000-4000-8000-000000000001';
const SIGN = ['iir', 'challenge', 'sign', '--challenge-file', 'challenge.json'];

function challengeFor(did: string, changes = {}) {
  const iat = Math.floor(Date.now() / 1000);
  const challenge = '5f0c1f0e-6a55-4d0b-9d52-3c1f6f1a7b10';
  return JSON.stringify({
    challenge,
    did,
    aud: 'https://registry.example',
    iat,
    exp: iat + 86400,
    ctid: CTID,
    ...changes,
  });
}

function withChallenge(changes = {}) {
  const user = workspace();
  const issuer = user.saveKey();
  const challenge = challengeFor(issuer.method, changes);
  user.write('challenge.json', challenge);
  return { ...user, ...issuer, challenge };
}

/** By jose, which shares no code with the signer. */
async function verified(jwt: string, key: PrivateKey, algorithm = 'EdDSA') {
  const { protectedHeader, payload } = await compactVerify(jwt.trim(), await importJWK(key.publicKeyJwk, algorithm));
  return { header: protectedHeader, payload: Buffer.from(payload).toString() };
}

describe('key generate', () => {
  test('writes a key for its owner alone, prints its DID, and never writes over a file', async () => {
    const { ce, path } = workspace();
    const { stdout } = await ce(['iir', 'key', 'generate', '-o', 'issuer.key']);
    const text = readFileSync(path('issuer.key'), 'utf8');

    expect(stdout).toBe(`${didKeyOf(readPrivateKeys(text)[0]!.publicKeyJwk)}\n`);
    expect(statSync(path('issuer.key')).mode & 0o777).toBe(0o600);
    expect(await ce(['iir', 'key', 'generate', '-o', 'issuer.key'])).toMatchObject({ code: 2, stdout: '' });
    expect(readFileSync(path('issuer.key'), 'utf8')).toBe(text);
  });

  test("writes a did:web's document and says where to host it, but keeps an earlier one", async () => {
    const { ce, path } = workspace();
    const did = 'did:web:college.example:law';
    const { stdout, stderr } = await ce(['iir', 'key', 'generate', '-o', 'first.key', '--did-web', did]);
    const second = await ce(['iir', 'key', 'generate', '-o', 'second.key', '--did-web', did]);

    expect([stdout, second.code, existsSync(path('second.key'))]).toEqual([`${did}\n`, 2, false]);
    expect(stderr).toContain('https://college.example/law/did.json');
    expect(readDidDocument(did, JSON.parse(readFileSync(path('did.json'), 'utf8'))).verificationMethods).toMatchObject([
      { usable: true, thumbprint: readPrivateKeys(readFileSync(path('first.key')))[0]!.thumbprint },
    ]);
  });
});

describe('challenge sign', () => {
  test('prints only the JWT, and tells the signer whose registration it is', async () => {
    const { ce, file, key, method, challenge } = withChallenge();
    const { code, stdout, stderr } = await ce([...SIGN, '--key-file', file]);

    expect([code, stdout]).toEqual([0, expect.stringMatching(/^[\w-]+\.[\w-]+\.[\w-]+\n$/)]);
    expect(await verified(stdout, key)).toEqual({
      header: { alg: 'EdDSA', kid: method, typ: 'JWT' },
      payload: challenge,
    });
    for (const shown of [CTID, 'https://registry.example', 'Signature verification: OK'])
      expect(stderr).toContain(shown);
    expect(stderr).not.toContain('Warning');
  });

  test('gives one proof, however the key and the challenge arrive', async () => {
    const { ce, write, path, file, text, challenge } = withChallenge();
    const { stdout: jwt } = await ce([...SIGN, '--key-file', file]);
    const utf16 = (name: string, content: string) => write(name, Buffer.from(`\ufeff${content}\r\n`, 'utf16le'));

    const runs = [
      await ce([...SIGN, '--private-key', text, '--algorithm', 'Ed25519']),
      await ce(SIGN, { input: `${text}\n` }),
      await ce([...SIGN, '--key-file', '-'], { input: text }),
      await ce([...SIGN, '--key-file', file, '--challenge-file', '-'], { input: challenge }),
      await ce([...SIGN, '--key-file', utf16('key.txt', text), '--challenge-file', utf16('challenge.txt', challenge)]),
    ];
    expect(runs.map(({ stdout }) => stdout)).toEqual(runs.map(() => jwt));

    expect(await ce([...SIGN, '--key-file', file, '-o', 'proof.jwt'])).toMatchObject({ code: 0, stdout: '' });
    expect(readFileSync(path('proof.jwt'), 'utf8')).toBe(jwt.trim());
  });

  test("signs for a did:web with no network, with an RSA key named in the official tool's way", async () => {
    const { ce, write } = workspace();
    const { privateKey } = generateKeyPairSync('rsa', {
      modulusLength: 2048,
      privateKeyEncoding: { type: 'pkcs1', format: 'pem' },
      publicKeyEncoding: { type: 'spki', format: 'pem' },
    });
    write('challenge.json', challengeFor('did:web:localhost#rsa'));

    for (const alg of ['RS256', 'PS256']) {
      const { stdout, stderr } = await ce([...SIGN, '--private-key', write('rsa.pem', privateKey), '--algorithm', alg]);
      expect((await verified(stdout, readPrivateKeys(privateKey)[0]!, alg)).header.alg).toBe(alg);
      expect(stderr).toContain('not compared with the DID document');
    }
  });

  test('warns of an expired challenge, and shows its text without obeying it', async () => {
    const { ce, file } = withChallenge({ exp: 1, aud: 'https://registry.example\u001b[2K' });
    const { code, stderr } = await ce([...SIGN, '--key-file', file]);
    expect([code, stderr]).toEqual([0, expect.stringContaining('has expired')]);
    expect(stderr).not.toContain('\u001b');
  });

  test("refuses another DID's key, another algorithm, no key, and an output over the key", async () => {
    const { ce, saveKey, path, file, text } = withChallenge();
    const refusal = (code: number, cause: string) => ({ code, stdout: '', stderr: expect.stringContaining(cause) });

    expect(await ce([...SIGN, '--key-file', saveKey('other.key').file])).toEqual(refusal(1, 'does not belong to'));
    expect(await ce([...SIGN, '--key-file', file, '--algorithm', 'RS256'])).toEqual(refusal(1, 'signs with EdDSA'));
    expect(await ce(SIGN)).toEqual(refusal(2, '--key-file'));
    expect(await ce(SIGN, { input: null })).toEqual(refusal(2, '--key-file'));
    expect(await ce([...SIGN, '--key-file', file, '-o', file])).toEqual(refusal(2, 'would replace the input'));
    expect(readFileSync(path(file), 'utf8').trim()).toBe(text);
  });
});
