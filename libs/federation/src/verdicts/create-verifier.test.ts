import { jest } from '@jest/globals';
import { DID, StandInAnchor, newAnchorKey } from '../../../../test/stand-ins/anchor.js';
import { createVerifier, type Verifier } from '../index.js';

let anchor: StandInAnchor;
let verifier: Verifier;
beforeEach(() => {
  anchor = new StandInAnchor();
  verifier = createVerifier({ ...anchor.options, anchorKey: anchor.signer.kid });
});
afterEach(() => jest.restoreAllMocks());

const outcome = async () => (await verifier.verifyIssuer(DID)).outcome;
const configurationReads = () => anchor.requests.filter((url) => url.includes('.well-known')).length;

test('many lookups read the configuration once, and again after five minutes', async () => {
  expect([...(await Promise.all([outcome(), outcome()])), await outcome()]).toEqual(Array(3).fill('trusted'));
  expect(configurationReads()).toBe(1);

  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 301_000);
  expect(await outcome()).toBe('trusted');
  expect(configurationReads()).toBe(2);
});

test('a revocation shows in the next lookup', async () => {
  await outcome();
  anchor.issuers = [];
  expect(await outcome()).toBe('not_registered');
});

test('a statement signed by a new key makes it read the configuration again, and follow the succession', async () => {
  await outcome();
  await anchor.rotate();
  expect([await outcome(), await outcome()]).toEqual(['trusted', 'trusted']);
  expect(configurationReads()).toBe(2);
});

test('a new configuration is held to the pin too, and leaves no earlier pass in the result', async () => {
  await outcome();
  anchor.signer = newAnchorKey();
  anchor.keys = [anchor.signer.key];
  const { outcome: after, checks } = await verifier.verifyIssuer(DID);
  expect(after).toBe('not_authentic');
  expect(checks.slice(0, 3).map(({ status }) => status)).toEqual(['passed', 'failed', 'skipped']);
});

test('an outage is not remembered', async () => {
  anchor.answers['openid-federation'] = () => new Response(null, { status: 503 });
  expect(await outcome()).toBe('unreachable');
  anchor.answers = {};
  expect(await outcome()).toBe('trusted');
});
