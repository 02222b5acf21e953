import { createHmac, randomUUID, sign } from 'node:crypto';
import { didKeyOf, signProof } from '@app/did';
import { newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { expectRefusal } from './stored-state.js';

let world: World;
let ctid: string;
beforeAll(async () => {
  // The clock is moved on by a day below, and the monitor's writes would be taken for a refusal's.
  world = await startWorld({ env: { IIR_MONITOR_INTERVAL_SECONDS: String(7 * 86_400) } });
  ctid = await world.addOrganization();
});
afterAll(() => world.stop());

async function openChallenge() {
  const key = newKey();
  const did = didKeyOf(key.publicKeyJwk);
  return { key, did, challenge: await world.challengeFor(ctid, did, key) };
}

const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');

function jwtOf(header: object, payload, signature: (input: Buffer) => Buffer) {
  const input = `${encode({ alg: 'EdDSA', typ: 'JWT', kid: payload.did, ...header })}.${encode(payload)}`;
  return `${input}.${signature(Buffer.from(input)).toString('base64url')}`;
}
const by = (key) => (input: Buffer) => sign(null, input, key.keyObject);
const stranger = newKey();

describe('the proof rule', () => {
  test.each([
    ['is unsigned', (c) => jwtOf({ alg: 'none' }, c, () => Buffer.alloc(0)), /none|unsigned|signature/i],
    [
      'is signed with HS256',
      (c, key) =>
        jwtOf({ alg: 'HS256' }, c, (input) => createHmac('sha256', key.publicKeyJwk.x).update(input).digest()),
      /HS256|alg/,
    ],
    ['is signed with another key', (c) => signProof(c, stranger), /signature/i],
    ['brings its own key', (c) => jwtOf({ jwk: stranger.publicKeyJwk }, c, by(stranger)), /key/i],
    ['has an unknown crit header', (c, key) => jwtOf({ crit: ['x'], x: 1 }, c, by(key)), /crit/],
    ['has another typ', (c, key) => jwtOf({ typ: 'vc+jwt' }, c, by(key)), /typ/],
    ['names another method', (c, key) => jwtOf({ kid: `${c.did}2` }, c, by(key)), /kid/],
    ['is for another audience', (c, key) => signProof({ ...c, aud: 'https://other.example' }, key), /aud/],
    ['is for another organization', (c, key) => signProof({ ...c, ctid: newCtid() }, key), /ctid|organization/],
    ['has no ctid', (c, key) => signProof({ ...c, ctid: undefined }, key), /ctid/],
    ['has no challenge', (c, key) => signProof({ ...c, challenge: undefined }, key), /challenge/],
    ['has a longer life', (c, key) => signProof({ ...c, exp: c.exp + 1 }, key), /exp/],
    ['is over 16 KiB', (c, key) => signProof({ ...c, padding: 'x'.repeat(13_000) }, key), /16 KiB/],
    ['is no JWT', () => 'hello', /JWT/],
  ])('a proof that %s is refused, and leaves the challenge open', async (_fault, forge, cause) => {
    const { key, challenge } = await openChallenge();
    const problem = await expectRefusal(
      world,
      ['POST', 'proofs', { jwt: forge(challenge, key) }],
      'proof_invalid',
      cause,
    );
    expect(problem.title).toBe('The submitted JWT is invalid or does not match the verification challenge.');
    expect((await world.api('POST', 'proofs', { jwt: signProof(challenge, key) })).status).toBe(201);
  });

  test.each([randomUUID(), 'not a uuid', 'a\0b'])(
    'a proof of the unknown challenge %j is not found',
    async (unknown) => {
      const { key, challenge } = await openChallenge();
      const jwt = signProof({ ...challenge, challenge: unknown }, key);
      await expectRefusal(world, ['POST', 'proofs', { jwt }], 'challenge_not_found', /did not issue/);
    },
  );

  test('claims in another order, a CTID in capitals and white space inside the JWT are accepted', async () => {
    const { key, challenge } = await openChallenge();
    const reordered = Object.fromEntries(Object.entries({ ...challenge, ctid: ctid.toUpperCase() }).reverse());
    const jwt = signProof(reordered as typeof challenge, key);
    expect((await world.api('POST', 'proofs', { jwt: ` ${jwt.replace(/.{64}/g, '$&\r\n')}\n` })).status).toBe(201);
    await expectRefusal(world, ['POST', 'proofs', { jwt }], 'proof_already_submitted', /already answered/);
  });

  test('twenty concurrent submissions of one proof, and then of one issuer, give one success each', async () => {
    const { key, did, challenge } = await openChallenge();
    const race = async (path: string, body: object) => {
      const answers = await Promise.all(Array.from({ length: 20 }, () => world.api('POST', path, body)));
      return answers.map(({ status, body }) => `${status} ${body.code ?? 'done'}`).sort();
    };
    expect(await race('proofs', { jwt: signProof(challenge, key) })).toEqual([
      '201 done',
      ...Array(19).fill('409 proof_already_submitted'),
    ]);
    expect(await race('issuers', { ctid, did })).toEqual(['201 done', ...Array(19).fill('409 already_registered')]);
  });
});

describe('the challenge rule', () => {
  test('concurrent requests get one challenge, and another organization gets its own', async () => {
    const did = didKeyOf(newKey().publicKeyJwk);
    const ask = async (asker: string) =>
      (await world.api('POST', 'challenges', { ctid: asker, did })).body.challenges[0];
    const challenges = await Promise.all(Array.from({ length: 10 }, () => ask(ctid)));
    expect(new Set(challenges.map(({ challenge }) => challenge)).size).toBe(1);

    const other = await world.addOrganization();
    const theirs = await ask(other);
    expect(theirs.ctid).toBe(other);
    expect(theirs.challenge).not.toBe(challenges[0].challenge);
  });

  test('a discarded registration leaves the list, and its challenge is void', async () => {
    const { key, did, challenge } = await openChallenge();
    const listed = async () => (await world.api('GET', `organizations/${ctid}/registrations?did=${did}`)).body.items;
    expect(await listed()).toEqual([{ did, registered: false, challenges: [{ payload: challenge, status: 'open' }] }]);
    await world.api('DELETE', `organizations/${ctid}/registrations/${encodeURIComponent(did)}`);
    expect(await listed()).toEqual([]);
    await expectRefusal(world, ['POST', 'proofs', { jwt: signProof(challenge, key) }], 'challenge_not_open', /void/);
  });

  test('a challenge is reused for half of its life; it and its proof expire after the whole', async () => {
    const [unanswered, proven] = [await openChallenge(), await openChallenge()];
    await world.prove(ctid, proven.did, proven.key);
    const askAgain = () => world.challengeFor(ctid, unanswered.did, unanswered.key);
    const statusOf = async (did: string) =>
      (await world.api('GET', `organizations/${ctid}/registrations`)).body.items.find((item) => item.did === did)
        .challenges[0].status;

    await world.registry.restart({ clockOffsetSeconds: 11 * 3600 });
    expect(await askAgain()).toEqual(unanswered.challenge);
    expect(await statusOf(proven.did)).toBe('proven');

    await world.registry.restart({ clockOffsetSeconds: 13 * 3600 });
    expect((await askAgain()).challenge).not.toBe(unanswered.challenge.challenge);

    await world.registry.restart({ clockOffsetSeconds: 25 * 3600 });
    await expectRefusal(
      world,
      ['POST', 'proofs', { jwt: signProof(unanswered.challenge, unanswered.key) }],
      'proof_invalid',
      /expired/,
    );
    await expectRefusal(world, ['POST', 'issuers', { ctid, did: proven.did }], 'proof_required', /older than/);
    expect(await statusOf(proven.did)).toBe('expired');
  });
});
