import { jest } from '@jest/globals';
import { createVerifier, verifyIssuer } from '@app/federation';
import { succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';

const HOUR = 3600;
const realNow = Date.now;
let world: World;

beforeAll(async () => {
  world = await startWorld();
});
afterAll(async () => {
  jest.restoreAllMocks();
  await world.stop();
});

async function travel(seconds: number): Promise<void> {
  jest.restoreAllMocks();
  await world.registry.restart({ clockOffsetSeconds: seconds });
  jest.spyOn(Date, 'now').mockImplementation(() => realNow() + seconds * 1000);
}

async function rotate(compromised = false): Promise<string> {
  return succeeded(await world.api('POST', 'anchor/rotate-key', { compromised })).kid;
}

test('a pin holds through planned rotations, online and offline, until a compromise', async () => {
  const { did } = await world.register();
  const registry = world.url;

  /** The key that the registry signs with when every check passes, else what went wrong. */
  async function signerSeenBy(anchorKey: string): Promise<string | undefined> {
    const snapshot = new Uint8Array(await (await fetch(`${registry}/oidfed/snapshot`)).arrayBuffer());
    const [online, offline] = await Promise.all([
      verifyIssuer(did, { registry, anchorKey }),
      verifyIssuer(did, { snapshot, anchorKey }),
    ]);
    expect([offline.outcome, offline.anchor?.key]).toEqual([online.outcome, online.anchor?.key]);
    return online.checks.every(({ status }) => status === 'passed') ? online.anchor?.key : online.summary;
  }

  const first = (await verifyIssuer(did, { registry })).anchor!.key;
  const longLived = createVerifier({ registry, anchorKey: first });
  const longLivedOutcome = async () => (await longLived.verifyIssuer(did)).outcome;
  expect(await longLivedOutcome()).toBe('trusted');

  const second = await rotate();
  expect([await signerSeenBy(first), await signerSeenBy(second), await longLivedOutcome()]).toEqual([
    first,
    first,
    'trusted',
  ]);

  await travel(25 * HOUR);
  expect([await signerSeenBy(first), await signerSeenBy(second), await longLivedOutcome()]).toEqual([
    second,
    second,
    'trusted',
  ]);

  const third = await rotate();
  await travel(365 * 24 * HOUR);
  expect([await signerSeenBy(first), await signerSeenBy(second), await longLivedOutcome()]).toEqual([
    third,
    third,
    'trusted',
  ]);

  const fourth = await rotate(true);
  for (const pin of [first, third]) expect(await signerSeenBy(pin)).toContain('compromised');
  expect([await signerSeenBy(fourth), await longLivedOutcome()]).toEqual([fourth, 'not_authentic']);
}, 300_000);
