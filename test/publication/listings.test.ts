import { createHash } from 'node:crypto';
import { verifyIssuer } from '@app/federation';
import { decodeJwt } from 'jose';
import { issuerPath, succeeded } from '../support/api.js';
import { newCtid, startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { pngOf, type Verifier, verifierOf } from './verifier.js';

let world: World;
let verifier: Verifier;
let ctid: string;
/** In the order of registration. The first two are of `ctid`, and the first has a logo. */
const served: string[] = [];
let revoked: string;

const change = async (did: string, action: string, reason = 'policy') =>
  succeeded(await world.api('POST', issuerPath(did, action), { reason }));

beforeAll(async () => {
  world = await startWorld();
  verifier = verifierOf(world.registry);
  expect([await verifier.list(), (await verifier.snapshot()).issuers]).toEqual([[], []]);
  ctid = await world.addOrganization();
  for (const details of [{ ctid, logo: pngOf(50_000) }, { ctid }, {}, {}, {}])
    served.push((await world.register(details)).did);
  revoked = (await world.register({ ctid })).did;
  await change(revoked, 'revoke');
});
afterAll(() => world.stop());

describe('federation_list', () => {
  test('has the served DIDs, sorted', async () => {
    expect(await verifier.list()).toEqual(served.toSorted());
  });

  test('is compressed only on request, under another tag', async () => {
    const get = (coding: string) =>
      fetch(`${world.url}/oidfed/federation_list`, { headers: { 'accept-encoding': coding } });
    const [plain, packed] = [await get('identity'), await get('gzip')];
    expect([plain, packed].map(({ headers }) => [headers.get('content-encoding'), headers.get('vary')])).toEqual([
      [null, 'Accept-Encoding'],
      ['gzip', 'Accept-Encoding'],
    ]);
    expect(packed.headers.get('etag')).not.toBe(plain.headers.get('etag'));
    expect(await packed.json()).toEqual(await plain.json());
  });

  test('applies each filter, and ignores an unknown parameter', async () => {
    expect(await verifier.list({ ctid: ctid.toUpperCase() })).toEqual(served.slice(0, 2).sort());
    const keepAll = {
      entity_type: 'federation_entity',
      trust_marked: 'true',
      trust_mark_type: verifier.markType,
      intermediate: 'false',
      colour: 'red',
    };
    expect(await verifier.list(keepAll)).toEqual(served.toSorted());
    const keepNone = {
      entity_type: 'openid_provider',
      trust_mark_type: 'https://other.example/mark',
      intermediate: 'true',
      ctid: newCtid(),
    };
    for (const [name, value] of Object.entries(keepNone)) expect(await verifier.list({ [name]: value })).toEqual([]);
  });

  test.each(['ctid', 'intermediate', 'trust_marked'])('refuses a malformed %s', async (name) => {
    const { status, body } = await verifier.get('federation_list', { [name]: 'perhaps\0' });
    expect([status, body.error, body.error_description]).toEqual([
      400,
      'invalid_request',
      expect.stringContaining(name),
    ]);
  });
});

describe('federation_extended_list', () => {
  const page = async (query: Record<string, string>) =>
    succeeded(await verifier.get('federation_extended_list', query));
  const ids = async (query: Record<string, string>) =>
    (await page(query)).immediate_subordinate_entities.map(({ id }: { id: string }) => id);

  test('pages through every served issuer once', async () => {
    const pages = [await page({ limit: '2' })];
    while (pages.at(-1).next) pages.push(await page({ limit: '2', from: pages.at(-1).next }));
    expect(pages).toHaveLength(3);
    expect(pages.flatMap((each) => each.immediate_subordinate_entities)).toEqual(
      served.toSorted().map((id) => ({ id })),
    );
  });

  test('goes on from a pointer whose issuer has since been suspended', async () => {
    const [, second, ...rest] = served.toSorted();
    const { next } = await page({ limit: '1' });
    await change(second!, 'suspend');
    expect(await ids({ from: next }).finally(() => change(second!, 'reinstate'))).toEqual(rest);
  });

  test('adds the claims that are named, and no others', async () => {
    const [entry] = (await page({ ctid, claims: 'subordinate_statement,jwks,trust_marks,unknown' }))
      .immediate_subordinate_entities;
    expect(Object.keys(entry).sort()).toEqual(['id', 'jwks', 'subordinate_statement', 'trust_marks']);
    expect(await verifier.verified(entry.subordinate_statement)).toMatchObject({ sub: entry.id, jwks: entry.jwks });
    expect(await verifier.markStatus(entry.trust_marks[0].trust_mark)).toBe('active');
  });

  test('ends a page with claims early rather than carry many logos', async () => {
    const owner = await world.addOrganization();
    for (let count = 0; count < 9; count += 1) await world.register({ ctid: owner, logo: pngOf(5000) });
    const first = await page({ ctid: owner, claims: 'metadata' });
    const sizes = [
      first.immediate_subordinate_entities,
      await ids({ ctid: owner, from: first.next }),
      await ids({ ctid: owner }),
    ];
    succeeded(await world.api('POST', `organizations/${owner}/suspend`, { reason: 'policy' }));
    expect(sizes.map(({ length }) => length)).toEqual([8, 1, 9]);
  });

  test('filters by the time of the last change, both bounds included', async () => {
    const [{ id, registered, updated }] = (await page({ audit_timestamps: 'true' })).immediate_subordinate_entities;
    expect(registered).toBeLessThanOrEqual(updated);
    expect(await ids({ updated_after: updated, updated_before: updated })).toContain(id);
    expect(await ids({ updated_after: updated + 1 })).not.toContain(id);
    expect(await ids({ updated_before: String(updated - 1) })).not.toContain(id);
    expect(await ids({ updated_after: '9'.repeat(30), limit: '9'.repeat(30) })).toEqual([]);
  });

  test.each([
    [{ from: 'bm9uc2Vuc2UA' }, 404, 'page_not_found'],
    [{ limit: '0' }, 400, 'invalid_request'],
    [{ updated_after: 'yesterday' }, 400, 'invalid_request'],
  ])('answers %j with %i', async (query, status, error) => {
    expect(await verifier.get('federation_extended_list', query)).toMatchObject({ status, body: { error } });
  });
});

describe('the snapshot', () => {
  test('has every served issuer without uploaded logos, oldest first, under a seal that lives 7 days', async () => {
    const { headers, lines, issuers } = await verifier.snapshot();
    const seal = await verifier.verified(lines.at(-1)!);
    expect([headers.get('content-type'), headers.get('content-encoding')]).toEqual(['application/gzip', null]);
    expect(JSON.parse(lines[0]!).version).toBe(1);
    expect(issuers.map(({ sub }) => sub)).toEqual(served);
    expect(lines.join()).not.toContain('data:image');
    expect(seal).toMatchObject({
      count: served.length,
      exp: seal.iat + 7 * 86_400,
      sha256: createHash('sha256')
        .update(`${lines.slice(0, -1).join('\n')}\n`)
        .digest('hex'),
    });
  });

  test('is made once for callers who ask together, and verifies issuers with no network', async () => {
    await change(served[2]!, 'suspend');
    await change(served[2]!, 'reinstate');
    const copies = await Promise.all([1, 2, 3].map(() => verifier.snapshot()));
    expect(new Set(copies.map(({ bytes }) => bytes.toString('hex'))).size).toBe(1);
    const offline = { snapshot: copies[0]!.bytes, anchorKey: (await verifier.configuration()).header.kid };
    expect((await verifyIssuer(served[0]!, offline)).outcome).toBe('trusted');
    expect((await verifyIssuer(revoked, offline)).outcome).toBe('not_registered');
  });

  test('follows a change', async () => {
    await change(served[3]!, 'suspend');
    await eventually(async () => (await verifier.snapshot()).issuers.every(({ sub }) => sub !== served[3]));
    await change(served[3]!, 'reinstate');
  });
});

describe('trust marks', () => {
  const holders = async (query = {}) =>
    succeeded(await verifier.get('federation_trust_marked_list', { trust_mark_type: verifier.markType, ...query }));

  test('are held by the served issuers, and live 24 hours', async () => {
    const mark = await verifier.verified(await verifier.mark(served[0]!));
    expect(mark).toMatchObject({
      header: { typ: 'trust-mark+jwt' },
      iss: verifier.entityId,
      sub: served[0],
      trust_mark_type: verifier.markType,
      exp: mark.iat + 86_400,
    });
    expect(await holders()).toEqual(served.toSorted());
    expect([
      await holders({ sub: served[0] }),
      await holders({ sub: revoked }),
      await holders({ trust_mark_type: 'other' }),
    ]).toEqual([[served[0]], [], []]);
  });

  test('are not found for a revoked issuer or another type, and need both parameters', async () => {
    const status = async (query: Record<string, string>) => (await verifier.get('federation_trust_mark', query)).status;
    expect(await status({ sub: revoked, trust_mark_type: verifier.markType })).toBe(404);
    expect(await status({ sub: served[0]!, trust_mark_type: 'other' })).toBe(404);
    expect([await status({ sub: served[0]! }), await status({ trust_mark_type: verifier.markType })]).toEqual([
      400, 400,
    ]);
  });

  test('are revoked with their issuer, and stay so when the DID is registered again', async () => {
    const { did, key } = await world.register({ ctid });
    const mark = await verifier.mark(did);
    expect(await verifier.markStatus(mark)).toBe('active');
    await change(did, 'revoke');
    expect(await verifier.markStatus(mark)).toBe('revoked');
    await eventually(() => Date.now() / 1000 > decodeJwt(mark).iat! + 1);
    await world.register({ ctid, key, restore: true });
    expect([await verifier.markStatus(mark), await verifier.markStatus(await verifier.mark(did))]).toEqual([
      'revoked',
      'active',
    ]);
  });

  test('that were changed, or are another kind of JWT, are invalid; foreign ones are not found', async () => {
    const mark = await verifier.mark(served[0]!);
    const withClaims = (changes: object) =>
      mark.replace(
        /\..*\./,
        `.${Buffer.from(JSON.stringify({ ...decodeJwt(mark), ...changes })).toString('base64url')}.`,
      );
    const statement = succeeded(await verifier.get('federation_fetch', { sub: served[1]! }));
    const marks = [
      withClaims({ sub: served[1] }),
      statement,
      withClaims({ iss: 'https://other.example' }),
      'not.a.jwt',
      '',
    ];
    expect(await Promise.all(marks.map(verifier.markStatus))).toEqual(['invalid', 'invalid', 404, 400, 400]);
  });
});

test("subordinate events tell a DID's life, also after its revocation, and name no person", async () => {
  const { did } = await world.register();
  succeeded(await world.api('PATCH', issuerPath(did), { validUntil: '2999-01-01' }));
  for (const action of ['suspend', 'reinstate']) await change(did, action);
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'superseded', note: 'a private note' }));

  const { header, sub, federation_registration_events } = await verifier.signed('federation_subordinate_events', {
    sub: did,
  });
  const iat = expect.any(Number);
  expect([header.typ, sub]).toEqual(['entity-events-statement+jwt', did]);
  expect(federation_registration_events).toEqual([
    { iat, event: 'registration' },
    { iat, event: 'metadata_update' },
    { iat, event: 'suspension', event_description: 'policy' },
    { iat, event: 'reinstatement' },
    { iat, event: 'revocation', event_description: 'superseded' },
  ]);
  expect((await verifier.get('federation_subordinate_events', { sub: 'did:web:nobody.example\0' })).status).toBe(404);
});
