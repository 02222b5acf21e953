import { createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import fc from 'fast-check';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { KEY_KINDS, keyPair, OFF_CURVE, prefixed } from '../../../../test/support/keys.js';
import { DidError, didKeyOf, didWebDocument, readDidDocument } from '../index.js';

const DID = 'did:web:college.example';
const [ed, p256, p384, k1, rsa] = KEY_KINDS.map((kind) => keyPair(kind));
type Pair = typeof ed;
const other = keyPair('Ed25519');

const read = (members: object, now?: Date) => readDidDocument(DID, { id: DID, ...members }, now);
const method = (id: string, pair: Pair = ed, more: object = {}) => ({
  id,
  type: 'JsonWebKey2020',
  publicKeyJwk: pair.publicJwk,
  ...more,
});
const usableIds = (members: object) =>
  read(members).verificationMethods.flatMap(({ id, usable }) => (usable ? [id] : []));
const multikey = (pair: Pair) => didKeyOf(pair.publicJwk).slice('did:key:'.length);
const pem = (pair: Pair, type: 'spki' | 'pkcs1' = 'spki') =>
  createPublicKey(pair.keyObject).export({ type, format: 'pem' });
const compressed = ({ x, y }: Pair) => prefixed(y.at(-1)! % 2 ? '03' : '02', x);
const jwkOf = (pair: Pair, more: object) => ({ publicKeyJwk: { ...pair.publicJwk, ...more } });
const modulus = Buffer.from(rsa.privateJwk.n!, 'base64url');

test.each([
  ['Ed25519VerificationKey2018', 'base58', ed, { publicKeyBase58: base58.encode(ed.x) }],
  ['Ed25519VerificationKey2018', 'a JWK', ed, jwkOf(ed, {})],
  ['Ed25519VerificationKey2020', 'multibase', ed, { publicKeyMultibase: multikey(ed) }],
  ['Ed25519VerificationKey2020', 'multibase without a prefix', ed, { publicKeyMultibase: `z${base58.encode(ed.x)}` }],
  ['Ed25519VerificationKey2020', 'hex', ed, { publicKeyHex: ed.x.toString('hex') }],
  ['Ed25519VerificationKey2020', 'PEM', ed, { publicKeyPem: pem(ed) }],
  ['Ed25519VerificationKey2020', "another curve's multikey", p256, { publicKeyMultibase: multikey(p256) }],
  ['Multikey', 'base64url multibase', ed, { publicKeyMultibase: `u${prefixed('ed01', ed.x).toString('base64url')}` }],
  ...[ed, p256, p384, k1, rsa].flatMap((pair, index) => [
    ['Multikey', KEY_KINDS[index], pair, { publicKeyMultibase: multikey(pair) }],
    [
      'JsonWebKey',
      `${KEY_KINDS[index]} and extras`,
      pair,
      jwkOf(pair, { kid: 'x', use: 'sig', key_ops: ['verify'], x5c: ['MIIB'], x5u: 'x' }),
    ],
  ]),
  ['JsonWebKey2020', 'padded base64', ed, jwkOf(ed, { x: ed.x.toString('base64') })],
  ['JsonWebKey2020', 'a sign byte before n', rsa, jwkOf(rsa, { n: prefixed('00', modulus).toString('base64url') })],
  ['EcdsaSecp256k1VerificationKey2019', 'compressed hex', k1, { publicKeyHex: compressed(k1).toString('hex') }],
  [
    'Secp256k1VerificationKey2018',
    'uncompressed hex',
    k1,
    { publicKeyHex: prefixed('04', k1.x, k1.y).toString('hex') },
  ],
  ['EcdsaSecp256r1VerificationKey2019', 'base58', p256, { publicKeyBase58: base58.encode(compressed(p256)) }],
  ['RsaVerificationKey2018', 'SPKI', rsa, { publicKeyPem: pem(rsa) }],
  ['RsaVerificationKey2018', 'PKCS#1', rsa, { publicKeyPem: pem(rsa, 'pkcs1') }],
] as [string, string, Pair, object][])('%s with %s gives the one public JWK', (type, _spelling, pair, key) => {
  const [result] = read({ assertionMethod: [{ id: '#a', type, controller: DID, ...key }] }).verificationMethods;
  expect(result).toEqual({
    id: `${DID}#a`,
    usable: true,
    algorithm: pair.read().algorithm,
    publicKeyJwk: pair.publicJwk,
    thumbprint: pair.thumbprint,
  });
});

test('an RSA key that asks for PS256 gets it, and no alg overrules the type of a key', () => {
  const assertionMethod = [
    method('#a', rsa, jwkOf(rsa, { alg: 'PS256' })),
    method('#b', ed, jwkOf(ed, { alg: 'HS256' })),
  ];
  expect(read({ assertionMethod }).verificationMethods).toMatchObject([{ algorithm: 'PS256' }, { algorithm: 'EdDSA' }]);
});

test.each([
  [/key agreement/, { publicKeyJwk: keyPair('X25519').publicJwk }],
  [/key agreement/, { type: 'X25519KeyAgreementKey2019', publicKeyBase58: base58.encode(ed.x) }],
  [/key agreement/, { publicKeyMultibase: `z${base58.encode(prefixed('ec01', ed.x))}` }],
  [/BLS12-381/, { type: 'Bls12381G2Key2020', publicKeyBase58: base58.encode(Buffer.alloc(96, 1)) }],
  [/P-521/, { publicKeyJwk: keyPair('P-521').publicJwk }],
  [/no public key/, { type: 'EcdsaSecp256k1RecoveryMethod2020', blockchainAccountId: 'eip155:1:0x0' }],
  [/no public key/, { type: 'GpgVerificationKey2020', publicKeyGpg: '-----BEGIN PGP PUBLIC KEY BLOCK-----' }],
  [/supported curve/, { type: 'Mystery', publicKeyBase58: base58.encode(ed.x) }],
  [/twice/, { publicKeyJwk: ed.publicJwk, publicKeyMultibase: multikey(ed) }],
  [/not a JSON object/, { publicKeyJwk: 'x' }],
  [/encoding/, { publicKeyBase58: '0OIl' }],
  [/32 bytes/, jwkOf(ed, { x: 'AAAA' })],
  [/small-order/, jwkOf(ed, { x: Buffer.alloc(32).toString('base64url') })],
  [/not a point/, jwkOf(p256, { y: p256.privateJwk.x })],
  [/2047 bits/, { publicKeyJwk: keyPair('RSA', 2047).publicJwk }],
  [/unsafe exponent/, jwkOf(rsa, { e: 'AQ' })],
  [/encryption/, jwkOf(rsa, { use: 'enc' })],
  [/encryption/, jwkOf(p256, { key_ops: ['deriveBits'] })],
  [/controller is did:web:other.example/, { ...jwkOf(ed, {}), controller: 'did:web:other.example' }],
  [/controller/, { ...jwkOf(ed, {}), owner: `${DID}.evil.example` }],
  [/not part of this DID/, { ...jwkOf(ed, {}), id: `${DID}:law#a` }],
  [/not valid in a URL/, { ...jwkOf(ed, {}), id: '#a\0' }],
  [/longer than/, { ...jwkOf(ed, {}), id: `#${'a'.repeat(2560)}` }],
  [/was revoked/, { ...jwkOf(ed, {}), revoked: '2020-01-01T00:00:00Z' }],
  [/not a time/, { ...jwkOf(ed, {}), expires: 'soon' }],
])('a method that is not usable (%s) says why and spoils no other', (reason, members) => {
  const { verificationMethods } = read({
    assertionMethod: [{ id: '#odd', type: 'Multikey', ...members }, method('#good', other)],
  });
  expect(verificationMethods).toMatchObject([
    { usable: false, reason: expect.stringMatching(reason) },
    { usable: true },
  ]);
  expect(JSON.stringify(verificationMethods)).not.toContain('\\u0000');
});

test('a key is used until the moment at which it expires', () => {
  const assertionMethod = [method('#a', ed, { expires: '2030-05-31T00:00:00' })];
  const usableAt = (time: string) => read({ assertionMethod }, new Date(time)).verificationMethods[0]!.usable;
  expect([usableAt('2030-05-30T23:59:59Z'), usableAt('2030-05-31T00:00:00Z')]).toEqual([true, false]);
});

test('an Ed25519 key that is off the curve gets a warning', () => {
  const assertionMethod = [method('#a', ed, jwkOf(ed, { x: OFF_CURVE.toString('base64url') }))];
  expect(read({ assertionMethod }).warnings).toEqual([expect.stringMatching(/#a is not a point/)]);
});

test.each([
  ['a relative id and an absolute reference', { verificationMethod: [method('#a')], authentication: [`${DID}#a`] }],
  ['an absolute id and a relative reference', { verificationMethod: [method(`${DID}#a`)], assertionMethod: ['#a'] }],
  ['an empty controller', { assertionMethod: [method('#a', ed, { controller: '' })] }],
  ['single values in place of lists', { verificationMethod: method('#a'), assertionMethod: '#a' }],
  [
    'the legacy publicKey list',
    { publicKey: [method('#a', ed, { owner: DID })], authentication: [{ type: 'Old', publicKey: '#a' }] },
  ],
  [
    'a method both listed and embedded',
    { verificationMethod: [method('#a')], assertionMethod: [method(`${DID}#a`)], authentication: ['#a'] },
  ],
  [
    'entries of the wrong type',
    { verificationMethod: [null, 7, [], {}, method('#a')], assertionMethod: [false, '#a'] },
  ],
  [
    'a second key for another purpose',
    { assertionMethod: [method('#a')], capabilityInvocation: [method('#b', other)] },
  ],
])('a document with %s has its one usable method', (_shape, members) => {
  expect(usableIds(members)).toEqual([`${DID}#a`]);
});

test('the usable-key rule: without either list all signing keys are usable, with a warning, and an empty list is a list', () => {
  const verificationMethod = [method('#a')];
  expect(read({ verificationMethod })).toMatchObject({
    verificationMethods: [{ usable: true }],
    warnings: [expect.stringMatching(/neither/)],
  });
  expect(usableIds({ verificationMethod, authentication: [] })).toEqual([]);
});

test('one key may have two ids, but one id may not have two keys', () => {
  expect(usableIds({ assertionMethod: [method('#a'), method('#b')] })).toHaveLength(2);
  expect(usableIds({ verificationMethod: [method('#a')], assertionMethod: [method('#a', other)] })).toEqual([]);
});

test('a reference to nothing, and a document without keys, get warnings', () => {
  expect(read({ assertionMethod: ['#gone'] }).warnings).toEqual([
    expect.stringMatching(/no verification method/),
    expect.stringMatching(/#gone/),
  ]);
});

test.each([
  ['in its own JWK', ed, { verificationMethod: [method('#c', ed, { publicKeyJwk: ed.privateJwk })] }],
  ['in a key-agreement method', p256, { keyAgreement: [method('#c', p256, { privateKeyJwk: p256.privateJwk })] }],
  [
    'as privateKeyMultibase of another method',
    ed,
    {
      verificationMethod: [method('#c', k1, { privateKeyMultibase: `z${base58.encode(prefixed('8026', ed.secret))}` })],
    },
  ],
  ['as PEM in a service', rsa, { service: [{ backup: rsa.keyObject.export({ type: 'pkcs1', format: 'pem' }) }] }],
  ['as hex under any name', k1, { remark: k1.secret.toString('hex') }],
])('a key whose private part is published %s is refused under every id', (_where, pair, members) => {
  const assertionMethod = [
    { id: '#a', publicKeyMultibase: multikey(pair) },
    method('#b', pair),
    method('#good', other),
  ];
  const resolution = read({ ...members, assertionMethod });
  const exposed = { usable: false, exposed: true, reason: expect.stringMatching(/private part/) };

  expect(resolution.verificationMethods.filter(({ id }) => !id.endsWith('#c'))).toMatchObject([
    exposed,
    exposed,
    { usable: true },
  ]);
  expect(JSON.stringify(resolution)).not.toContain(pair.privateJwk.d);
});

test.each([ed, p256, rsa])(
  'a made-up private member makes a key unusable, but does not count as its exposure',
  (pair) => {
    const fake = { d: other.privateJwk.d, p: 'Aw', q: 'BQ', dp: 'AQ', dq: 'AQ', qi: 'AQ' };
    const [result] = read({ assertionMethod: [method('#a', pair, jwkOf(pair, fake))] }).verificationMethods;
    expect(result).toMatchObject({ usable: false });
    expect(result).not.toHaveProperty('exposed');
  },
);

test.each([
  [[], /not a JSON object/],
  [{}, /no "id"/],
  [{ id: 'did:web:other.example' }, /has the id did:web:other.example/],
  [{ id: DID, backup: Array(101).fill(ed.privateJwk) }, /many private keys/],
])('document %# is refused with its cause', (document, cause) => {
  expect(resultOrRefusal(() => readDidDocument(DID, document))).toEqual(refusal('invalid_document', cause));
});

test('a document may have 100 methods and no more', () => {
  const methods = (length: number) => Array.from({ length }, (_, index) => method(`#${index}`));
  expect(usableIds({ verificationMethod: methods(100), assertionMethod: methods(100) })).toHaveLength(100);
  expect(resultOrRefusal(() => read({ verificationMethod: methods(101) }))).toEqual(refusal('invalid_document', /100/));
});

test('a document may have 64 levels and no more', () => {
  const nested = (levels: number) => ({ extra: JSON.parse(`${'['.repeat(levels - 1)}1${']'.repeat(levels - 1)}`) });
  expect(read(nested(64)).did).toBe(DID);
  for (const levels of [65, 200_000])
    expect(resultOrRefusal(() => read(nested(levels)))).toEqual(refusal('invalid_document', /64/));
});

test.each([ed, p256, p384, k1, rsa])(
  'the document that we write for key %# is read back without a warning',
  ({ publicJwk }) => {
    expect(readDidDocument(DID, didWebDocument(DID, publicJwk))).toMatchObject({
      verificationMethods: [{ id: `${DID}#key-1`, usable: true, publicKeyJwk: publicJwk }],
      warnings: [],
    });
  },
);

test('whatever stands in another method, a sound one stays usable', () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('RSA', 'EC', 'OKP', 'P-256', 'Ed25519', multikey(ed), ed.privateJwk.x, '#odd', { toString: 1 }),
  );
  const members = (names: string, inner: fc.Arbitrary<unknown> = value) =>
    fc.dictionary(fc.constantFrom(...names.split(' ')), inner);
  const jwk = members('kty crv x y n e d p alg use key_ops');
  const odd = members(
    'id type controller expires publicKey publicKeyJwk publicKeyMultibase publicKeyHex publicKeyPem privateKeyJwk',
    fc.oneof(value, jwk),
  );
  fc.assert(
    fc.property(odd, (entry) => {
      const ids = resultOrRefusal(() =>
        usableIds({ assertionMethod: [{ id: '#odd', ...entry }, method('#good', other)] }),
      );
      expect(ids).not.toBeInstanceOf(DidError);
      expect(ids).toContain(`${DID}#good`);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
