import { didKeyOf, signProof } from '@app/did';
import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newCtid, newKey, startWorld, type World } from '../support/issuers.js';

let world: World;
let host: Awaited<ReturnType<typeof startDidHost>>;
beforeAll(async () => void ([world, host] = await Promise.all([startWorld(), startDidHost()])));
afterAll(() => Promise.all([world.stop(), host.close()]));

/** Calls as the official client does: a query for GET, a form for POST. */
async function call(method: string, route: string, fields: Record<string, string>, prefix = 'iir-api') {
  const form = new URLSearchParams(fields);
  const response = await fetch(`${world.url}/${prefix}/${route}${method === 'GET' ? `?${form}` : ''}`, {
    method,
    headers: { authorization: `Bearer ${world.registry.adminToken}`, accept: '*/*' },
    body: method === 'GET' ? undefined : form,
  });
  return { status: response.status, body: await response.json() };
}

async function signRow(ctid: string, method: string, key, prefix?: string) {
  const [made] = (await call('POST', 'createChallenges', { Ctid: ctid, VerificationMethodIds: method }, prefix)).body;
  const payload = { did: made.Did, challenge: made.Challenge, aud: made.Aud, iat: made.Iat, exp: made.Exp, ctid };
  return { ChallengeId: made.Challenge, jwt: signProof(payload, key) };
}

test.each(['iir-api', 'api/iir'])(
  'the official exchange under /%s registers an issuer with our own record of it',
  async (prefix) => {
    const ctid = await world.addOrganization({ name: 'Harbor College' });
    const typed = ctid.toUpperCase();
    const key = newKey();
    const did = didKeyOf(key.publicKeyJwk);
    const ok = async (method: string, route: string, fields: Record<string, string>) => {
      const { status, body } = await call(method, route, fields, prefix);
      expect([route, status]).toEqual([route, 200]);
      return body;
    };

    expect(await ok('GET', 'isUserAMember/anyone', { ctid: typed, task: 'IIR' })).toEqual({ valid: true });
    expect(await ok('GET', 'getRegistryResource', { ctid: typed })).toMatchObject({
      ExistsInRegistry: true,
      Name: 'Harbor College',
      Image: null,
    });
    const [method] = (await ok('GET', 'validateDidKey', { did, alg: 'Ed25519' })).VerificationMethodIds;
    const { ChallengeId, jwt } = await signRow(typed, method, key, prefix);
    expect(await ok('POST', 'validateJwt', { Jwt: jwt, ChallengeId })).toEqual({ Valid: true });
    expect(await ok('POST', 'saveChallengeToken', { Ctid: typed, ChallengeId, Token: jwt })).toMatchObject({
      IsTokenVerified: true,
    });
    expect(await ok('GET', 'getOrganizationIIRDetail', { ctid })).toMatchObject({
      valid: true,
      data: { LegalName: 'Harbor College, Inc.' },
    });
    const submission = {
      CTID: typed,
      DID: did,
      Name: 'A Famous University',
      LogoUri: 'https://other.example/x.png',
      ValidFrom: '2026-05-31T00:00:00+00:00',
    };
    await ok('POST', 'submitToIIR', submission);

    const { body: issuer } = await world.api('GET', issuerPath(did));
    expect(issuer).toMatchObject({ name: 'Harbor College', validFrom: '2026-05-31', status: 'active' });
    expect(issuer.logoUrl).toBeUndefined();
    expect(await call('POST', 'submitToIIR', submission, prefix)).toMatchObject({
      status: 409,
      body: { Error: expect.stringContaining('already registered') },
    });
  },
);

test('a did:web lists its usable methods, and its failures are 400 or 502', async () => {
  const did = host.did('official');
  expect((await call('GET', 'validateDidWeb', { did })).status).toBe(400);
  host.serve(did, (_request, response) => response.writeHead(500).end());
  expect((await call('GET', 'validateDidWeb', { did })).status).toBe(502);
  host.serve(did, documentWith(did, {}));
  expect((await call('GET', 'validateDidWeb', { did })).status).toBe(400);
  host.serve(did, documentWith(did, { a: newKey() }));
  expect((await call('GET', 'validateDidWeb', { did })).body).toEqual({
    VerificationMethodIds: [`${did}#a`],
    DidDocumentUrl: `${host.origin}/official/did.json`,
  });
  expect((await call('GET', 'validateDidKey', { did })).status).toBe(400);
});

test('an unknown CTID is no member, does not exist, and has no details', async () => {
  const ctid = newCtid();
  expect(await call('GET', 'isUserAMember/anyone', { ctid })).toEqual({ status: 200, body: { valid: false } });
  expect(await call('GET', 'getRegistryResource', { ctid })).toMatchObject({
    status: 200,
    body: { ExistsInRegistry: false },
  });
  expect((await call('GET', 'getOrganizationIIRDetail', { ctid })).status).toBe(404);
});

test('nothing is registered without a saved proof for that organization and challenge', async () => {
  const [ctid, other] = [await world.addOrganization(), await world.addOrganization()];
  const key = newKey();
  const did = didKeyOf(key.publicKeyJwk);
  const method = `${did}#${did.slice(8)}`;
  const { ChallengeId, jwt } = await signRow(ctid, method, key);
  const othersChallenge = (await signRow(other, method, key)).ChallengeId;
  const codeOf = async (route: string, fields: Record<string, string>) => (await call('POST', route, fields)).body.code;

  expect(await codeOf('validateJwt', { Jwt: jwt, ChallengeId: othersChallenge })).toBe('proof_invalid');
  expect(await codeOf('validateJwt', { Jwt: jwt, ChallengeId: 'none' })).toBe('challenge_not_found');
  expect(await codeOf('saveChallengeToken', { Ctid: other, ChallengeId, Token: jwt })).toBe('token_invalid');
  expect(await codeOf('saveChallengeToken', { Ctid: ctid, ChallengeId: newCtid().slice(3), Token: jwt })).toBe(
    'token_challenge_not_found',
  );
  expect((await call('POST', 'validateJwt', { Jwt: jwt, ChallengeId })).status).toBe(200);
  expect(await codeOf('submitToIIR', { CTID: ctid, DID: did })).toBe('proof_required');
});
