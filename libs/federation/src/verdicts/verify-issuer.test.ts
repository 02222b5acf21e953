import fc from 'fast-check';
import { base58 } from '@scure/base';
import { CTID, DID, ENTITY_ID, StandInAnchor, issuerFacts, newAnchorKey } from '../../../../test/stand-ins/anchor.js';
import { decodeJwt, signJwt, verifyIssuer } from '../index.js';

let anchor: StandInAnchor;
beforeEach(() => {
  anchor = new StandInAnchor();
});

const seconds = (fromNow: number) => Math.floor(Date.now() / 1000) + fromNow;

/** The outcome, and the check that failed. */
async function verdict(subject = DID, options: object = {}): Promise<string> {
  const { outcome, checks } = await verifyIssuer(subject, { ...anchor.options, ...options });
  return [outcome, ...checks.filter(({ status }) => status === 'failed').map(({ name }) => name)].join(' at ');
}

test('a registered issuer is trusted, with who it is, the statement and every check', async () => {
  const result = await verifyIssuer(DID, { ...anchor.options, anchorKey: anchor.signer.kid });

  expect(result).toMatchObject({
    outcome: 'trusted',
    issuer: { did: DID, ctid: CTID, name: 'Example College', keys: [{ kid: `${DID}#key-1` }] },
    anchor: { entityId: ENTITY_ID, name: 'Example Registry', key: anchor.signer.kid, pinned: true },
  });
  expect(decodeJwt(result.statement!).claims.sub).toBe(DID);
  expect(result.checks.map(({ name, status }) => `${name} ${status}`)).toEqual(
    ['anchor', 'anchor_key', 'registered', 'signature', 'freshness', 'subject', 'window'].map(
      (name) => `${name} passed`,
    ),
  );
});

test.each([` ${DID}\n`, `${DID}#key-1`, CTID.toUpperCase()])('%j finds the issuer', async (subject) => {
  expect(await verdict(subject)).toBe('trusted');
});

test('a did:web with a port is not taken for the one with that path', async () => {
  anchor.issuers = [issuerFacts({ did: 'did:web:college.example:8443' })];
  expect(await verdict('did:web:college.example%3A8443')).toBe('not_registered at registered');
});

test.each([
  ['2019-12-31', 'outside_window at window'],
  ['2020-01-01', 'trusted'],
  ['2021-06-30T23:59:59Z', 'trusted'],
  ['2021-06-30T23:00:00-02:00', 'outside_window at window'],
  [new Date('2021-01-01'), 'trusted'],
  [undefined, 'outside_window at window'],
])('the window is judged at %s', async (at, expected) => {
  anchor.issuers = [issuerFacts({ validFrom: '2020-01-01', validUntil: '2021-06-30' })];
  expect(await verdict(DID, { at })).toBe(expected);
});

/** A did:key of 64 equal bytes. The codec 0x26 is a private Ed25519 key, and 0x24 a public P-256 key. */
const didKey = (codec: number, byte: number) =>
  `did:key:z${base58.encode(Uint8Array.of(0x80, codec, ...new Uint8Array(64).fill(byte)))}`;

test.each([0x00, 0xff])('a P-256 did:key in its old, long form is looked up (%i)', async (byte) => {
  expect(await verdict(didKey(0x24, byte))).toBe('not_registered at registered');
});

test.each<[string, string, object]>([
  ['no identifier', 'college.example', {}],
  ['a DID of 2,049 characters', 'did:web:'.padEnd(2049, 'a'), {}],
  ['a private key written as a did:key', `did:key:z3u2${'a'.repeat(44)}`, {}],
  ['the least private key of 64 bytes', didKey(0x26, 0x00), {}],
  ['the greatest private key of 64 bytes', didKey(0x26, 0xff), {}],
  ['a date that does not exist', DID, { at: '2026-02-30' }],
  ['an invalid Date', DID, { at: new Date(NaN) }],
  ['an empty pin', DID, { anchorKey: '' }],
  ['a registry that is no address', DID, { registry: 'registry.example' }],
])('%s is refused before anything is sent', async (_, subject, options) => {
  expect(await verdict(subject, options)).toBe('invalid_input at input');
  expect(anchor.requests).toEqual([]);
});

test('a DID of 2,048 characters is looked up', async () => {
  expect(await verdict('did:web:'.padEnd(2048, 'a'))).toBe('not_registered at registered');
});

describe('a statement is not authentic', () => {
  test.each<[string, () => Promise<string>, string]>([
    ['signed by an unknown key', () => anchor.statement({}, newAnchorKey()), 'signature'],
    [
      "signed by another key under the anchor's kid",
      () => anchor.statement({}, { ...newAnchorKey(), kid: anchor.signer.kid }),
      'signature',
    ],
    [
      'of another type',
      async () => signJwt('trust-mark+jwt', decodeJwt(await anchor.statement()).claims, anchor.signer),
      'signature',
    ],
    ['without its signature', async () => (await anchor.statement()).replace(/[^.]+$/, ''), 'signature'],
    ['from another registry', () => anchor.statement({ iss: 'https://other.example/oidfed' }), 'signature'],
    ['with a critical extension', () => anchor.statement({ crit: ['x'], x: 1 }), 'signature'],
    ['once expired', () => anchor.statement({ exp: seconds(-1) }), 'freshness'],
    ['without an expiry', () => anchor.statement({ exp: undefined }), 'freshness'],
    ['dated an hour ahead', () => anchor.statement({ iat: seconds(3600) }), 'freshness'],
    ['about another DID', () => anchor.statement({ sub: 'did:web:other.example' }), 'subject'],
    ['that is really the configuration', () => anchor.configuration(), 'subject'],
    [
      'whose window is no date',
      () => anchor.statement({ metadata: { issuer_identity: { valid_until: 5 } } }),
      'window',
    ],
  ])('%s', async (_, answer, check) => {
    anchor.answers.federation_fetch = answer;
    expect(await verdict()).toBe(`not_authentic at ${check}`);
    expect(await verifyIssuer(DID, anchor.options)).not.toHaveProperty('issuer');
  });

  test('about a DID of another CTID', async () => {
    anchor.answers.federation_fetch = () => anchor.statement();
    expect(await verdict(CTID.replace('3f', '4f'))).toBe('not_authentic at subject');
  });

  test('after any one of its characters is changed', async () => {
    const jwt = await anchor.statement();
    const place = fc.oneof(fc.nat(jwt.length - 1), fc.constant(jwt.length - 1));
    await fc.assert(
      fc.asyncProperty(place, fc.stringMatching(/^[\w-]$/), async (at, character) => {
        fc.pre(jwt[at] !== character && jwt[at] !== '.');
        anchor.answers.federation_fetch = () => jwt.slice(0, at) + character + jwt.slice(at + 1);
        expect(await verdict()).toBe('not_authentic at signature');
      }),
      { seed: 1 },
    );
  });
});

test.each<[string, () => Promise<string>]>([
  ['expired', () => anchor.configuration({ exp: seconds(-1) })],
  ['about another entity', () => anchor.configuration({ sub: DID })],
  ['not signed by a key in it', () => anchor.configuration({}, newAnchorKey())],
])('a configuration that is %s is not authentic', async (_, answer) => {
  anchor.answers['openid-federation'] = answer;
  expect(await verdict()).toBe('not_authentic at anchor');
});

test('a registry whose clock is a minute ahead is believed', async () => {
  anchor.answers.federation_fetch = () => anchor.statement({ iat: seconds(60) });
  expect(await verdict()).toBe('trusted');
});

test('a script address in a signed statement does not reach the caller', async () => {
  const federation_entity = { homepage_uri: 'javascript:alert(1)', logo_uri: 'data:text/html;base64,AAAA' };
  anchor.answers.federation_fetch = () => anchor.statement({ metadata: { federation_entity } });
  const { outcome, issuer } = await verifyIssuer(DID, anchor.options);
  expect([outcome, issuer?.homepage, issuer?.logo]).toEqual(['trusted', undefined, undefined]);
});

test('whatever a registry signs, the result is an outcome and never an exception', async () => {
  const json = fc.jsonValue({ maxDepth: 3 });
  const some = (...names: string[]) => fc.dictionary(fc.constantFrom(...names), json);
  const identity = some('valid_from', 'valid_until', 'retired_keys', 'registered_at');
  const entity = some('organization_name', 'logo_uri', 'organization_uri', 'federation_fetch_endpoint');
  const claims = fc.oneof(
    some('iss', 'sub', 'iat', 'exp', 'jwks', 'metadata', 'key_successions'),
    fc.record({ metadata: fc.record({ issuer_identity: identity, federation_entity: entity }) }),
  );
  await fc.assert(
    fc.asyncProperty(claims, fc.boolean(), async (changes, inConfiguration) => {
      anchor.answers = inConfiguration
        ? { 'openid-federation': () => anchor.configuration(changes) }
        : { federation_fetch: () => anchor.statement(changes) };
      expect(await verdict()).toMatch(/^(trusted$|not_authentic at|unreachable at)/);
    }),
    { seed: 1, numRuns: 300 },
  );
});
