import { calculateJwkThumbprint } from 'jose';
import { startDidHost } from '../stand-ins/did-host.js';
import { callApi, issuerPath, succeeded } from '../support/api.js';
import { documentWith, newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { metric, pngOf, type Verifier, verifierOf } from './verifier.js';

let world: World;
let verifier: Verifier;
let issuer: Awaited<ReturnType<World['register']>>;

beforeAll(async () => {
  world = await startWorld({ env: { IIR_ANCHOR_NAME: 'Tom & <Jerry> Registry' } });
  verifier = verifierOf(world.registry);
  issuer = await world.register({ validFrom: '2020-05-31' });
});
afterAll(() => world.stop());

const revoke = async (did: string) =>
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' }));

describe('the anchor', () => {
  test('signs its own configuration, with keys named by their thumbprints', async () => {
    const { header, iss, sub, iat, exp, jwks, metadata } = await verifier.configuration();
    expect(header).toEqual({
      alg: 'ES256',
      typ: 'entity-statement+jwt',
      kid: await calculateJwkThumbprint(jwks.keys[0]),
    });
    expect([iss, sub, exp - iat]).toEqual([`${world.url}/oidfed`, iss, 86_400]);
    expect(metadata.issuer_identity.did).toBe(`did:web:localhost%3A${world.registry.env.PORT}`);
    expect(metadata.credential_registry_entity.ctid).toMatch(/^ce-[\da-f-]{36}$/);
    expect(jwks.keys[0]).not.toHaveProperty('d');
  });

  test('advertises exactly the endpoints that Swagger documents, and each of them works', async () => {
    const { federation_entity } = (await verifier.configuration()).metadata;
    const advertised = Object.keys(federation_entity).flatMap((name) =>
      name.endsWith('_endpoint') ? federation_entity[name] : [],
    );
    const { paths } = succeeded(await callApi(world.url, 'GET', '/swagger/federation.json'));
    const documented = Object.keys(paths).filter((path) => /^\/oidfed\/(federation_|issuer_record)/.test(path));
    expect(advertised.toSorted()).toEqual(documented.map((path) => world.url + path).sort());

    const query = new URLSearchParams({ sub: issuer.did, trust_mark_type: verifier.markType });
    for (const url of advertised.filter((url) => !url.endsWith('_status'))) {
      expect([url, (await fetch(`${url}?${query}`)).status]).toEqual([url, 200]);
    }
  });

  test('has a did:web document with the same keys, which leads to its policy and endpoints', async () => {
    const { jwks, metadata } = await verifier.configuration();
    const document = succeeded(await callApi(world.url, 'GET', '/.well-known/did.json'));
    expect(document.id).toBe(metadata.issuer_identity.did);
    expect(jwks.keys).toMatchObject([document.verificationMethod[0].publicKeyJwk]);
    expect(document.service.map(({ serviceEndpoint }: Record<string, string>) => serviceEndpoint)).toEqual([
      metadata.federation_entity.policy_uri,
      verifier.entityId,
      `${world.url}/trqp`,
    ]);
  });

  test('has a policy page, on which its name stays text', async () => {
    const response = await fetch((await verifier.configuration()).metadata.federation_entity.policy_uri);
    expect(response.headers.get('content-security-policy')).toMatch(/style-src 'sha256-/);
    expect(await response.text()).toContain('<h1>Policy of Tom &#38; &#60;Jerry&#62; Registry</h1>');
  });
});

describe('federation_fetch', () => {
  test("serves the issuer's statement, with no claim that is null", async () => {
    const { headers, body } = await verifier.get('federation_fetch', { sub: issuer.did, iss: verifier.entityId });
    const statement = await verifier.verified(body);
    expect(headers.get('content-type')).toBe('application/entity-statement+jwt');
    expect(statement).toMatchObject({
      iss: verifier.entityId,
      sub: issuer.did,
      exp: statement.iat + 86_400,
      jwks: { keys: [issuer.key.publicKeyJwk] },
      metadata: {
        federation_entity: { organization_name: 'Example College' },
        institution_additional_information: { legal_name: 'Example College, Inc.' },
        credential_registry_entity: { ctid: issuer.ctid },
        issuer_identity: { did: issuer.did, valid_from: '2020-05-31' },
      },
    });
    expect(JSON.stringify(statement)).not.toContain(':null');
  });

  test('tells a port from a path, whether sub is sent raw or encoded', async () => {
    const host = await startDidHost();
    const [did, key] = [host.did(), newKey()];
    host.serve(did, documentWith(did, { key }));
    await world.register({ did, key }).finally(() => host.close());

    const status = async (sub: string) => (await fetch(`${world.url}/oidfed/federation_fetch?sub=${sub}`)).status;
    const asPath = did.replace('%3A', ':');
    const subjects = [
      did,
      encodeURIComponent(did),
      encodeURIComponent(`${did}#key`),
      asPath,
      encodeURIComponent(asPath),
    ];
    expect(await Promise.all(subjects.map(status))).toEqual([200, 200, 200, 404, 404]);
  });

  test('gives for a CTID its last DID inside its window, else its last that is served', async () => {
    const ctid = await world.addOrganization();
    const dids = [];
    for (const window of [{}, { validUntil: '2001-01-01' }, {}, { validFrom: '2999-01-01' }]) {
      dids.push((await world.register({ ctid, ...window })).did);
    }
    for (const expected of [dids[2]!, dids[0]!, dids[3]!, dids[1]!]) {
      expect((await verifier.statement(` ${ctid.toUpperCase()} `)).sub).toBe(expected);
      await revoke(expected);
    }
    expect(await verifier.fetchStatus(ctid)).toBe(404);
  });

  test.each([
    ['sub=did:web:nobody.example', 404, 'not_found'],
    [`sub=${newCtid()}`, 404, 'not_found'],
    ['sub=%00%F0%9F%8E%93', 404, 'not_found'],
    ['', 400, 'invalid_request'],
    ['sub=%ZZ', 400, 'invalid_request'],
    ['sub=did:key:a&sub=did:key:b', 400, 'invalid_request'],
    ['sub=SELF', 400, 'invalid_request'],
  ])('answers ?%s with %i, which a browser may read', async (query, status, error) => {
    const answer = await callApi(
      world.url,
      'GET',
      `/oidfed/federation_fetch?${query.replace('SELF', verifier.entityId)}`,
    );
    expect([answer.status, answer.body]).toEqual([status, { error, error_description: expect.any(String) }]);
    expect(answer.headers.get('access-control-allow-origin')).toBe('*');
  });

  test('answers HEAD, which goes through Fastify, as it does GET', async () => {
    const url = `${world.url}/oidfed/federation_fetch?sub=${issuer.did}`;
    const [get, head] = [await fetch(url), await fetch(url, { method: 'HEAD' })];
    for (const name of ['content-type', 'content-length', 'etag', 'cache-control']) {
      expect(head.headers.get(name)).toBe(get.headers.get(name));
    }
  });

  test('carries the largest logo, and drops it as soon as it is cleared', async () => {
    const logo = pngOf(100 * 1024);
    const { did } = await world.register({ logo });
    expect((await verifier.statement(did)).metadata.federation_entity.logo_uri).toBe(logo);
    succeeded(await world.api('PATCH', issuerPath(did), { logo: null }));
    expect((await verifier.statement(did)).metadata.federation_entity.logo_uri).not.toBe(logo);
  });

  test("shows a change to the organization in each of its issuers' next statement", async () => {
    const { ctid, did } = await world.register();
    await verifier.statement(did);
    succeeded(await world.api('PATCH', `organizations/${ctid}`, { legalName: 'Collège Ünïcode 🎓' }));
    expect((await verifier.statement(did)).metadata.institution_additional_information.legal_name).toBe(
      'Collège Ünïcode 🎓',
    );
  });

  test('never brings back an older statement while lookups race changes', async () => {
    const { did } = await world.register();
    let changing = true;
    const crowd = Array.from({ length: 4 }, async () => {
      while (changing) expect(await verifier.fetchStatus(did)).toBe(200);
    });
    for (let year = 2040; year < 2055; year += 1) {
      succeeded(await world.api('PATCH', issuerPath(did), { validUntil: `${year}-01-01` }));
      expect((await verifier.statement(did)).metadata.issuer_identity.valid_until).toBe(`${year}-01-01`);
    }
    changing = false;
    await Promise.all(crowd);
  });

  test('is counted, and leaves the DID out of the log and the metrics', async () => {
    const before = await metric(world.registry, 'iir_lookups_total');
    await verifier.fetchStatus('did:web:private-interest.example');
    await verifier.get('federation_subordinate_events', { sub: 'did:web:private-interest.example' });
    expect(await metric(world.registry, 'iir_lookups_total')).toBe(before + 1);
    await eventually(async () => (await metric(world.registry, 'iir_oldest_statement_age_seconds')) > 0);
    expect(world.registry.output() + (await world.api('GET', '/metrics')).body).not.toContain('private-interest');
  });
});

describe('caches', () => {
  const PATHS = [
    '.well-known/openid-federation',
    'federation_fetch',
    'federation_list',
    'federation_extended_list',
    'federation_historical_keys',
    'federation_subordinate_events',
    'federation_trust_mark',
    'federation_trust_marked_list',
    'snapshot',
    '../.well-known/did.json',
  ];

  test.each(PATHS)('may keep %s for at most a minute, and get 304 for what they hold', async (path) => {
    const url = `${world.url}/oidfed/${path}?sub=${issuer.did}&trust_mark_type=${verifier.markType}`;
    // A weak tag moves on at the full hour, which may fall between the two requests.
    await eventually(
      async () => {
        const { headers } = await fetch(url);
        const again = await fetch(url, { headers: { 'if-none-match': `"other", ${headers.get('etag')}` } });
        expect(headers.get('cache-control')).toMatch(/^public, max-age=[36]0, must-revalidate$/);
        expect([again.status, await again.text()]).toEqual([304, '']);
        for (const name of ['etag', 'cache-control', 'access-control-allow-origin']) {
          expect(again.headers.get(name)).toBe(headers.get(name));
        }
      },
      { timeoutMs: 3000 },
    );
    expect((await fetch(url, { headers: { 'if-none-match': '"other"' } })).status).toBe(200);
  });

  test('get the new answer after a change, and never 304 for a revoked issuer', async () => {
    const { did } = await world.register();
    const url = `${world.url}/oidfed/federation_fetch?sub=${did}`;
    const headers = { 'if-none-match': (await fetch(url)).headers.get('etag')! };
    succeeded(await world.api('PATCH', issuerPath(did), { validUntil: '2999-01-01' }));
    expect((await fetch(url, { headers })).status).toBe(200);
    await revoke(did);
    const refusal = await fetch(url, { headers: { 'if-none-match': '*' } });
    expect([refusal.status, refusal.headers.get('cache-control')]).toEqual([
      404,
      'public, max-age=60, must-revalidate',
    ]);
  });
});
