import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { IssuerModel, KEY_NAMES, type Step } from './issuer-model.js';
import { type Verifier, verifierOf } from './verifier.js';

let world: World;
let host: DidHost;
let verifier: Verifier;

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld({ env: { IIR_RATE_LIMIT: '0' } }), startDidHost()]);
  verifier = verifierOf(world.registry);
});
afterAll(() => Promise.all([world.stop(), host.close()]));

async function newIssuer() {
  const did = host.did(randomUUID());
  const keys = { a: newKey(), b: newKey(), c: newKey() };
  host.serve(did, documentWith(did, keys));
  const { ctid } = await world.register({ did, key: keys.a });
  return { did, ctid, keys };
}
type Issuer = Awaited<ReturnType<typeof newIssuer>>;

async function perform(step: Step, { did, ctid, keys }: Issuer, restore: boolean) {
  const post = async (path: string, body: object) => succeeded(await world.api('POST', path, body));
  switch (step.action) {
    case 'prove':
      return world.register({ ctid, did, key: keys[step.key], restore });
    case 'set-window':
      return succeeded(await world.api('PATCH', issuerPath(did), step.window));
    case 'remove-key':
      return post(issuerPath(did, step.action), { verificationMethod: `${did}#${step.key}`, reason: step.reason });
    case 'revoke':
      return post(issuerPath(did, step.action), { reason: step.reason });
    case 'suspend':
    case 'reinstate':
      return post(issuerPath(did, step.action), { reason: 'policy' });
    default:
      return post(`organizations/${ctid}/${step.action.split('-')[0]}`, { reason: 'policy' });
  }
}

/** Asks once, and never waits: a change must show in the very next answer. */
async function expectAnswersOf(model: IssuerModel, { did, ctid }: Issuer) {
  const served = model.status === 'active';
  expect([await verifier.fetchStatus(did), await verifier.fetchStatus(ctid)]).toEqual(served ? [200, 200] : [404, 404]);
  expect((await verifier.list()).includes(did)).toBe(served);
  expect(await verifier.list({ ctid })).toEqual(served ? [did] : []);
  if (served) await expectStatementOf(model, did);

  const authorized = async (time?: string) => succeeded(await verifier.ask('authorization', did, time)).authorized;
  expect(await authorized()).toBe(served && model.inWindow(new Date().toISOString()));
  expect(await Promise.all(model.moments.map(({ time }) => authorized(time)))).toEqual(
    model.moments.map(({ time, sound }) => sound && model.inWindow(time)),
  );

  const { status, history } = succeeded(await world.api('GET', issuerPath(did), undefined, null));
  const types = history.map(({ type }: { type: string }) => type).filter((type: string) => !type.includes('warning'));
  expect([status, types]).toEqual([model.status, model.history]);
  const { federation_registration_events } = await verifier.signed('federation_subordinate_events', { sub: did });
  expect(federation_registration_events).toHaveLength(model.history.length);
}

async function expectStatementOf(model: IssuerModel, did: string) {
  const { jwks, metadata } = await verifier.statement(did);
  const { valid_from = null, valid_until = null, retired_keys = [] } = metadata.issuer_identity;
  const nameOf = ({ kid }: { kid: string }) => kid.split('#')[1];
  expect(jwks.keys.map(nameOf).sort()).toEqual([...model.keys].sort());
  expect({ validFrom: valid_from, validUntil: valid_until }).toEqual(model.window);
  const retired = retired_keys.map(({ jwk, reason }: { jwk: { kid: string }; reason: string }) => [
    nameOf(jwk),
    reason,
  ]);
  expect(retired.sort()).toEqual([...model.retired].sort());
}

/** A moment that lies strictly between the last change and the next. */
async function momentBetweenChanges() {
  const time = Date.now();
  await eventually(() => Date.now() > time, { intervalMs: 1 });
  return new Date(time).toISOString();
}

const key = fc.constantFrom(...KEY_NAMES);
const reason = fc.constantFrom('retired', 'retired', 'compromised');
const window = fc.constantFrom(
  { validFrom: null, validUntil: null },
  { validFrom: '2015-01-01', validUntil: null },
  { validFrom: null, validUntil: '2015-01-01' },
  { validFrom: '2001-01-01', validUntil: '2999-01-01' },
);
const step: fc.Arbitrary<Step> = fc.oneof(
  { weight: 5, arbitrary: fc.record({ action: fc.constant('prove'), key }) },
  { weight: 3, arbitrary: fc.record({ action: fc.constant('remove-key'), key, reason }) },
  { weight: 2, arbitrary: fc.record({ action: fc.constant('revoke'), reason }) },
  { weight: 2, arbitrary: fc.record({ action: fc.constant('set-window'), window }) },
  { weight: 2, arbitrary: fc.record({ action: fc.constantFrom('suspend', 'suspend-organization') }) },
  { weight: 6, arbitrary: fc.record({ action: fc.constantFrom('reinstate', 'reinstate-organization') }) },
);

const command = (step: Step): fc.AsyncCommand<IssuerModel, Issuer> => ({
  check: (model) => model.allows(step),
  async run(model, issuer) {
    model.remember(await momentBetweenChanges());
    await perform(step, issuer, model.revoked);
    model.apply(step);
    await expectAnswersOf(model, issuer);
  },
  toString: () => JSON.stringify(step),
});

test("fetch, list, TRQP and history follow any course of an issuer's life", async () => {
  const lives = fc.array(step.map(command), { minLength: 20, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(lives, (commands) =>
      fc.asyncModelRun(async () => ({ model: new IssuerModel(), real: await newIssuer() }), commands),
    ),
    {
      seed: Number(process.env.IIR_SOAK_SEED ?? 7),
      numRuns: Number(process.env.IIR_SOAK_LIVES ?? 10),
      endOnFailure: true,
    },
  );
}, 600_000);
