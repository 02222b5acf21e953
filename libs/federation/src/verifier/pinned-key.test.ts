import { DID, ENTITY_ID, StandInAnchor, newAnchorKey } from '../../../../test/stand-ins/anchor.js';
import {
  decodeJwt,
  signJwt,
  signKeySuccession,
  verifyIssuer,
  type AnchorKey,
  type Jwk,
  type Signer,
} from '../index.js';

let anchor: StandInAnchor;
beforeEach(() => {
  anchor = new StandInAnchor();
});

const verify = (anchorKey?: string | Jwk) => verifyIssuer(DID, { ...anchor.options, anchorKey });
const outcome = async (anchorKey?: string | Jwk) => (await verify(anchorKey)).outcome;
const succession = (key: AnchorKey, successor: AnchorKey, signer: Signer) =>
  signKeySuccession({ entityId: ENTITY_ID, key, successor }, signer, new Date());

test('a key is pinned by its thumbprint, its JWK, or the text of its JWK', async () => {
  for (const [{ kid, key }, expected] of [
    [anchor.signer, 'trusted'] as const,
    [newAnchorKey(), 'not_authentic'] as const,
  ]) {
    expect(await Promise.all([kid, key, JSON.stringify(key)].map(outcome))).toEqual([expected, expected, expected]);
  }
});

test('without a pin, the result names the key to pin', async () => {
  const { checks } = await verify();
  expect(checks[1]).toMatchObject({ status: 'remark', detail: expect.stringContaining(anchor.signer.kid) });
});

test('a registry with the wrong key is not told whom the verifier is checking, and its "no" is not believed', async () => {
  anchor.issuers = [];
  expect(await outcome(newAnchorKey().kid)).toBe('not_authentic');
  expect(anchor.requests.join()).not.toContain('college');
});

describe('an impostor does not pass', () => {
  const real = newAnchorKey();

  test('by listing the pinned key beside its own', async () => {
    anchor.keys.push(real.key);
    expect(await outcome(real.kid)).toBe('not_authentic');
  });

  test('by giving its own key the pinned kid', async () => {
    anchor.signer = { ...anchor.signer, kid: real.kid };
    anchor.keys = [{ ...anchor.signer.key, kid: real.kid }];
    expect([await outcome(), await outcome(real.kid)]).toEqual(['trusted', 'not_authentic']);
  });

  test("by signing the pinned key's succession itself", async () => {
    const { key } = anchor.signer;
    anchor.successions = [
      await succession(real.key, key, anchor.signer),
      await succession({ ...key, kid: real.kid }, key, { ...anchor.signer, kid: real.kid }),
    ];
    expect(await outcome(real.kid)).toBe('not_authentic');
  });

  test('by naming the pinned key as its own successor', async () => {
    anchor.successions = [await succession(anchor.signer.key, real.key, anchor.signer)];
    expect(await outcome(real.kid)).toBe('not_authentic');
  });

  test('by passing off another JWT of the pinned key as a succession', async () => {
    const { claims } = decodeJwt(await succession(real.key, anchor.signer.key, real));
    anchor.successions = [await signJwt('entity-statement+jwt', claims, real)];
    expect(await outcome(real.kid)).toBe('not_authentic');
  });

  test('by a chain that goes round in a circle', async () => {
    const other = newAnchorKey();
    anchor.successions = [await succession(real.key, other.key, real), await succession(other.key, real.key, other)];
    expect(await outcome(real.kid)).toBe('not_authentic');
  });
});

test('a pin from three rotations ago still holds, and the result names the present key', async () => {
  const pin = anchor.signer.kid;
  for (let count = 0; count < 3; count += 1) await anchor.rotate();
  const { checks, anchor: found } = await verify(pin);
  expect(checks.map(({ status }) => status)).toEqual(Array(7).fill('passed'));
  expect(found?.key).toBe(anchor.signer.kid);
});

describe('a key that is announced but does not sign yet', () => {
  const next = newAnchorKey();
  const announce = (key: typeof next, signer: Signer, fromNowMs: number) => {
    const rollover = { signer, until: new Date(Date.now() + fromNowMs) };
    return signKeySuccession({ entityId: ENTITY_ID, key: key.key, successor: next.key, rollover }, key, new Date());
  };

  test('can be pinned at once', async () => {
    anchor.successions = [await announce(anchor.signer, next, 60_000)];
    expect(await outcome(next.kid)).toBe('trusted');
  });

  test('no longer vouches for its predecessor after the rollover', async () => {
    anchor.successions = [await announce(anchor.signer, next, -1000)];
    expect(await outcome(next.kid)).toBe('not_authentic');
  });

  test("cannot be spoken for by an impostor's key", async () => {
    anchor.successions = [await announce(anchor.signer, { ...anchor.signer, kid: next.kid }, 60_000)];
    expect(await outcome(next.kid)).toBe('not_authentic');
  });

  test('does not vouch for an impostor who copies its word', async () => {
    const { claims } = decodeJwt(await announce(newAnchorKey(), next, 60_000));
    anchor.successions = [await signJwt('key-succession+jwt', { ...claims, key: anchor.signer.key }, anchor.signer)];
    expect(await outcome(next.kid)).toBe('not_authentic');
  });
});

test('a succession in the configuration saves the request for the historical keys', async () => {
  const pin = anchor.signer.kid;
  await anchor.rotate();
  anchor.successions = [anchor.history[0]!.succession!];
  expect(await outcome(pin)).toBe('trusted');
  expect(anchor.requests).toHaveLength(2);
});

test('a statement of the old key passes while the configuration still lists that key', async () => {
  const old = anchor.signer;
  await anchor.rotate();
  anchor.answers.federation_fetch = () => anchor.statement({}, old);
  expect(await outcome(anchor.signer.kid)).toBe('not_authentic');
  anchor.keys.push(old.key);
  expect(await outcome(anchor.signer.kid)).toBe('trusted');
});

test('a compromise breaks the chain, and the verifier is told to pin anew', async () => {
  const pin = anchor.signer.kid;
  await anchor.rotate();
  anchor.history[0]!.compromisedAt = new Date();
  expect(await verify(pin)).toMatchObject({
    outcome: 'not_authentic',
    summary: expect.stringContaining('compromised'),
  });
});

test('when the historical keys are down, an old pin can be neither confirmed nor refuted', async () => {
  const pin = anchor.signer.kid;
  await anchor.rotate();
  anchor.answers.federation_historical_keys = () => new Response(null, { status: 503 });
  expect(await outcome(pin)).toBe('unreachable');
});
