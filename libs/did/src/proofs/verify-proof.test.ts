import { createHmac, createPublicKey, sign, verify } from 'node:crypto';
import fc from 'fast-check';
import { CompactSign, compactVerify } from 'jose';
import { refusal, resultOrRefusal } from '../../../../test/support/did-errors.js';
import { keyPair, OFF_CURVE } from '../../../../test/support/keys.js';
import {
  decodeProof,
  didOf,
  generateKey,
  type PublicJwk,
  resolveDid,
  signProof,
  verifyProof,
  verifyProofSignature,
} from '../index.js';

const challenge = {
  challenge: '6f1d6a0e-5b0c-4c55-9d59-0d1f1f6c7a11',
  did: 'did:web:college.example#key-1',
  aud: 'https://registry.example',
  iat: 1_800_000_000,
  exp: 1_800_086_400,
  ctid: 'ce-0a1b2c3d-0000-4000-8000-000000000001',
};
const NOW = new Date(challenge.iat * 1000);
const [ed, stranger, rsa] = [keyPair('Ed25519'), keyPair('Ed25519'), keyPair('RSA')];
const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');
const outcome = (jwt: string, key: PublicJwk = ed.publicJwk, now = NOW) =>
  resultOrRefusal(() => verifyProof(jwt, challenge, key, now) ?? 'accepted');

function proof(header: object = {}, claims: object = {}, signer = (data: Buffer) => sign(null, data, ed.keyObject)) {
  const signed = `${encode({ alg: 'EdDSA', kid: challenge.did, typ: 'JWT', ...header })}.${encode({ ...challenge, ...claims })}`;
  return `${signed}.${signer(Buffer.from(signed)).toString('base64url')}`;
}

describe("the handbook's signed example", () => {
  const example =
    'eyJhbGciOiJFZERTQSIsImtpZCI6ImRpZDprZXk6ejZNa2o4QW5ZVU1XY3VOTFBaQTdkUVBwc2I1aDhZWnp6RTQ2b3NuM0M4UWpXanlTI3o2TWtqOEFuWVVNV2N1TkxQWkE3ZFFQcHNiNWg4WVp6ekU0Nm9zbjNDOFFqV2p5UyIsInR5cCI6IkpXVCJ9.eyJjaGFsbGVuZ2UiOiJlOWRjMDFkMi0zN2UwLTRhODQtOTEwNi0yNTA3YzhjZTgwNmQiLCJkaWQiOiJkaWQ6a2V5Ono2TWtqOEFuWVVNV2N1TkxQWkE3ZFFQcHNiNWg4WVp6ekU0Nm9zbjNDOFFqV2p5UyN6Nk1rajhBbllVTVdjdU5MUFpBN2RRUHBzYjVoOFlaenpFNDZvc24zQzhRaldqeVMiLCJhdWQiOiJodHRwczovL2lzc3VlcnJlZ2lzdHJ5LmNyZWRlbnRpYWxlbmdpbmUub3JnIiwiaWF0IjoxNzc5MjI1NTQwLCJleHAiOjE3NzkzMTE5NDB9.zv4Xk86uSPYP6hC-gRlOyDSJsyl6ztGi6Eq0WTJzyU0ajXTlPc1q5Dj_W_Gv0rOu4sVuNKXyh6_LkCuhxg7RBA';
  const claims = decodeProof(example).claims as unknown as typeof challenge;
  const key = async () => (await resolveDid(didOf(claims.did))).verificationMethods[0]!.publicKeyJwk!;

  test('verifies against its did:key', async () => {
    expect(verifyProofSignature(example, await key()).header).toEqual({ alg: 'EdDSA', kid: claims.did, typ: 'JWT' });
  });

  test('fails once any character of its header, payload or signature is changed', async () => {
    const jwk = await key();
    for (let at = 0; at < example.length; at++) {
      const changed = example.slice(0, at) + (example[at] === 'A' ? 'B' : 'A') + example.slice(at + 1);
      expect(resultOrRefusal(() => verifyProofSignature(changed, jwk))).toEqual(refusal('invalid_proof', /./));
    }
  });

  test('the proof rule: is no proof for an organization, since it has no ctid', async () => {
    const [jwk, itsChallenge] = [await key(), { ...claims, ctid: challenge.ctid }];
    expect(() => verifyProof(example, itsChallenge, jwk, new Date(claims.iat * 1000))).toThrow(/no ctid/);
  });
});

test.each([
  ['EdDSA', ed],
  ['ES256', keyPair('P-256')],
  ['ES384', keyPair('P-384')],
  ['RS256', rsa],
  ['PS256', rsa],
] as const)('with %s, jose accepts our proof and we accept its', async (alg, pair) => {
  const { protectedHeader } = await compactVerify(signProof(challenge, pair.read(), alg), pair.publicJwk);
  const theirs = new CompactSign(new TextEncoder().encode(JSON.stringify(challenge))).setProtectedHeader(
    protectedHeader,
  );

  expect(protectedHeader).toEqual({ alg, kid: challenge.did, typ: 'JWT' });
  expect(outcome(await theirs.sign({ ...pair.privateJwk }), pair.publicJwk)).toBe('accepted');
});

test('an ES256K signature is r followed by s, and one in DER is refused as such', () => {
  const pair = keyPair('secp256k1');
  const jwt = signProof(challenge, pair.read());
  const [signed, signature] = [jwt.slice(0, jwt.lastIndexOf('.')), jwt.split('.')[2]!];
  const key = { key: createPublicKey(pair.keyObject), dsaEncoding: 'ieee-p1363' } as const;

  expect(verify('sha256', Buffer.from(signed), key, Buffer.from(signature, 'base64url'))).toBe(true);
  expect(outcome(jwt, pair.publicJwk)).toBe('accepted');
  const der = proof({ alg: 'ES256K' }, {}, (data) => sign('sha256', data, pair.keyObject));
  expect(outcome(der, pair.publicJwk)).toEqual(refusal('invalid_proof', /DER/));
});

test('a key does not sign with the algorithm of another type', () => {
  expect(resultOrRefusal(() => signProof(challenge, ed.read(), 'RS256'))).toEqual(refusal('invalid_key', /EdDSA/));
});

test.each([
  ['alg spelled Ed25519', proof({ alg: 'Ed25519' })],
  [
    'claims in another order',
    signProof(Object.fromEntries(Object.entries(challenge).reverse()) as typeof challenge, ed.read()),
  ],
  ['an extra claim', proof({}, { note: 'x' })],
  ['the ctid in capitals and spaces', proof({}, { ctid: ` ${challenge.ctid.toUpperCase()} ` })],
  ["the document's own key repeated in the header", proof({ jwk: ed.publicJwk })],
  ['white space around and inside', `\uFEFF ${proof().replace(/.{60}/g, '$&\r\n\u00A0')}\t`],
])('the proof rule: a proof with %s is accepted', (_what, jwt) => {
  expect(outcome(jwt)).toBe('accepted');
});

const byStranger = (data: Buffer) => sign(null, data, stranger.keyObject);

test.each([
  [/unsigned/, proof({ alg: 'none' }, {}, () => Buffer.alloc(0))],
  [/unsigned/, proof({}, {}, () => Buffer.alloc(0))],
  [/alg is HS256/, proof({ alg: 'HS256' }, {}, (data) => createHmac('sha256', ed.x).update(data).digest())],
  [/alg is ES256/, proof({ alg: 'ES256' })],
  [/alg is missing/, proof({ alg: undefined })],
  [/another key/, proof({}, {}, byStranger)],
  [/brings its own key/, proof({ jwk: stranger.publicJwk }, {}, byStranger)],
  [/brings its own key/, proof({ jwk: ed.privateJwk })],
  [/crit/, proof({ crit: ['b64'], b64: false })],
  [/typ is missing/, proof({ typ: undefined })],
  [/kid is #key-1/, proof({ kid: '#key-1' })],
  [/another verification method/, proof({}, { did: 'did:web:college.example#key-2' })],
  [/another audience/, proof({}, { aud: 'https://other.example' })],
  [/another organization/, proof({}, { ctid: challenge.ctid.replace(/1$/, '2') })],
  [/no ctid/, proof({}, { ctid: undefined })],
  [/challenge claim differs/, proof({}, { challenge: 'x' })],
  [/exp claim differs/, proof({}, { exp: challenge.exp + 1 })],
  [/iat claim differs/, proof({}, { iat: String(challenge.iat) })],
  [/iat claim is missing/, proof({}, { iat: undefined })],
  [/three parts/, `${proof()}.x`],
  [/payload is not a JSON object/, `${encode({})}.${encode([])}.x`],
  [/This is JSON/, JSON.stringify(challenge)],
  [/looks like a private key/, generateKey().keyFile],
])('the proof rule: a proof is refused with the cause %s', (cause, jwt) => {
  expect(outcome(jwt)).toEqual(refusal('invalid_proof', cause));
});

test('a proof for a key that is off the curve is refused for that reason', () => {
  const key = { kty: 'OKP', crv: 'Ed25519', x: OFF_CURVE.toString('base64url') } as const;
  expect(outcome(proof(), key)).toEqual(refusal('invalid_proof', /not a point/));
});

test('a proof is good until the moment at which its challenge expires', () => {
  expect(outcome(proof(), ed.publicJwk, new Date(challenge.exp * 1000 - 1))).toBe('accepted');
  expect(outcome(proof(), ed.publicJwk, new Date(challenge.exp * 1000))).toEqual(
    refusal('invalid_proof', /expired at 2027-01-16/),
  );
});

test('a proof may have 16 KiB and no more, white space aside', () => {
  const largest = proof().padEnd(16_384, 'A');
  expect(decodeProof(` ${largest}\n`).jwt).toBe(largest);
  expect(outcome(`${largest}A`)).toEqual(refusal('invalid_proof', /16 KiB/));
});

test('any other value in any checked member is refused, although the signature is good', () => {
  const member = fc.constantFrom('alg', 'kid', 'typ', 'crit', 'jwk', ...Object.keys(challenge));
  fc.assert(
    fc.property(member, fc.jsonValue(), (name, value) => {
      const jwt = name in challenge ? proof({}, { [name]: value }) : proof({ [name]: value });
      expect(outcome(jwt)).toEqual(refusal('invalid_proof', /^\P{C}+$/u));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('any text that is no proof gets a typed error', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.base64String()).map((parts) => parts.join('.')),
  );
  fc.assert(
    fc.property(text, (jwt) => void expect(outcome(jwt)).toEqual(refusal('invalid_proof', /./))),
    { seed: 1, numRuns: 1000 },
  );
});
