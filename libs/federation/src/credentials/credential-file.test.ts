import fc from 'fast-check';
import { DID, StandInAnchor } from '../../../../test/stand-ins/anchor.js';
import { badge, bakePng, bakeSvg, jwtOf, presentationOf } from '../../../../test/verifier/credential-files.js';
import { MAX_CREDENTIAL_BYTES, createVerifier } from '../index.js';

const verifier = createVerifier(new StandInAnchor().options);
const verify = (file: object | string) =>
  verifier.verifyCredentialIssuer(
    typeof file === 'string' || ArrayBuffer.isView(file) ? (file as string) : JSON.stringify(file),
  );

const kid = `${DID}#key-1`;
const credential = badge(DID, kid);
const { proof, validFrom, ...bare } = credential;
const nbf = Date.parse(validFrom) / 1000;
const json = JSON.stringify(credential, null, 2);
const jwt = jwtOf({ ...bare, validFrom }, { kid });
const envelope = (id: string) => ({ type: 'EnvelopedVerifiableCredential', id });
const element = `<openbadges:credential><![CDATA[${json}]]></openbadges:credential>`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each<[string, object | string]>([
  ['JSON', json],
  ['data model 1.1', { ...bare, issuer: DID, issuanceDate: validFrom, proof: [proof] }],
  ['a relative verification method', { ...credential, proof: { verificationMethod: '#key-1' } }],
  ['a verification method as an object', { ...credential, proof: { verificationMethod: { id: kid } } }],
  ["only the proof's date", { ...bare, proof: { ...proof, created: validFrom } }],
  ['a date with an offset', { ...credential, validFrom: '2024-06-01T11:00:00+02:00' }],
  ['a name with its language', { ...credential, name: [{ '@value': credential.name, '@language': 'fr' }] }],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${json}\r\n`)],
  ['UTF-16', utf16(`\ufeff${json}`)],
  ['big-endian UTF-16 without a mark', utf16(json).swap16()],
  ['a Windows code page', Buffer.from(json, 'latin1')],
  ['UTF-8 with a stray byte', Buffer.from(json.replace('z1111', '~')).map((byte) => (byte === 0x7e ? 0xff : byte))],
  ['a list', [credential]],
  ['a presentation', presentationOf(credential)],
  ['a presentation without brackets', { type: 'VerifiablePresentation', verifiableCredential: credential }],
  ['a JWT', jwt],
  ['a JWT broken into lines', `${jwt.replace(/.{64}/g, '$&\r\n')}\n`],
  ['a JWT in quotes', JSON.stringify(jwt)],
  ['a JWT with a vc claim', jwtOf({ iss: DID, nbf, vc: { ...bare, issuer: undefined } }, { kid: 'key-1' })],
  ['a JWT that brings its key', jwtOf({ ...bare, validFrom }, { jwk: { kty: 'OKP', crv: 'Ed25519', x: 'key-1' } })],
  ['an unsecured JWT with an embedded proof', jwtOf({ vc: credential }, { alg: 'none' })],
  ['a JWT stored as JSON', { ...credential, proof: { type: 'JwtProof2020', jwt } }],
  ['an SD-JWT', `${jwt}~ZGlzY2xvc3VyZQ~`],
  [
    "a JWT presentation, signed by the holder's key",
    jwtOf({ vp: presentationOf(jwt) }, { kid: 'did:example:holder#1' }),
  ],
  ['an envelope in a presentation', presentationOf(envelope(`data:application/vc+jwt,${jwt}`))],
  ["a draft's envelope", envelope(`data:application/vc+ld+json+jwt;${jwt}`)],
  ['an envelope in base64', envelope(`data:application/vc+jwt;base64,${btoa(jwt)}`)],
  ['a PNG with JSON', bakePng(json)],
  ['a PNG with a JWT', bakePng(jwt)],
  ['a PNG with compressed text', bakePng(json, 'compressed iTXt')],
  ['a PNG with tEXt and the old keyword', bakePng(json, 'tEXt', 'openbadges')],
  ['a PNG with zTXt', bakePng(jwt, 'zTXt')],
  ['an SVG with JSON', bakeSvg(element)],
  ['an SVG with a JWT', bakeSvg(`<openbadges:credential verify="${jwt}"/>`)],
  [
    'an SVG with escaped JSON',
    bakeSvg(`<openbadges:credential verify="">${json.replaceAll('"', '&quot;')}</openbadges:credential>`),
  ],
  [
    'an SVG with another prefix',
    bakeSvg(`<ns1:credential xmlns:ns1="https://purl.imsglobal.org/ob/v3p0" verify='${jwt}'/>`),
  ],
  [
    'an SVG with the old element',
    bakeSvg(`<openbadges:assertion verify="https://a.example/1">${json}</openbadges:assertion>`),
  ],
  ['an SVG with a decoy in a comment', bakeSvg(`<!-- <openbadges:credential verify="a.b.c"/> -->${element}`)],
  ['an SVG with a large drawing first', bakeSvg('<g><path/></g>'.repeat(5000) + element)],
  ['an SVG with entities', bakeSvg(`<g id="&layer;"/>${element}`, '<!DOCTYPE svg [<!ENTITY layer "one">]>')],
  ['an SVG in UTF-16', utf16(`\ufeff${bakeSvg(element, '<?xml version="1.0" encoding="UTF-16"?>')}`)],
  ['a file of exactly 10 MiB', Buffer.alloc(MAX_CREDENTIAL_BYTES, ' ').fill(json, 0, Buffer.byteLength(json))],
])('%s gives the credential', async (_, file) => {
  expect(await verify(file)).toMatchObject({
    outcome: 'trusted',
    credentials: [{ credential: { name: 'Diplôme de soudure', issuer: DID, issuedAt: '2024-06-01T09:00:00.000Z' } }],
  });
});

test.each<[string, object | string, RegExp]>([
  ['an empty file', new Uint8Array(), /empty/],
  ['one byte over 10 MiB', Buffer.alloc(MAX_CREDENTIAL_BYTES + 1, ' '), /10 MiB/],
  ['a PNG whose text expands past 10 MiB', bakePng(' '.repeat(MAX_CREDENTIAL_BYTES + 1), 'zTXt'), /10 MiB/],
  ['JSON that is cut short', json.slice(0, 200), /not valid JSON/],
  ['a JWT that is cut short', jwt.slice(0, 200), /JWT is cut short/],
  ['a PNG that is cut short', bakePng(json).subarray(0, 200), /PNG is cut short/],
  ['a plain PNG', bakePng('hello', 'iTXt', 'Comment'), /PNG holds no credential/],
  ['a plain SVG', bakeSvg(''), /SVG holds no credential/],
  ['an SVG nested without end', `<svg>${'<g>'.repeat(100_000)}`, /1,000 deep/],
  ['a web page', '<!DOCTYPE html><p>Your badge', /web page/],
  ['a PDF', '%PDF-1.7', /is a PDF.*Ask the holder/],
  ['a COSE credential', Buffer.from('d28443a10126', 'hex'), /COSE.*Ask the holder/],
  ['an enveloped COSE credential', envelope('data:application/vc+cose;base64,0oRDoQEm'), /COSE/],
  ["a wallet's QR text", 'VP1-B3ECQDIYACEMHIGDODB6', /QR code.*Ask the holder/],
  ['plain words', 'Buy milk', /not a credential/],
  [
    'a JWT with endless brackets',
    `${jwt.split('.')[0]}.${Buffer.from('['.repeat(99)).toString('base64url')}.AAAA`,
    /64 levels/,
  ],
  ['other JSON', { name: 'x' }, /not a credential/],
  ['an Open Badges 2.0 assertion', { type: 'Assertion', recipient: {}, badge: 'https://a.example' }, /2\.0/],
  ['a hosted badge', bakePng('https://a.example/1', 'tEXt', 'openbadges'), /only a link/],
  ['an empty presentation', presentationOf(), /holds no credential/],
  ['101 credentials', presentationOf(...Array(101).fill(jwt)), /more than 100/],
  ['endless brackets', '['.repeat(100_000) + ']'.repeat(100_000), /levels deep/],
  ['a date that does not exist', { ...credential, validFrom: '2024-02-30T00:00:00Z' }, /date of issue, 2024-02-30/],
])('%s is refused with the cause', async (_, file, cause) => {
  expect(await verify(file)).toMatchObject({
    outcome: 'invalid_input',
    summary: expect.stringMatching(cause),
    credentials: [],
  });
});

test('a presentation may hold 100 credentials', async () => {
  expect((await verify(presentationOf(...Array(100).fill(jwt)))).summary).toMatch(/^All 100 /);
});

test('a key file given by mistake is not quoted', async () => {
  expect((await verify('{"d": secretsecret}')).summary).not.toContain('secret');
});

test('a damaged file of any format gives an outcome, never an exception', async () => {
  const files = [json, jwt, bakePng(json), bakePng(json, 'compressed iTXt'), bakeSvg(element)].map((file) =>
    Buffer.from(file),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(),
      fc.uint8Array(),
      fc.nat(20),
      async (file, place, added, lost) => {
        const at = place % file.length;
        const { outcome, credentials } = await verify(
          Buffer.concat([file.subarray(0, at), added, file.subarray(at + lost)]),
        );
        if (outcome === 'trusted') expect(credentials[0]?.issuer?.did).toBe(DID);
        else expect(outcome).toMatch(/^(invalid_input|issuer_mismatch|key_not_trusted|not_registered)$/);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('members of any type give an outcome, never an exception', async () => {
  const names = ['type', 'issuer', 'proof', 'name', 'validFrom', 'credentialSubject', 'vc', 'vp', 'iss', 'nbf'];
  const members = fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 });
  const header = fc.dictionary(fc.constantFrom('kid', 'jwk', 'alg'), fc.jsonValue({ maxDepth: 2 }));
  await fc.assert(
    fc.asyncProperty(members, fc.option(header), async (changes, jwtHeader) => {
      const changed = { ...credential, ...changes };
      const { outcome, credentials } = await verify(jwtHeader ? jwtOf(changed, { kid, ...jwtHeader }) : changed);
      expect(outcome === 'trusted').toBe(credentials[0]?.checks.at(-1)?.status === 'passed');
    }),
    { seed: 1, numRuns: 500 },
  );
});
