import { gzipSync } from 'node:zlib';
import { CTID, DID, issuerFacts } from '../../../../test/stand-ins/anchor.js';
import { collegeWith, newSigner, published } from '../../../../test/verifier/college.js';
import { asJwt } from '../../../../test/verifier/signed-jwt.js';
import {
  diploma,
  ISSUED,
  OPEN_BADGES,
  statusEntry,
  statusList,
  V1,
  withProof,
} from '../../../../test/verifier/signing.js';
import { verifyCredential } from '../index.js';

const LIST = 'https://localhost/status/1';
const [SISTER, STRANGER] = ['did:web:status.college.example', 'did:web:other.example'];
const [signer, leaked] = [newSigner('key-1'), newSigner('leaked')];
const [sister, stranger] = [SISTER, STRANGER].map((did) => newSigner('1', 'Ed25519', did));
const { anchor, verify, outcomeOf } = collegeWith(
  [signer],
  { retiredKeys: [{ ...published(leaked), retiredAt: new Date(), reason: 'compromised' }] },
  issuerFacts({ did: SISTER, ctid: CTID, keys: [published(sister)] }),
  issuerFacts({ did: STRANGER, ctid: CTID.replace('3f', '00'), keys: [published(stranger)] }),
);
const holding = (credentialStatus: object) => asJwt(diploma(DID, { credentialStatus }), signer);
const signedList = async (subject = {}, changes = {}, by = signer) =>
  JSON.stringify(await withProof({ ...(await statusList(by.id.split('#')[0], LIST, [8], subject)), ...changes }, by));
const encoded = (bytes: Uint8Array) => `u${gzipSync(bytes).toString('base64url')}`;
const statusLists = [await signedList()];
const clear = await holding(statusEntry(LIST, 9));

test.each<[string, object, string]>([
  ['a set bit', statusEntry(LIST, 8), 'revoked'],
  ['a clear bit', statusEntry(LIST, 15), 'trusted'],
  ['an index as a number', { ...statusEntry(LIST, 8), statusListIndex: 8 }, 'revoked'],
  ['two bits for each entry', { ...statusEntry(LIST, 4), statusSize: 2 }, 'revoked'],
  ['an index past the end', statusEntry(LIST, 131_072), 'status_unknown'],
  ['an index that is no number', { ...statusEntry(LIST, 9), statusListIndex: '-1' }, 'status_unknown'],
  ["a purpose that is not the list's", statusEntry(LIST, 9, 'suspension'), 'status_unknown'],
  ['an unknown purpose', statusEntry(LIST, 9, 'withdrawal'), 'status_unknown'],
  ['a purpose that only informs', statusEntry(LIST, 8, 'refresh'), 'trusted'],
  ['an unknown kind', { id: LIST, type: '1EdTechRevocationList' }, 'status_unknown'],
  ['an unknown kind beside a set bit', [{ type: 'Other' }, statusEntry(LIST, 8)], 'revoked'],
  ['an unknown kind beside a clear bit', [statusEntry(LIST, 9), { type: 'Other' }], 'status_unknown'],
])('%s gives its outcome', async (_, status, outcome) => {
  expect(await outcomeOf(await holding(status), { statusLists })).toBe(outcome);
});

test("a suspension is told from a revocation, and a JWT's own kind of status is not passed over", async () => {
  const both = [await signedList({ statusPurpose: ['revocation', 'suspension'] })];
  expect(await outcomeOf(await holding(statusEntry(LIST, 8, 'suspension')), { statusLists: both })).toBe('suspended');
  expect(
    await outcomeOf(await asJwt({ ...diploma(DID), status: { status_list: { idx: 1, uri: LIST } } }, signer)),
  ).toBe('status_unknown');
});

test.each<[string, () => Promise<string>, string]>([
  ['is a JWT', async () => asJwt(await statusList(DID, LIST, []), signer), 'trusted'],
  ["is by the organization's other DID", () => signedList({}, {}, sister), 'trusted'],
  ['is by another organization', () => signedList({}, {}, stranger), 'status_unknown'],
  ['is by a compromised key', () => signedList({}, {}, leaked), 'status_unknown'],
  ['is not signed', async () => JSON.stringify(await statusList(DID, LIST, [])), 'status_unknown'],
  ['was altered', async () => statusLists[0].replace(/uH4sI[\w-]+/, encoded(new Uint8Array(16_384))), 'status_unknown'],
  ['has expired', () => signedList({}, { validUntil: '2025-01-01T00:00:00Z' }), 'status_unknown'],
  ['is damaged', () => signedList({ encodedList: 'uH4sIAAAA' }), 'status_unknown'],
  ['inflates past 16 MiB', () => signedList({ encodedList: encoded(new Uint8Array(2 ** 24 + 1)) }), 'status_unknown'],
  [
    'has a byte for each credential',
    () => signedList({ encodedList: encoded(new Uint8Array(10_000).fill(1, 9, 10)) }),
    'status_unknown',
  ],
])('a list that %s gives its outcome, with a registry and with a snapshot', async (_, list, outcome) => {
  const given = { statusLists: [await list()] };
  expect(await outcomeOf(clear, given)).toBe(outcome);
  const offline = { snapshot: await anchor.snapshot(), anchorKey: anchor.signer.kid };
  expect((await verifyCredential(clear, { ...offline, ...given })).outcome).toBe(outcome);
});

test('StatusList2021 is read', async () => {
  const context = [V1, OPEN_BADGES, 'https://w3id.org/vc/status-list/2021/v1'];
  const older = { '@context': context, validFrom: undefined, issuanceDate: ISSUED };
  const subject = { type: 'StatusList2021', encodedList: encoded(new Uint8Array(16_384).fill(0x80, 1, 2)).slice(1) };
  const list = await signedList(subject, {
    ...older,
    '@context': [V1, context[2]],
    type: ['VerifiableCredential', 'StatusList2021Credential'],
  });
  for (const [index, outcome] of [
    [8, 'revoked'],
    [15, 'trusted'],
  ] as const) {
    const credentialStatus = { ...statusEntry(LIST, index), type: 'StatusList2021Entry' };
    expect(
      await outcomeOf(await withProof(diploma(DID, { ...older, credentialStatus }), signer), { statusLists: [list] }),
    ).toBe(outcome);
  }
});

test('a list that was given shows its date, and serves the URL beside it', async () => {
  const other = await signedList({}, { id: 'https://college.example/status/2' });
  expect((await verify(clear, { statusLists: { [LIST]: other } })).credentials[0]).toMatchObject({
    outcome: 'trusted',
    remarks: [expect.stringMatching(/dated 2024-06-01.*calls itself/)],
  });
  expect(await outcomeOf(clear, { statusLists: [other] })).toBe('status_unknown');
  expect(await outcomeOf(clear, { statusLists: ['not a list'] })).toBe('invalid_input');
});

test('a list on a private host is not fetched, and the result says that all else holds', async () => {
  expect((await verify(clear)).credentials[0]).toMatchObject({
    outcome: 'status_unknown',
    summary: expect.stringMatching(/the dates hold.*not a public host/),
    missingStatusList: LIST,
  });
});

test('without the status, or with a snapshot and no list, the headline says so', async () => {
  const revoked = await holding(statusEntry(LIST, 8));
  const offline = { snapshot: await anchor.snapshot(), anchorKey: anchor.signer.kid };
  for (const result of [
    await verify(revoked, { status: false }),
    await verify([revoked, clear], { status: false }),
    await verifyCredential(revoked, offline),
  ]) {
    expect(result).toMatchObject({ outcome: 'trusted', summary: expect.stringMatching(/revoked was not checked\.$/) });
  }
});
