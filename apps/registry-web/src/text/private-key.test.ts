import { createHash, createPrivateKey, createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import fc from 'fast-check';
import { readPastedJwt } from './jwt.js';
import { holdsMarkedPrivateKey, looksLikePrivateKey } from './private-key.js';

const RUNS = { seed: 20261221, numRuns: 300 };
const hex = (text: string) => Buffer.from(text, 'hex');
const multibase = (...parts: Buffer[]) => `z${base58.encode(Buffer.concat(parts))}`;

/** Keys whose bytes are as random as real ones. */
const keys = fc.nat().map((number) => {
  const seed = createHash('sha256').update(String(number)).digest();
  const der = Buffer.concat([hex('302e020100300506032b657004220420'), seed]);
  const key = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' });
  const publicBytes = createPublicKey(key).export({ format: 'der', type: 'spki' }).subarray(-32);
  const marked = [
    multibase(hex('0020'), seed),
    multibase(hex('8026'), seed),
    multibase(hex('8026'), seed, publicBytes),
    key.export({ format: 'pem', type: 'pkcs8' }).toString(),
    der.toString('base64'),
    JSON.stringify({ kty: 'OKP', crv: 'Ed25519', d: seed.toString('base64url') }),
    JSON.stringify({ privateKeyBase58: base58.encode(seed) }),
  ];
  const bare = [seed, Buffer.concat([seed, publicBytes])].flatMap((bytes) => [
    multibase(bytes),
    base58.encode(bytes),
    ...(['hex', 'base64', 'base64url'] as const).map((encoding) => bytes.toString(encoding)),
    JSON.stringify([...bytes]),
  ]);
  return { marked, bare, signature: Buffer.concat([publicBytes, seed]), id: multibase(hex('ed01'), publicBytes) };
});

function jwtOf(header: object, signature: Buffer): string {
  const parts = [header, { challenge: 'of the registry', did: 'did:web:college.example#key-1' }];
  return [...parts.map((part) => Buffer.from(JSON.stringify(part))), signature]
    .map((part) => part.toString('base64url'))
    .join('.');
}

test('every form of an Ed25519 private key is found: alone, in a sentence, and in place of a did:key’s id', () => {
  fc.assert(
    fc.property(keys, ({ marked, bare }) => {
      expect(marked.filter((form) => !holdsMarkedPrivateKey(form))).toEqual([]);
      const texts = [...marked, ...bare].flatMap((form) => [form, `My key: ${form}.`, `did:key:${form}`]);
      expect(texts.filter((text) => !looksLikePrivateKey(text))).toEqual([]);
    }),
    RUNS,
  );
});

test('DIDs, whole or half typed, and JWTs, whole, wrapped or cut short, are not taken for keys', () => {
  fc.assert(
    fc.property(keys, fc.nat(), ({ id, signature }, cut) => {
      const method = `did:key:${id}#${id}`;
      const jwt = jwtOf({ alg: 'EdDSA', kid: method }, signature);
      const starts = [method, jwt].map((text) => text.slice(0, cut % text.length));
      const texts = [id, method, `did:web:college.example#${id}`, jwt, jwt.replace(/.{72}/g, '$&\r\n'), ...starts];
      expect(texts.filter(looksLikePrivateKey)).toEqual([]);
    }),
    RUNS,
  );
});

test.each([
  'ce-0a1b2c3d-0000-4000-8000-000000000001',
  'Private Key College of Locksmithing',
  'The-Board-Of-Trustees of the University of Example, Inc.',
  'https://hooks.example/T0123/B0456/aB3dE5gH7jK9mN1pQ3sT5vW7yZ9bC1dE3fG5hJ7kL9mN',
  `did:key:z4MX${'j1wBzi9jUstyP'.repeat(28)}`,
])('ordinary text %# is not taken for a key', (text) => {
  expect(looksLikePrivateKey(text)).toBe(false);
});

test('a JWT that runs on into a key is never sent, and one with a private JWK in its header is refused', () => {
  fc.assert(
    fc.property(keys, ({ marked, bare, signature }) => {
      for (const [alg, bytes] of [
        ['EdDSA', 64],
        ['ES384', 96],
        ['RS256', 256],
        ['PS256', 512],
      ] as const) {
        const jwt = jwtOf({ alg }, Buffer.alloc(bytes, signature));
        expect(readPastedJwt(` ${jwt}\n`)).toMatchObject({ jwt, whole: true });
        expect([...marked, ...bare].filter((form) => readPastedJwt(`${jwt}\n${form}`))).toEqual([]);
      }
      expect(looksLikePrivateKey(jwtOf({ alg: 'EdDSA', jwk: JSON.parse(marked[5]) }, signature))).toBe(true);
    }),
    { ...RUNS, numRuns: 50 },
  );
});

test('any text gets an answer', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.string(), (one, other) =>
      [one, `eyJ${other}.${other}.${one}`].every((text) => typeof looksLikePrivateKey(text) === 'boolean'),
    ),
    RUNS,
  );
});

test.each([0x00, 0x80, 0xff])('64 bytes of %i are a key after the Ed25519 prefix, and not after P-256’s', (byte) => {
  const [secret, id] = ['8026', '8024'].map((prefix) => multibase(hex(prefix), Buffer.alloc(64, byte)));
  expect(looksLikePrivateKey(`did:key:${secret}`)).toBe(true);
  expect([id, `did:key:${id}`, `did:key:${id}#${id}`].filter(looksLikePrivateKey)).toEqual([]);
});
