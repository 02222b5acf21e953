import { createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import fc from 'fast-check';
import { refusal } from '../../../../test/support/did-errors.js';
import { keyPair, OFF_CURVE, prefixed } from '../../../../test/support/keys.js';
import { DidError, didKeyOf, generateKey, resolveDid } from '../index.js';

const didKey = (bytes: Buffer) => `did:key:z${base58.encode(bytes)}`;

test.each([
  ['Ed25519', 'z6Mk', 48, 'EdDSA'],
  ['P-256', 'zDna', 49, 'ES256'],
  ['P-384', 'z82L', 71, 'ES384'],
  ['secp256k1', 'zQ3s', 49, 'ES256K'],
  ['RSA', 'z4MX', 373, 'RS256'],
] as const)(
  'the did:key of a %s key starts with %s and resolves to that key',
  async (kind, start, length, algorithm) => {
    const { publicJwk: publicKeyJwk, thumbprint } = keyPair(kind);
    const did = didKeyOf(publicKeyJwk);
    const fingerprint = did.slice('did:key:'.length);

    expect([fingerprint.slice(0, 4), fingerprint.length]).toEqual([start, length]);
    expect(await resolveDid(did)).toEqual({
      did,
      verificationMethods: [{ id: `${did}#${fingerprint}`, usable: true, algorithm, publicKeyJwk, thumbprint }],
      warnings: [],
    });
  },
);

test.each([
  ['P-256', 'x'],
  ['P-256', 'y'],
  ['P-384', 'x'],
  ['P-384', 'y'],
  ['secp256k1', 'y'],
] as const)('a %s key whose %s starts with a zero byte resolves to the same key', async (kind, coordinate) => {
  let pair = keyPair(kind);
  while (pair[coordinate][0] !== 0) pair = keyPair(kind);
  const { verificationMethods } = await resolveDid(didKeyOf(pair.publicJwk));
  expect(verificationMethods).toMatchObject([{ usable: true, publicKeyJwk: pair.publicJwk }]);
});

const shortRsa = createPublicKey(keyPair('RSA', 1024).keyObject).export({ type: 'pkcs1', format: 'der' });

test.each([
  ['X25519', prefixed('ec01', keyPair('X25519').x), /key agreement/],
  ['BLS12-381', prefixed('eb01', Buffer.alloc(96, 1)), /no supported algorithm/],
  ['P-521', prefixed('822402', keyPair('P-521').x), /no supported algorithm/],
  ['small-order Ed25519', prefixed('ed0101', Buffer.alloc(31)), /small-order/],
  ['off-curve Ed25519', prefixed('ed01', OFF_CURVE), /not a point/],
  ['off-curve P-256', prefixed('802402', Buffer.alloc(32, 0xff)), /not a point/],
  ['short RSA', prefixed('8524', shortRsa), /1024 bits/],
])('a did:key of %s has no usable method, and says why', async (_kind, bytes, reason) => {
  const { verificationMethods } = await resolveDid(didKey(bytes));
  expect(verificationMethods).toMatchObject([{ usable: false, reason: expect.stringMatching(reason) }]);
});

test.each([
  ['a secp256k1 key of 5 bytes', didKey(prefixed('e701', Buffer.alloc(5, 2))), /wrong length/],
  ['a digit missing', generateKey().did.slice(0, -1), /cut short/],
  ['a private key', `did:key:${generateKey().keyFile.trim()}`, /no known type of public key/],
])('a did:key with %s is invalid', async (_what, did, cause) => {
  await expect(resolveDid(did)).rejects.toEqual(refusal('invalid_did', cause));
});

test("what one caller does to a resolution is not in the next caller's", async () => {
  const { did } = generateKey();
  for (let round = 0; round < 3; round++) expect((await resolveDid(did)).verificationMethods.splice(0)).toHaveLength(1);
});

test('any did:key is refused, or its usable key has that very DID', async () => {
  const bytes = fc
    .constantFrom(0, 32, 33, 49)
    .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', 'ed01', '8024', '802402', '812403', 'e701', 'e70102', '852430'),
      bytes,
      async (prefix, key) => {
        const did = didKey(prefixed(prefix, key.subarray(prefix.length > 4 ? 1 : 0)));
        const result = await resolveDid(did).catch((error: unknown) => error as DidError);
        if ('code' in result) return expect(result).toBeInstanceOf(DidError);
        for (const method of result.verificationMethods)
          if (method.usable) expect(didKeyOf(method.publicKeyJwk)).toBe(did);
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});
