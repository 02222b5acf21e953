import { once } from 'node:events';
import { request } from 'node:http';
import fc from 'fast-check';
import { issuerPath, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { type Verifier, verifierOf } from './verifier.js';

let world: World;
let verifier: Verifier;
let did: string;

beforeAll(async () => {
  world = await startWorld();
  verifier = verifierOf(world.registry);
  ({ did } = await world.register({ validFrom: '2020-05-31', validUntil: '2999-05-31' }));
});
afterAll(() => world.stop());

const post = (body: string, headers = {}, question = 'authorization') =>
  fetch(`${world.url}/trqp/${question}`, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });

describe('authorization', () => {
  test("echoes the question, for the anchor's entity id and for its DID", async () => {
    const context = { time: '2026-06-01T00:00:00Z', locator: 'ignored' };
    for (const authority_id of [verifier.entityId, (await verifier.configuration()).metadata.issuer_identity.did]) {
      const { status, body } = await verifier.ask('authorization', did, undefined, { authority_id, context, extra: 1 });
      expect([status, body]).toEqual([
        200,
        {
          entity_id: did,
          authority_id,
          action: 'issue',
          resource: 'credential',
          authorized: true,
          time_requested: context.time,
          time_evaluated: expect.stringMatching(/Z$/),
          message: expect.any(String),
          context,
        },
      ]);
    }
  });

  test.each([
    ['2020-05-30T23:59:59.999Z', false, 'begins on 2020-05-31'],
    ['2020-05-31T00:00:00Z', true, 'is authorized'],
    ['2999-05-31T23:59:59.999Z', true, 'is authorized'],
    ['2999-06-01T00:00:00Z', false, 'ended on 2999-05-31'],
    ['0001-01-01T00:00:00Z', false, 'begins on'],
    ['', true, 'is authorized'],
  ])('at "%s" is %s', async (time, authorized, reason) => {
    expect((await verifier.ask('authorization', did, time)).body).toMatchObject({
      authorized,
      message: expect.stringContaining(reason),
    });
  });

  test('ends at the very moment of a revocation, and for all time with a compromise', async () => {
    const issuer = await world.register();
    const { history } = succeeded(await world.api('POST', issuerPath(issuer.did, 'revoke'), { reason: 'retired' }));
    const { at } = history.find(({ type }: { type: string }) => type === 'issuer.revoked');
    const justBefore = new Date(Date.parse(at) - 1).toISOString();
    const answer = async (time?: string) => (await verifier.ask('authorization', issuer.did, time)).body;
    expect(await Promise.all([justBefore, at, undefined].map(answer))).toMatchObject([
      { authorized: true },
      { authorized: false, message: expect.stringContaining('revoked') },
      { authorized: false, message: expect.stringContaining('revoked') },
    ]);
    succeeded(await world.api('POST', issuerPath(issuer.did, 'revoke'), { reason: 'compromised' }));
    expect(await answer(justBefore)).toMatchObject({
      authorized: false,
      message: expect.stringContaining('compromised'),
    });
  });

  test.each([
    [{ entity_id: 'did:web:nobody.example' }, 404],
    [{ authority_id: 'did:web:other.example' }, 404],
    [{ action: 'verify' }, 404],
    [{ resource: 'diploma' }, 404],
    [{ entity_id: undefined }, 400],
    [{ action: 7 }, 400],
    [{ resource: '' }, 400],
    [{ entity_id: 'did:web:a\0' }, 400],
    [{ context: { time: '2026-06-01T00:00:00+02:00' } }, 400],
    [{ context: { time: 1 } }, 400],
  ])('refuses %j with a %i problem that names the member', async (changes, status) => {
    const { headers, body } = await verifier.ask('authorization', did, undefined, changes);
    expect(body).toMatchObject({ status, field: Object.keys(changes)[0], detail: expect.any(String) });
    expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(headers.get('access-control-allow-origin')).toBe('*');
  });

  test('answers a long question, which goes through Fastify, like a short one, and echoes X-Request-ID', async () => {
    for (const padding of ['', ' '.repeat(10_000)]) {
      const question = { entity_id: did, authority_id: verifier.entityId, action: 'issue', resource: 'credential' };
      const response = await post(JSON.stringify(question) + padding, { 'x-request-id': 'trace-1' });
      expect([response.headers.get('x-request-id'), await response.json()]).toMatchObject([
        'trace-1',
        { authorized: true },
      ]);
    }
  });

  test('lives through a caller who hangs up in the middle of the body', async () => {
    const headers = { 'content-type': 'application/json', 'content-length': 100, expect: '100-continue' };
    const half = request(`${world.url}/trqp/authorization`, { method: 'POST', headers }).on('error', () => undefined);
    await once(half, 'continue');
    await new Promise((resolve) => half.write('{"entity_id":', resolve));
    half.destroy();
    expect((await verifier.ask('authorization', did)).status).toBe(200);
  });

  test("passes a browser's preflight", async () => {
    const headers = {
      origin: 'https://wallet.example',
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'content-type',
    };
    const response = await fetch(`${world.url}/trqp/authorization`, { method: 'OPTIONS', headers });
    expect([response.status, response.headers.get('access-control-allow-headers')]).toEqual([204, 'content-type']);
  });
});

test('any body gets an answer or a refusal, never a 500', async () => {
  const sound = { entity_id: did, authority_id: verifier.entityId, action: 'issue', resource: 'credential' };
  const member = fc.constantFrom(...Object.keys(sound), 'context');
  const spoiled = fc
    .tuple(member, fc.jsonValue({ stringUnit: 'binary' }))
    .map(([name, value]) => JSON.stringify({ ...sound, [name]: value }));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(spoiled, fc.json(), fc.string()),
      fc.constantFrom('authorization', 'recognition'),
      async (body, question) => {
        expect([200, 400, 404]).toContain((await post(body, {}, question)).status);
      },
    ),
    { seed: 5, numRuns: 150 },
  );
});

describe('recognition', () => {
  const PEER = 'https://peer.example/oidfed';
  const recognized = async (time?: string) => (await verifier.ask('recognition', PEER, time)).body.recognized;

  test('holds for as long as the operator lists a peer', async () => {
    expect((await verifier.ask('recognition', PEER)).status).toBe(404);
    const peer = succeeded(await world.api('POST', 'peers', { entityId: ` ${PEER} `, name: 'Peer Registry' }));
    expect((await world.api('GET', 'peers')).body.items).toEqual([peer]);
    expect((await world.api('POST', 'peers', { entityId: PEER })).status).toBe(409);
    expect([await recognized(), await recognized('2001-01-01T00:00:00Z')]).toEqual([true, false]);

    expect((await world.api('DELETE', `peers/${peer.id}`)).status).toBe(204);
    expect((await world.api('DELETE', `peers/${peer.id}`)).status).toBe(404);
    expect((await world.api('GET', 'peers')).body.items).toEqual([]);
    expect([await recognized(), await recognized(peer.addedAt)]).toEqual([false, true]);

    succeeded(await world.api('POST', 'peers', { entityId: PEER }));
    expect(await recognized()).toBe(true);
  });

  test('does not take an issuer for a peer', async () => {
    expect((await verifier.ask('recognition', did)).body.recognized).toBe(false);
  });

  test.each(['javascript:alert(1)', 'peer.example', 'did:web:', 'https://a b', `did:web:${'a'.repeat(2041)}`])(
    'refuses the peer %#',
    async (entityId) => {
      expect(await world.api('POST', 'peers', { entityId })).toMatchObject({
        status: 400,
        body: { field: 'entityId' },
      });
    },
  );
});
