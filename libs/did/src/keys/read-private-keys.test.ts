import { createPublicKey } from 'node:crypto';
import { ed25519 } from '@noble/curves/ed25519.js';
import { base58 } from '@scure/base';
import fc from 'fast-check';
import { calculateJwkThumbprint } from 'jose';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { KEY_KINDS, type KeyKind, keyPair, prefixed } from '../../../../test/support/keys.js';
import { DidError, didKeyOf, generateKey, looksLikePrivateKey, readPrivateKeys, signProof } from '../index.js';

const multibase = (bytes: Buffer) => `z${base58.encode(bytes)}`;
const thumbprints = (input: string | Uint8Array) => readPrivateKeys(input).map((key) => key.thumbprint);
const MULTICODEC = { Ed25519: '8026', secp256k1: '8126', RSA: '8526', 'P-256': '8626', 'P-384': '8726' };

function ed25519Forms(seed: Buffer, publicKey: Buffer) {
  const long = Buffer.concat([seed, publicKey]);
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: publicKey.toString('base64url'), d: long.toString('base64url') };
  return {
    'z1A…': multibase(prefixed('0020', seed)),
    'z3u2…': multibase(prefixed('8026', seed)),
    'zrv…': multibase(prefixed('8026', long)),
    'multibase after 00': multibase(prefixed('00', seed)),
    'bare multibase': multibase(seed),
    'bare base58': base58.encode(seed),
    'long base58': base58.encode(long),
    'long hex': long.toString('hex'),
    'JWK with a long d': JSON.stringify(jwk),
    'pair with privateKeyMultibase': JSON.stringify({ privateKeyMultibase: multibase(prefixed('8026', long)) }),
    'pair with secretKeyMultibase': JSON.stringify({ secretKeyMultibase: multibase(prefixed('8026', seed)) }),
    'pair with privateKeyBase58': JSON.stringify({
      publicKeyBase58: base58.encode(publicKey),
      privateKeyBase58: base58.encode(long),
    }),
  };
}

function formsOf(kind: KeyKind, { keyObject, privateJwk, secret, x }: ReturnType<typeof keyPair>) {
  const pem = keyObject.export({ type: 'pkcs8', format: 'pem' }) as string;
  const ownType = kind === 'RSA' ? 'pkcs1' : kind === 'Ed25519' ? 'pkcs8' : 'sec1';
  const [der, ownDer] = (['pkcs8', ownType] as const).map((type) => keyObject.export({ type, format: 'der' }));
  return {
    'PKCS#8 PEM': pem,
    'PKCS#1 or SEC 1 PEM': keyObject.export({ type: ownType, format: 'pem' }) as string,
    'PEM after other text': `-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n${pem}`,
    'PEM with CRLF': pem.replaceAll('\n', '\r\n'),
    'PEM with a literal \\n': pem.replaceAll('\n', '\\n'),
    'PEM on one line': pem.replaceAll('\n', ' '),
    "PEM's body": pem.split('\n').slice(1, -2).join('\n'),
    'PKCS#1 or SEC 1 in base64': ownDer!.toString('base64'),
    'PKCS#8 DER': der!,
    'PKCS#1 or SEC 1 DER': ownDer!,
    JWK: JSON.stringify(privateJwk, null, 2),
    'JWK under a comment': `// The signing key\r\n${JSON.stringify(privateJwk)}`,
    'JWK in a code fence': ['```json', JSON.stringify(privateJwk), '```'].join('\n'),
    'JWK set': JSON.stringify({ keys: [keyPair('X25519').privateJwk, privateJwk] }),
    'pair with privateKeyJwk': JSON.stringify({ privateKeyJwk: privateJwk }),
    'pair with privateKeyPem': JSON.stringify({ privateKeyPem: pem }),
    Multikey: multibase(prefixed(MULTICODEC[kind], kind === 'RSA' ? ownDer! : secret)),
    'file with a byte-order mark': Buffer.from(`\uFEFF${JSON.stringify(privateJwk)}`),
    'UTF-16LE file': Buffer.from(`\uFEFF${pem}`, 'utf16le'),
    'UTF-16BE file': Buffer.from(`\uFEFF${pem}`, 'utf16le').swap16(),
    'UTF-16 file without a mark': Buffer.from(pem, 'utf16le'),
    ...(kind !== 'RSA' && {
      hex: secret.toString('hex'),
      'hex in capitals after 0x': `0x${secret.toString('hex').toUpperCase()}`,
      'hex in quotes and stray spaces': `\u00A0"${secret.toString('hex')}"\u200B\r\n`,
      'hex in curly quotes': `“${secret.toString('hex')}”`,
      'hex in backticks': ['`', secret.toString('hex'), '`'].join(''),
      base64: secret.toString('base64'),
      base64url: secret.toString('base64url'),
      base58: base58.encode(secret),
      'file of raw bytes': secret,
    }),
    ...(kind === 'Ed25519' && ed25519Forms(secret, x)),
  };
}

describe.each(KEY_KINDS)('a %s key', (kind) => {
  const pair = keyPair(kind);

  test.each(Object.entries(formsOf(kind, pair)))(
    'is read as %s, and as text is kept out of messages',
    (_form, input) => {
      expect(thumbprints(input)).toContain(pair.thumbprint);
      if (typeof input === 'string') expect(looksLikePrivateKey(input)).toBe(true);
    },
  );

  test('has the thumbprint of RFC 7638, and shows no private member as JSON', async () => {
    expect(pair.read().thumbprint).toBe(await calculateJwkThumbprint(pair.publicJwk));
    expect(JSON.stringify(pair.read())).not.toContain(pair.privateJwk.d);
  });

  test('is told from its public half', () => {
    const did = didKeyOf(pair.publicJwk);
    const pem = createPublicKey(pair.keyObject).export({ type: 'spki', format: 'pem' }) as string;
    for (const text of [did, did.slice('did:key:'.length), pem]) {
      expect(resultOrRefusal(() => readPrivateKeys(text))).toEqual(refusal('invalid_key', /public key/));
    }
    expect([did, did.slice('did:key:'.length)].filter(looksLikePrivateKey)).toEqual([]);
  });
});

test('every Ed25519 form is read for any seed, also one that starts with zeros or like a prefix', () => {
  const start = fc.constantFrom('', '00', '0000', '0020', '8026', '8526', 'ed01', '8524', '30', '0e6f', '2ad0');
  fc.assert(
    fc.property(start, fc.uint8Array({ minLength: 32, maxLength: 32 }), (hex, rest) => {
      const seed = prefixed(hex, rest).subarray(0, 32);
      const publicKey = Buffer.from(ed25519.getPublicKey(seed));
      for (const [form, text] of Object.entries(ed25519Forms(seed, publicKey))) {
        const found = readPrivateKeys(text).some(
          ({ publicKeyJwk }) => 'x' in publicKeyJwk && publicKeyJwk.x === publicKey.toString('base64url'),
        );
        expect({ form, found }).toEqual({ form, found: true });
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

const { keyObject, publicJwk, privateJwk } = keyPair('P-256');
const encrypted = { format: 'pem', cipher: 'aes-128-cbc', passphrase: 'test' } as const;
const pemOf = (pair: ReturnType<typeof keyPair>) => pair.keyObject.export({ type: 'pkcs8', format: 'pem' });

test.each([
  ['nothing', ' \n', /empty/],
  ['encrypted PKCS#8', keyObject.export({ type: 'pkcs8', ...encrypted }), /encrypted/],
  ['encrypted SEC 1', keyObject.export({ type: 'sec1', ...encrypted }), /encrypted/],
  ['a PEM that is cut short', (keyObject.export({ type: 'pkcs8', format: 'pem' }) as string).slice(0, 90), /damaged/],
  ['JSON that is cut short', JSON.stringify(privateJwk).slice(0, -2), /not valid JSON/],
  ['a public JWK', JSON.stringify(publicJwk), /no readable private key/],
  ['an RSA key of 2,047 bits', pemOf(keyPair('RSA', 2047)), /2047 bits/],
  [
    'an RSA key with parts of another',
    JSON.stringify({ ...keyPair('RSA').privateJwk, ...keyPair('RSA').publicJwk }),
    /does not fit/,
  ],
  ['an X25519 key', pemOf(keyPair('X25519')), /cannot sign/],
  ['a P-521 key', pemOf(keyPair('P-521')), /P-521 has no supported algorithm/],
  ['a huge file', Buffer.alloc(300_000, 'a'), /too large/],
])('%s is refused with its cause', (_what, input, cause) => {
  expect(resultOrRefusal(() => readPrivateKeys(input))).toEqual(refusal('invalid_key', cause));
});

test('a damaged key gives keys that sign, or an error that repeats nothing of it', () => {
  const texts = KEY_KINDS.flatMap((kind) => Object.values(formsOf(kind, keyPair(kind)))).filter(
    (form) => typeof form === 'string',
  );
  fc.assert(
    fc.property(
      fc.nat(texts.length - 1),
      fc.nat(),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      (index, place, cut, added) => {
        const text = texts[index]!;
        const at = place % text.length;
        const damaged = text.slice(0, at) + added + text.slice(at + cut);
        const result = resultOrRefusal(() => readPrivateKeys(damaged).map((key) => signProof({ did: 'x' }, key)));
        if (result instanceof DidError) expect(result.message).not.toMatch(/[\w+/]{20}/);
        else expect(result.length).toBeGreaterThan(0);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test('any bytes give keys or a typed error', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array({ maxLength: 70, size: 'max' }), fc.json(), fc.string({ unit: 'binary' })),
      (input) => {
        const result = resultOrRefusal(() => thumbprints(input));
        expect(result instanceof DidError ? result.code === 'invalid_key' : result.length > 0).toBe(true);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test("a generated key's file is read back as the key of its DID", () => {
  const { keyFile, did } = generateKey();
  expect(keyFile).toMatch(/^z3u2\w{44}\n$/);
  expect(readPrivateKeys(keyFile).map((key) => didKeyOf(key.publicKeyJwk))).toEqual([did]);
});

test.each([
  'ce-0a1b2c3d-0000-4000-8000-000000000001',
  '0a1b2c3d-0000-4000-8000-000000000001',
  'did:web:college.example#key-1',
  '2026-05-31',
  'keys/college.pem',
  'The College of Applied Arts and Sciences at Example',
])('%s does not look like a private key', (text) => {
  expect(looksLikePrivateKey(text)).toBe(false);
});

test('a proof does not look like a private key', () => {
  const { privateKey, did } = generateKey();
  expect(looksLikePrivateKey(signProof({ did }, privateKey))).toBe(false);
});
