import { DID, StandInAnchor, issuerFacts, issuerKey } from '../../../../test/stand-ins/anchor.js';
import { badge, jwtOf, presentationOf } from '../../../../test/verifier/credential-files.js';
import { verifyCredentialIssuer, type IssuerFacts } from '../index.js';

const OTHER = 'did:web:other.example';
const [BEFORE, RETIRED, AFTER] = ['2024-05-31T23:59:59Z', '2024-06-01T00:00:00Z', '2025-01-01T00:00:00Z'];
const good = badge(DID, `${DID}#key-1`);
const retired = (name: string, reason: string, material = name, at = RETIRED) => ({
  ...issuerKey(name, DID, material),
  retiredAt: new Date(at),
  reason,
});

function verify(file: object | string, issuer: Partial<IssuerFacts> = {}, at?: string) {
  const { options } = new StandInAnchor([issuerFacts(issuer)]);
  return verifyCredentialIssuer(typeof file === 'string' ? file : JSON.stringify(file), { ...options, at });
}

test("the result names the registry's issuer, and says what was not checked", async () => {
  expect(await verify(good)).toMatchObject({
    outcome: 'trusted',
    summary: 'Example College is a registered issuer.',
    notice: expect.stringContaining('signature and content were not checked'),
  });
});

test("only the issuer's DID is sent to the registry", async () => {
  const anchor = new StandInAnchor();
  await verifyCredentialIssuer(JSON.stringify(presentationOf(good)), anchor.options);
  expect(anchor.requests.map((url) => new URL(url).search)).toEqual(['', `?sub=${encodeURIComponent(DID)}`]);
});

test.each<[string, object | string, string]>([
  ['a proof by another DID', badge(DID, `${OTHER}#key-1`), 'issuer_mismatch'],
  ["a registered DID's proof under another issuer", badge(OTHER, `${DID}#key-1`), 'issuer_mismatch'],
  ["a proof by a path under the issuer's DID", badge(DID, `${DID}:users:eve#key-1`), 'issuer_mismatch'],
  ['a proof by a web address', badge(DID, 'https://college.example/keys/1'), 'issuer_mismatch'],
  ['no proof', { ...good, proof: undefined }, 'issuer_mismatch'],
  ['no issuer', { ...good, issuer: undefined }, 'issuer_mismatch'],
  ['an unsecured JWT', jwtOf({ ...good, proof: undefined }, { alg: 'none', kid: `${DID}#key-1` }), 'issuer_mismatch'],
  [
    "a JWT whose iss is not the credential's issuer",
    jwtOf({ iss: OTHER, vc: good }, { kid: `${DID}#key-1` }),
    'issuer_mismatch',
  ],
  [
    'a foreign proof beside a good one',
    { ...good, proof: [good.proof, { verificationMethod: `${OTHER}#1` }] },
    'issuer_mismatch',
  ],
  [
    'an unproven key beside a proven one',
    { ...good, proof: [good.proof, { verificationMethod: '#2' }] },
    'key_not_trusted',
  ],
  ['a key that was never proven', badge(DID, `${DID}#key-2`), 'key_not_trusted'],
  ['a did:web proof that names no key', badge(DID, DID), 'key_not_trusted'],
  ['a proven kid with another key', jwtOf(good, { kid: `${DID}#key-1`, jwk: issuerKey('own').jwk }), 'key_not_trusted'],
  ['an issuer that is not registered', badge(OTHER, `${OTHER}#key-1`), 'not_registered'],
  ['an issuer that is a web address', badge('https://college.example', 'https://college.example#1'), 'not_registered'],
  [
    'a foreign one that carries a good one',
    { ...badge(OTHER, `${OTHER}#1`), verifiableCredential: good },
    'not_registered',
  ],
])('a credential with %s is not trusted', async (_, file, outcome) => {
  expect((await verify(file)).outcome).toBe(outcome);
});

test('a did:key needs no key name, since it has only one', async () => {
  const did = 'did:key:z6MkExample';
  expect((await verify(jwtOf({ iss: did, vc: { credentialSubject: {} } }, {}), { did })).outcome).toBe('trusted');
});

test.each<[string, string, string, IssuerFacts['retiredKeys'], string]>([
  ['a key retired after its date', 'old', BEFORE, [retired('old', 'superseded')], 'remark'],
  ['a key retired at its very date', 'old', RETIRED, [retired('old', 'superseded')], 'failed'],
  ['a key retired before its date', 'old', AFTER, [retired('old', 'retired')], 'failed'],
  ['a key compromised after its date', 'old', BEFORE, [retired('old', 'compromised')], 'failed'],
  [
    'a key compromised under another id',
    'old',
    BEFORE,
    [retired('old', 'retired'), retired('twin', 'compromised', 'old')],
    'failed',
  ],
  [
    'a key retired, and later found compromised',
    'old',
    BEFORE,
    [retired('old', 'retired'), retired('old', 'compromised', 'old', AFTER)],
    'failed',
  ],
  ['a proven key, beside a compromised one', 'key-1', BEFORE, [retired('old', 'compromised')], 'passed'],
  ['a key retired and proven again', 'key-1', AFTER, [retired('key-1', 'retired')], 'passed'],
  ['an id that a superseded key had at its date', 'key-1', BEFORE, [retired('key-1', 'superseded', 'old')], 'remark'],
  ['an id that has passed to a proven key', 'key-1', AFTER, [retired('key-1', 'superseded', 'old')], 'passed'],
  ['an id that a compromised key had at its date', 'key-1', BEFORE, [retired('key-1', 'compromised', 'old')], 'failed'],
  ['an id that a compromised key had earlier', 'key-1', AFTER, [retired('key-1', 'compromised', 'old')], 'remark'],
])('a credential that names %s', async (_, name, date, retiredKeys, status) => {
  const { outcome, credentials } = await verify(badge(DID, `${DID}#${name}`, date), { retiredKeys });
  expect(credentials[0]?.checks.at(-1)).toMatchObject({ name: 'credential_key', status });
  expect(outcome).toBe(status === 'failed' ? 'key_not_trusted' : 'trusted');
});

test('the result gives the key that held the id on the date of issue, to check the signature with', async () => {
  const retiredKeys = [retired('key-1', 'superseded', 'second', AFTER), retired('key-1', 'superseded', 'first')];
  const keyAt = async (date: string) =>
    (await verify(badge(DID, `${DID}#key-1`, date), { retiredKeys })).credentials[0]?.proofKeys?.[0]?.x;
  expect(await Promise.all([BEFORE, RETIRED, AFTER].map(keyAt))).toEqual(['first', 'second', 'key-1']);
});

test('the window is judged at the date of issue, unless the verifier gives another', async () => {
  const closed = { validUntil: '2024-12-31' };
  expect((await verify(good, closed)).outcome).toBe('trusted');
  expect((await verify({ ...good, validFrom: AFTER }, closed)).outcome).toBe('outside_window');
  expect((await verify(good, closed, AFTER)).outcome).toBe('outside_window');
});

test('a credential without a date is judged today, with a remark', async () => {
  const undated = { ...good, validFrom: undefined };
  expect((await verify(undated, { validUntil: '2024-12-31' })).outcome).toBe('outside_window');
  expect((await verify(undated)).credentials[0]?.checks.at(-2)).toMatchObject({ name: 'window', status: 'remark' });
});

test('a presentation is trusted only when each of its credentials is', async () => {
  expect(await verify(presentationOf(good, badge(OTHER, `${OTHER}#1`), good))).toMatchObject({
    outcome: 'not_registered',
    summary: expect.stringMatching(/^Credential 2 of 3: /),
    credentials: [{ outcome: 'trusted' }, { outcome: 'not_registered' }, { outcome: 'trusted' }],
  });
});
