import fc from 'fast-check';
import { DID } from '../../../../../test/stand-ins/anchor.js';
import { collegeWith, newSigner } from '../../../../../test/verifier/college.js';
import { diploma, lookAlikes, statusEntry, statusList, withProof } from '../../../../../test/verifier/signing.js';

const CRED = 'https://www.w3.org/2018/credentials#';
const NAME = 'https://schema.org/name';
const LIST = 'https://college.example/status/1';
const signer = newSigner('key-1');
const { verify, outcomeOf } = collegeWith([signer]);
const statusLists = [JSON.stringify(await withProof(await statusList(DID, LIST, [8]), signer))];
const dateTime = (value: string) => ({ '@value': value, '@type': 'http://www.w3.org/2001/XMLSchema#dateTime' });

const expired = await withProof(diploma(DID, { validUntil: '2025-01-01T00:00:00Z' }), signer);
const revoked = await withProof(diploma(DID, { credentialStatus: statusEntry(LIST, 8) }), signer);

describe.each<[string, (rest: typeof expired, iri: string, value: unknown) => object]>([
  ['written as its IRI', (rest, iri, value) => ({ ...rest, [iri]: value })],
  ['under @nest', (rest, iri, value) => ({ ...rest, '@nest': { [iri]: value } })],
  ['on a second node', (rest, iri, value) => ({ ...rest, '@included': [{ id: rest.id, [iri]: value }] })],
  [
    'under an alias',
    (rest, iri, value) => ({ ...rest, '@context': [...rest['@context'], { note: iri }], note: value }),
  ],
])('a member %s', (_, rewrite) => {
  test('still ends the credential', async () => {
    const { validUntil, ...rest } = expired;
    expect(await outcomeOf(rewrite(rest, `${CRED}validUntil`, dateTime(validUntil)))).toBe('expired');
  });

  test('still revokes it, and is still its title', async () => {
    const { credentialStatus, ...rest } = revoked;
    expect(await outcomeOf(rewrite(rest, `${CRED}credentialStatus`, credentialStatus), { statusLists })).toBe(
      'revoked',
    );
    const { name, ...untitled } = revoked;
    expect((await verify(rewrite(untitled, NAME, name), { status: false })).credentials[0].credential.name).toBe(name);
  });
});

test("a proof's end cannot be hidden either", async () => {
  const {
    proof: { expires, ...proof },
    ...rest
  } = await withProof(diploma(DID), signer, { proof: { expires: '2025-01-01T00:00:00Z' } });
  expect(
    await outcomeOf({ ...rest, proof: { ...proof, 'https://w3id.org/security#expiration': dateTime(expires) } }),
  ).toBe('expired');
});

test('a member that is made an alias of @index, and so is not signed, is not shown', async () => {
  const signed = await withProof(diploma(DID), signer);
  const subject = { ...signed.credentialSubject, '@context': { fullName: '@index' }, fullName: 'Eve Forger' };
  const result = await verify({ ...signed, credentialSubject: subject });
  expect(result.credentials[0]).toMatchObject({ outcome: 'trusted', credential: { learner: 'Zoë Learner' } });
});

test('a credential inside another is said not to be judged, and cannot be put in its place', async () => {
  const holds = 'https://college.example/terms#verifiableCredential';
  const { '@context': context, ...inner } = diploma(DID, { id: 'urn:example:inner', name: 'Inner' });
  const subject = { id: 'did:example:learner' };
  const record = diploma(DID, {
    validUntil: '2025-01-01T00:00:00Z',
    credentialSubject: { ...subject, [holds]: inner },
  });
  const { proof, '@context': _, ...outer } = await withProof(record, signer);
  const reversed = { ...outer, credentialSubject: { ...subject, [holds]: { id: inner.id } } };
  expect(
    (await verify({ '@context': context, ...inner, '@included': [reversed], proof })).credentials[0],
  ).toMatchObject({
    outcome: 'expired',
    credential: { name: 'Diplôme d’ingénieur' },
    remarks: [expect.stringContaining('another credential, which was not judged')],
  });
});

test('a graph of look-alike blank nodes is refused, and honest look-alikes are not', async () => {
  expect(await verify({ ...expired, '@included': lookAlikes(40) })).toMatchObject({
    outcome: 'signature_not_checked',
    summary: expect.stringContaining('look-alike'),
  });
  const evidence = Array.from({ length: 50 }, () => ({ type: ['Evidence'], name: 'Passed' }));
  expect(await outcomeOf(await withProof(diploma(DID, { evidence }), signer))).toBe('trusted');
});

test.each(['eddsa-rdfc-2022', 'eddsa-jcs-2022'] as const)(
  'after any one change under %s, the result is not trusted, or shows nothing of the change',
  async (suite) => {
    const whole = diploma(DID, { validUntil: '2999-01-01T00:00:00Z', credentialStatus: statusEntry(LIST, 9) });
    const signed = await withProof(whole, signer, { suite });
    const shown = async (file: object) => {
      const { outcome, summary, credentials } = await verify(file, { statusLists });
      const checks = credentials[0]?.checks
        .slice(-6)
        .map(({ name, status, detail }) => name === 'credential_signature' || [status, detail]);
      return { outcome, summary, checks, credential: credentials[0]?.credential, remarks: credentials[0]?.remarks };
    };
    const before = await shown(signed);
    expect(before.outcome).toBe('trusted');

    const pathsOf = (value: unknown): string[][] =>
      typeof value === 'object'
        ? Object.entries(value!).flatMap(([key, member]) => [[key], ...pathsOf(member).map((path) => [key, ...path])])
        : [];
    const names = fc.constantFrom(
      '@index',
      '@nest',
      '@included',
      '__proto__',
      'name',
      'validUntil',
      NAME,
      `${CRED}issuer`,
      `${CRED}validUntil`,
    );
    const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('Doctor', '2031-01-01T00:00:00Z', DID, '8'));
    const edits = fc.constantFrom('replace', 'remove', 'rename', 'add', 'wrap');
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...pathsOf(signed)), edits, names, values, async (path, edit, name, value) => {
        const changed = JSON.parse(JSON.stringify(signed));
        const [parent, key] = [path.slice(0, -1).reduce((node, step) => node[step], changed), path.at(-1)!];
        const put = (at: string, value: unknown) =>
          Object.defineProperty(parent, at, { value, enumerable: true, configurable: true });
        const old = parent[key];
        if (edit === 'remove' || edit === 'rename') delete parent[key];
        if (edit === 'replace' || edit === 'wrap') put(key, edit === 'wrap' ? [old] : value);
        if (edit === 'rename' || edit === 'add') put(name, edit === 'add' ? value : old);
        const after = await shown(changed);
        if (after.outcome === 'trusted') expect(after).toEqual(before);
      }),
      { seed: 1, numRuns: 400 },
    );
  },
);
