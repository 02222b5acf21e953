import { createPublicKey } from 'node:crypto';
import { base58 } from '@scure/base';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { KEY_KINDS, keyPair, prefixed } from '../../../../test/support/keys.js';
import { parseDid, readDidDocument, resolveDid } from '../index.js';
import { jsonFault } from './json-fault.js';

const DID = 'did:web:college.example';
const multibase = (bytes: Buffer) => `z${base58.encode(bytes)}`;
const asJwk = (jwk: object) => prefixed('d1d603', Buffer.from(JSON.stringify(jwk, Object.keys(jwk).sort())));
const [p256, p384, k256, rsa] = [keyPair('P-256'), keyPair('P-384'), keyPair('secp256k1'), keyPair('RSA')];

test.each([
  ...KEY_KINDS.map((kind) => {
    const pair = kind === 'RSA' ? rsa : keyPair(kind);
    return [`${kind} as jwk_jcs-pub`, asJwk(pair.publicJwk), pair] as const;
  }),
  ['P-256 as secp256r1', asJwk({ ...p256.publicJwk, crv: 'secp256r1' }), p256] as const,
  ['P-256 as x and y', prefixed('8024', p256.x, p256.y), p256] as const,
  ['P-384 as x and y', prefixed('8124', p384.x, p384.y), p384] as const,
  ['uncompressed P-256', prefixed('802404', p256.x, p256.y), p256] as const,
  ['uncompressed secp256k1', prefixed('e70104', k256.x, k256.y), k256] as const,
  [
    'RSA in SPKI',
    prefixed('8524', createPublicKey(rsa.keyObject).export({ type: 'spki', format: 'der' })),
    rsa,
  ] as const,
])('%s is that key, in a did:key and in a document', async (_spelling, bytes, { thumbprint }) => {
  const id = multibase(bytes);
  const { verificationMethods } = await resolveDid(`did:key:${id}`);
  expect(verificationMethods).toMatchObject([{ id: `did:key:${id}#${id}`, usable: true, thumbprint }]);
  const document = { id: DID, assertionMethod: [{ id: '#a', type: 'Multikey', publicKeyMultibase: id }] };
  expect(readDidDocument(DID, document).verificationMethods).toMatchObject([{ usable: true, thumbprint }]);
});

test.each([
  ['holds a private key', asJwk(p256.privateJwk), /private key/],
  ['is cut short', asJwk(p256.publicJwk).subarray(0, -9), /whole DID/],
])('a jwk_jcs-pub did:key that %s is refused', async (_what, bytes, cause) => {
  await expect(resolveDid(`did:key:${multibase(bytes)}`)).rejects.toEqual(refusal('invalid_did', cause));
});

const read = (lists: object) =>
  readDidDocument(DID, { id: DID, verificationMethod: [{ id: '#key-1', publicKeyJwk: p256.publicJwk }], ...lists });

test('a key that is only under authentication is usable, with a warning', () => {
  const warning = expect.stringMatching(/wallets will refuse/);
  expect(read({ authentication: ['#key-1'] })).toMatchObject({
    verificationMethods: [{ usable: true, warning }],
    warnings: [warning],
  });
  expect(read({ authentication: ['#key-1'], assertionMethod: [`${DID}#key-1`] }).warnings).toEqual([]);
});

test('a reference without its "#" is told so', () => {
  const cause = expect.stringContaining('Write "#key-1"');
  expect(read({ authentication: ['key-1'] })).toMatchObject({
    verificationMethods: [{ usable: false, reason: cause }],
    warnings: [cause],
  });
});

test.each([
  ['https://College.example/', DID],
  ['college.example', DID],
  ['did:web:https://college.example', DID],
  ['https://college.example/.well-known/did.json', DID],
  ['https://user:secret@college.example:8443/units/Law/did.json?a#b', `${DID}%3A8443:units:Law`],
])('the address %s is answered with its did:web', (address, did) => {
  expect(resultOrRefusal(() => parseDid(address))).toEqual(refusal('invalid_did', `would be ${did},`));
});

test.each([`https://college.example/${p256.secret.toString('hex')}`, 'https://192.0.2.7', 'https://'])(
  'an address that may hold a key, or that has no did:web, is not repeated (%#)',
  (address) => expect(resultOrRefusal(() => parseDid(address))).toEqual(refusal('invalid_did', /For https:/)),
);

test.each([
  ['{\n  "id": "a"\n  "b": 1\n}', /comma or a closing bracket is missing before line 3, column 3/],
  ['{\r\n"a": [1,\r\n]}', /comma too many.*line 3/],
  ['{\n“id”: 1}', /straight double quotes at line 2/],
  ['{\n// ours\n}', /comment.*line 2/],
  ['{\n"a": key-1,\n"b": 1}', /line 2, column 6/],
  ['{\n"a":', /ends too early, at line 2/],
])('the fault in %j is placed', (text, cause) => expect(jsonFault(text)).toMatch(cause));
