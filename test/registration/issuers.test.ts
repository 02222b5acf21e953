import { didKeyOf, signProof } from '@app/did';
import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { expectRefusal } from './stored-state.js';

let world: World;
let host: Awaited<ReturnType<typeof startDidHost>>;
let ctid: string;
beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  ctid = await world.addOrganization();
});
afterAll(() => Promise.all([world.stop(), host.close()]));

let hosted = 0;
function hostDid(keys) {
  const did = host.did(`unit-${hosted++}`);
  host.serve(did, documentWith(did, keys));
  return did;
}
const show = async (did: string) => (await world.api('GET', issuerPath(did))).body;
const act = (did: string, action: string, body: object = {}) => world.api('POST', issuerPath(did, action), body);
const png = (size: number) =>
  Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), Buffer.alloc(size - 8)]).toString('base64');

describe('the proven-key rule', () => {
  test('only proven keys are published; a later proof adds its key and leaves the dates alone', async () => {
    const [a, b] = [newKey(), newKey()];
    const did = hostDid({ a, b });
    expect((await world.api('POST', 'challenges', { ctid, did })).body.challenges.map((c) => c.did)).toEqual([
      `${did}#a`,
      `${did}#b`,
    ]);
    await expectRefusal(world, ['POST', 'issuers', { ctid, did }], 'proof_required', /no proof/);
    const { issuer } = await world.register({ ctid, did, key: a, validFrom: '2026-01-01' });
    expect(issuer.verificationMethods).toEqual([`${did}#a`]);

    await world.prove(ctid, did, b);
    expect(await world.api('POST', 'issuers', { ctid, did, validFrom: '2020-01-01' })).toMatchObject({
      status: 200,
      body: { verificationMethods: [`${did}#a`, `${did}#b`], validFrom: '2026-01-01' },
    });
    await world.prove(ctid, did, b);
    await expectRefusal(world, ['POST', 'issuers', { ctid, did }], 'already_registered', /already registered/);
  });

  test('a key swapped under a proven id is refused, and a proven key under a new id is accepted', async () => {
    const key = newKey();
    const did = hostDid({ a: key });
    await world.prove(ctid, did, key);
    host.serve(did, documentWith(did, { a: newKey() }));
    await expectRefusal(world, ['POST', 'issuers', { ctid, did }], 'proof_required', /no longer/);
    host.serve(did, documentWith(did, { a: newKey(), renamed: key }));
    expect((await world.api('POST', 'issuers', { ctid, did })).body.keys).toMatchObject([
      { verificationMethod: `${did}#renamed`, thumbprint: key.thumbprint },
    ]);
  });

  test('a new key that is proven under an old id retires the old key', async () => {
    const [old, next] = [newKey(), newKey()];
    const did = hostDid({ a: old });
    await world.register({ ctid, did, key: old });
    host.serve(did, documentWith(did, { a: next }));
    const { issuer } = await world.register({ ctid, did, key: next });
    expect(issuer.keys).toMatchObject([{ thumbprint: next.thumbprint }]);
    expect(issuer.retiredKeys).toMatchObject([{ thumbprint: old.thumbprint, reason: 'superseded' }]);
  });

  test("one organization cannot register with another's proof", async () => {
    const key = newKey();
    const did = didKeyOf(key.publicKeyJwk);
    await world.prove(ctid, did, key);
    await expectRefusal(
      world,
      ['POST', 'issuers', { ctid: await world.addOrganization(), did }],
      'proof_required',
      /no proof/,
    );
  });
});

describe('the one-holder rule', () => {
  test('of two organizations that race for a DID, one gets it', async () => {
    const key = newKey();
    const did = didKeyOf(key.publicKeyJwk);
    const rivals = [ctid, await world.addOrganization()];
    for (const rival of rivals) await world.prove(rival, did, key);
    const answers = await Promise.all(rivals.map((rival) => world.api('POST', 'issuers', { ctid: rival, did })));
    expect(answers.map(({ body }) => body.code ?? body.status).sort()).toEqual(['active', 'did_taken']);
  });

  test('revoking voids proofs and challenges; coming back takes new proofs and restore, for any organization', async () => {
    const { did, key } = await world.register({ ctid, validUntil: '2030-01-01', logo: png(100) });
    const other = await world.addOrganization();
    await world.prove(other, did, key);
    const open = await world.challengeFor(ctid, did, key);
    expect((await act(did, 'revoke', { reason: 'retired', note: 'a private note' })).body).toMatchObject({
      status: 'revoked',
      reason: 'retired',
    });

    await expectRefusal(world, ['POST', 'proofs', { jwt: signProof(open, key) }], 'challenge_not_open', /void/);
    await expectRefusal(world, ['POST', 'issuers', { ctid: other, did, restore: true }], 'proof_required', /no proof/);
    await expectRefusal(world, ['PATCH', issuerPath(did), { validUntil: null }], 'did_revoked', /revoked/);
    await world.prove(other, did, key);
    await expectRefusal(world, ['POST', 'issuers', { ctid: other, did }], 'did_revoked', /restore/);

    const { status, body } = await world.api('POST', 'issuers', { ctid: other, did, restore: true });
    expect([status, body.ctid, body.validUntil, body.logo, body.retiredKeys]).toEqual([
      201,
      other,
      undefined,
      undefined,
      [],
    ]);
    expect(body.history.map(({ type }) => type)).toEqual(['issuer.registered', 'issuer.revoked', 'issuer.registered']);
    expect(JSON.stringify(body)).not.toMatch(/private note|actor/);
  });

  test('a compromised key is never accepted for its DID again, and other issuers that use it are warned', async () => {
    const [leaked, fresh] = [newKey(), newKey()];
    const did = hostDid({ leaked, fresh });
    await world.register({ ctid, did, key: leaked });
    const bystander = await world.register({ key: leaked });
    await act(did, 'revoke', { reason: 'compromised' });

    expect(await show(bystander.did)).toMatchObject({ status: 'active', warnings: [{ code: 'key_compromised' }] });
    const jwt = signProof(await world.challengeFor(ctid, did, leaked), leaked);
    await expectRefusal(world, ['POST', 'proofs', { jwt }], 'key_compromised', /compromised/);
    expect((await world.register({ ctid, did, key: fresh, restore: true })).issuer.verificationMethods).toEqual([
      `${did}#fresh`,
    ]);

    const latecomer = await world.register({ did: hostDid({ leaked }), key: leaked });
    expect(latecomer.issuer.warnings).toMatchObject([{ code: 'key_compromised' }]);
  });

  test('a revocation can be raised to compromised, once, and never lowered', async () => {
    const { did } = await world.register({ ctid });
    await act(did, 'revoke', { reason: 'retired' });
    await expectRefusal(world, ['POST', issuerPath(did, 'revoke'), { reason: 'policy' }], 'did_revoked', /already/);
    expect((await act(did, 'revoke', { reason: 'compromised' })).body.retiredKeys).toMatchObject([
      { reason: 'compromised' },
    ]);
    await expectRefusal(
      world,
      ['POST', issuerPath(did, 'revoke'), { reason: 'retired' }],
      'did_revoked',
      /compromised/,
    );
  });

  test('a suspension outlasts a revocation, until an operator lifts it', async () => {
    const { did, key } = await world.register({ ctid });
    expect((await act(did, 'suspend', { reason: 'policy' })).body.status).toBe('suspended');
    await act(did, 'revoke', { reason: 'retired' });
    await world.prove(ctid, did, key);
    await expectRefusal(world, ['POST', 'issuers', { ctid, did, restore: true }], 'did_suspended', /reinstate/);
    expect((await act(did, 'reinstate')).body.status).toBe('revoked');
    expect((await world.api('POST', 'issuers', { ctid, did, restore: true })).body.status).toBe('active');
  });
});

describe('keys that leave', () => {
  test('an issuer without a key is unproven until it proves one, and an old proof does not bring a key back', async () => {
    const key = newKey();
    const did = hostDid({ a: key });
    await world.register({ ctid, did, key });
    await world.prove(ctid, did, key);
    expect((await act(did, 'remove-key', { verificationMethod: '#a', reason: 'retired' })).body).toMatchObject({
      status: 'unproven',
      keys: [],
    });
    await expectRefusal(world, ['POST', 'issuers', { ctid, did }], 'proof_required', /no proof/);
    await expectRefusal(
      world,
      ['POST', issuerPath(did, 'remove-key'), { verificationMethod: '#a', reason: 'retired' }],
      'not_found',
      /no such key/,
    );
    expect((await world.register({ ctid, did, key })).issuer.status).toBe('active');
  });

  test('a key leaves under all its ids, and can be reported as compromised afterwards', async () => {
    const [twice, kept] = [newKey(), newKey()];
    const did = hostDid({ a: twice, b: twice, c: kept });
    for (const challenge of (await world.api('POST', 'challenges', { ctid, did })).body.challenges) {
      await world.api('POST', 'proofs', { jwt: signProof(challenge, challenge.did.endsWith('#c') ? kept : twice) });
    }
    await world.api('POST', 'issuers', { ctid, did });
    const { body: removed } = await act(did, 'remove-key', { verificationMethod: `${did}#a`, reason: 'superseded' });
    expect(removed.verificationMethods).toEqual([`${did}#c`]);
    const { body: reported } = await act(did, 'remove-key', { thumbprint: twice.thumbprint, reason: 'compromised' });
    expect(reported.retiredKeys).toEqual(removed.retiredKeys.map((key) => ({ ...key, reason: 'compromised' })));
  });
});

describe('dates and logo', () => {
  test('an update sets and clears members, and one that changes nothing leaves no event', async () => {
    const { did } = await world.register({ ctid, validFrom: '2026-01-01' });
    const patch = async (body: object) => (await world.api('PATCH', issuerPath(did), body)).body;
    const updated = await patch({ validUntil: '2026-01-01', logo: `data:image/gif;base64,${png(100 * 1024)}` });
    expect(updated).toMatchObject({
      validFrom: '2026-01-01',
      validUntil: '2026-01-01',
      logo: `data:image/png;base64,${png(100 * 1024)}`,
    });
    const logo = await fetch(world.url + updated.logoUrl);
    expect([logo.headers.get('content-type'), (await logo.arrayBuffer()).byteLength]).toEqual([
      'image/png',
      100 * 1024,
    ]);

    expect((await patch({ validFrom: '2026-01-01', logo: png(100 * 1024) })).history).toHaveLength(2);
    await expectRefusal(
      world,
      ['PATCH', issuerPath(did), { validFrom: '2026-01-02' }],
      'issuer_invalid',
      /before validFrom/,
    );
    const cleared = await patch({ validFrom: null, logo: null });
    expect([cleared.validFrom, cleared.logo, cleared.validUntil]).toEqual([undefined, undefined, '2026-01-01']);
  });

  test.each([
    [{ validFrom: '2026-02-30' }, /validFrom is not a date that exists/],
    [{ validUntil: '05/31/2026' }, /YYYY-MM-DD/],
    [{ validFrom: '2030-01-01', validUntil: '2029-12-31' }, /before validFrom/],
    [{ validFrom: 20260531 }, /wrong type/],
    [{ restore: 'yes' }, /wrong type/],
    [{ logo: png(100 * 1024 + 1) }, /100 KiB/],
    [{ logo: Buffer.from('<svg onload="alert(1)"/>').toString('base64') }, /not a PNG, JPEG or WebP/],
    [{ logo: 'https://college.example/logo.png' }, /not base64/],
  ])('bad issuer details (%#) are refused, and the proof stays good', async (details, cause) => {
    const key = newKey();
    const did = didKeyOf(key.publicKeyJwk);
    await world.prove(ctid, did, key);
    const problem = await expectRefusal(world, ['POST', 'issuers', { ctid, did, ...details }], 'issuer_invalid', cause);
    expect(problem.title).toBe('Please review the issuer information and try again.');
    expect((await world.api('POST', 'issuers', { ctid, did })).status).toBe(201);
  });
});
