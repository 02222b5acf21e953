import { generateKey, signProof, verifyProofSignature } from '@app/did';
import { issuerPath } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';

let world: World;
beforeAll(async () => void (world = await startWorld()));
afterAll(() => world.stop());

test('an organization is onboarded, proves a did:key and becomes an issuer whose proof anyone can check', async () => {
  const ctid = world.addRecord({
    name: 'Harbor College',
    record: { 'ceterms:image': 'https://college.example/logo.png' },
  });
  const onboarded = await world.api('POST', 'organizations', {
    ctid: ` ${ctid.toUpperCase()} `,
    legalName: 'Harbor, Inc.',
  });
  expect(onboarded.status).toBe(201);
  expect(onboarded.body).toEqual({
    ctid,
    name: 'Harbor College',
    legalName: 'Harbor, Inc.',
    homepage: 'https://college.example',
    image: 'https://college.example/logo.png',
    registryUri: `${world.credentialRegistry.url}/resources/${ctid}`,
    status: 'approved',
  });

  const { did, privateKey } = generateKey();
  const method = `${did}#${did.slice('did:key:'.length)}`;
  const [challenge, ...others] = (await world.api('POST', 'challenges', { ctid, did })).body.challenges;
  expect(others).toEqual([]);
  expect(challenge).toEqual({
    challenge: expect.any(String),
    did: method,
    aud: world.url,
    iat: expect.any(Number),
    exp: challenge.iat + 86_400,
    ctid,
  });

  const jwt = signProof(challenge, privateKey);
  expect(await world.api('POST', 'proofs', { jwt })).toMatchObject({
    status: 201,
    body: { did, verificationMethod: method, status: 'verified' },
  });
  expect(await world.api('POST', 'issuers', { ctid, did, validFrom: '2026-05-31' })).toMatchObject({
    status: 201,
    body: {
      did,
      ctid,
      status: 'active',
      name: 'Harbor College',
      validFrom: '2026-05-31',
      verificationMethods: [method],
    },
  });

  const { body: issuer } = await world.api('GET', issuerPath(did), undefined, null);
  expect(issuer.proofs).toMatchObject([{ verificationMethod: method, publicKeyJwk: privateKey.publicKeyJwk, jwt }]);
  expect(() => verifyProofSignature(issuer.proofs[0].jwt, issuer.proofs[0].publicKeyJwk)).not.toThrow();
  expect(issuer.history).toMatchObject([
    { type: 'issuer.registered', recordHash: expect.stringMatching(/^[\da-f]{64}$/) },
  ]);

  const log = await world.api('GET', `events?ctid=${ctid}`);
  expect(log.body.items.map(({ type }) => type)).toEqual([
    'issuer.registered',
    'proof.verified',
    'challenge.issued',
    'organization.approved',
  ]);
});

test.each(['UPDATE events SET note = 1', 'DELETE FROM events', 'TRUNCATE events CASCADE'])(
  'the database refuses %s',
  async (sql) => {
    await expect(world.registry.sql(sql)).rejects.toThrow('append-only');
  },
);

test('Swagger has both documents, and every reference in them resolves', async () => {
  expect((await world.api('GET', '/swagger/index.html')).body).toContain('swagger-ui');
  for (const [name, title, path] of [
    ['registry', 'Registry API', '/api/v1/proofs'],
    ['federation', 'OpenID Federation', '/oidfed/federation_fetch'],
  ]) {
    const { body: document } = await world.api('GET', `/swagger/${name}.json`);
    expect(document.info.title).toBe(title);
    const referenced = [...JSON.stringify(document).matchAll(/"#\/components\/schemas\/([^"]+)"/g)].map(
      (match) => match[1],
    );
    expect(Object.keys(document.components.schemas)).toEqual(expect.arrayContaining(referenced));
    expect(Object.keys(document.paths)).toContain(path);
  }
});
