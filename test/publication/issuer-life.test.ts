import { randomUUID } from 'node:crypto';
import { createVerifier } from '@app/federation';
import fc from 'fast-check';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { audit, logSettles, PASSED } from '../support/log.js';
import { eventually } from '../support/wait.js';
import { asJwt } from '../verifier/signed-jwt.js';
import { IssuerModel, KEY_IDS, type KeyName, type Step } from './issuer-model.js';
import { type Verifier, verifierOf } from './verifier.js';

const KEY_NAMES = Object.keys(KEY_IDS) as KeyName[];
let world: World;
let host: DidHost;
let verifier: Verifier;
let online: ReturnType<typeof createVerifier>;
let anchorKey: string;
const seen = new Set<string>();

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld({ env: { IIR_RATE_LIMIT: '0' } }), startDidHost()]);
  verifier = verifierOf(world.registry);
  online = createVerifier({ registry: world.url });
  anchorKey = (await verifier.configuration()).jwks.keys[0].kid;
});
afterAll(() => Promise.all([world.stop(), host.close()]));

async function newIssuer() {
  const did = host.did(randomUUID());
  const keys = { a: newKey(), b: newKey(), c: newKey() };
  const document = { one: keys.a, two: keys.b };
  host.serve(did, documentWith(did, document));
  const ctids = { alpha: (await world.register({ did, key: keys.a })).ctid, beta: await world.addOrganization() };
  return { did, ctids, keys, document };
}
type Issuer = Awaited<ReturnType<typeof newIssuer>>;

async function perform(step: Step, { did, ctids, keys, document }: Issuer, model: IssuerModel) {
  const post = async (path: string, body: object) => succeeded(await world.api('POST', path, body));
  switch (step.action) {
    case 'prove':
      host.serve(did, documentWith(did, Object.assign(document, { [KEY_IDS[step.key]]: keys[step.key] })));
      return world.register({ ctid: ctids[model.prover(step)], did, key: keys[step.key], restore: !!model.revoked });
    case 'set-window':
      return succeeded(await world.api('PATCH', issuerPath(did), step.window));
    case 'remove-key':
      return post(issuerPath(did, step.action), { thumbprint: keys[step.key].thumbprint, reason: step.reason });
    case 'revoke':
      return post(issuerPath(did, step.action), { reason: step.reason });
    case 'suspend':
    case 'reinstate':
      return post(issuerPath(did, step.action), { reason: 'policy' });
    default:
      return post(`organizations/${ctids[model.tenure.party]}/${step.action.split('-')[0]}`, { reason: 'policy' });
  }
}

/** Asks once, and never waits: a change must show in the very next answer. */
async function expectAnswersOf(model: IssuerModel, issuer: Issuer) {
  const { did } = issuer;
  const ctid = issuer.ctids[model.tenure.party];
  const served = model.status === 'active';
  expect([await verifier.fetchStatus(did), await verifier.fetchStatus(ctid)]).toEqual(served ? [200, 200] : [404, 404]);
  expect((await verifier.list()).includes(did)).toBe(served);
  expect(await verifier.list({ ctid })).toEqual(served ? [did] : []);
  if (served) await expectStatementOf(model, issuer);

  const authorized = async (time?: string) => succeeded(await verifier.ask('authorization', did, time)).authorized;
  expect(await authorized()).toBe(model.authorizedAt(model.momentAt(new Date().toISOString())));
  expect(await Promise.all(model.moments.map(({ time }) => authorized(time)))).toEqual(
    model.moments.map((moment) => model.authorizedAt(moment)),
  );

  const { status, history } = succeeded(await world.api('GET', issuerPath(did), undefined, null));
  const types = history.map(({ type }: { type: string }) => type).filter((type: string) => !type.includes('warning'));
  expect([status, types]).toEqual([model.status, model.history]);
  const { federation_registration_events } = await verifier.signed('federation_subordinate_events', { sub: did });
  expect(federation_registration_events).toHaveLength(model.history.length);
}

async function expectStatementOf(model: IssuerModel, { did, keys }: Issuer) {
  const { jwks, metadata } = await verifier.statement(did);
  const { valid_from = null, valid_until = null, retired_keys = [] } = metadata.issuer_identity;
  const nameOf = ({ x, kid }: { x: string; kid: string }) =>
    KEY_NAMES.find((name) => keys[name].publicKeyJwk.x === x && kid === `${did}#${KEY_IDS[name]}`);
  expect(jwks.keys.map(nameOf).sort()).toEqual([...model.keys].sort());
  expect({ validFrom: valid_from, validUntil: valid_until }).toEqual(model.tenure.window);
  const retired = retired_keys.map(({ jwk, reason }) => [nameOf(jwk), reason]);
  expect(retired.sort()).toEqual([...model.retired].sort());
}

/** A credential by each key, dated at one past moment and signed at that or a later one. */
async function expectVerdictsOf(model: IssuerModel, { did, ctids, keys }: Issuer, picks: [number, number]) {
  const { moments } = model;
  const issued = moments[picks[0] % moments.length];
  const signed = moments[Math.max(issued.index, picks[1] % moments.length)];
  const snapshot = new Uint8Array(await (await fetch(`${world.url}/oidfed/snapshot?records=true`)).arrayBuffer());

  for (const judge of [online, createVerifier({ snapshot, anchorKey })]) {
    const { outcome } = await judge.verifyIssuer(did, { at: issued.time });
    expect(outcome === 'trusted').toBe(model.authorizedAt(issued) && model.vouchesFor(issued));
    for (const name of KEY_NAMES) {
      const claims = { issuer: did, credentialSubject: {}, validFrom: issued.time, iat: signed.time };
      const [result] = (
        await judge.verifyCredential(await asJwt(claims, { id: `${did}#${KEY_IDS[name]}`, key: keys[name] }))
      ).credentials;
      const party = model.issuerOf(name, issued, signed);
      expect([name, result.outcome === 'trusted' ? result.issuer.ctid : undefined]).toEqual([
        name,
        party && ctids[party],
      ]);
      seen.add(party && party !== model.tenure.party ? 'trusted after a move' : result.outcome);
    }
  }
}

/** A moment that lies strictly between the last change and the next. */
async function momentBetweenChanges() {
  const time = Date.now();
  await eventually(() => Date.now() > time, { intervalMs: 1 });
  return new Date(time).toISOString();
}

const key = fc.constantFrom(...KEY_NAMES);
const reason = fc.constantFrom('retired', 'retired', 'retired', 'policy', 'compromised');
const window = fc.constantFrom(
  { validFrom: null, validUntil: null },
  { validFrom: '2015-01-01', validUntil: null },
  { validFrom: null, validUntil: '2015-01-01' },
  { validFrom: '2001-01-01', validUntil: '2999-01-01' },
);
const step: fc.Arbitrary<Step> = fc.oneof(
  { weight: 7, arbitrary: fc.record({ action: fc.constant('prove'), key, by: fc.constantFrom('alpha', 'beta') }) },
  { weight: 3, arbitrary: fc.record({ action: fc.constant('remove-key'), key, reason }) },
  { weight: 4, arbitrary: fc.record({ action: fc.constant('revoke'), reason }) },
  { weight: 2, arbitrary: fc.record({ action: fc.constant('set-window'), window }) },
  { weight: 2, arbitrary: fc.record({ action: fc.constantFrom('suspend', 'suspend-organization') }) },
  { weight: 6, arbitrary: fc.record({ action: fc.constantFrom('reinstate', 'reinstate-organization') }) },
);

const command = ([step, ...picks]: [Step, number, number]): fc.AsyncCommand<IssuerModel, Issuer> => ({
  check: (model) => model.allows(step),
  async run(model, issuer) {
    model.remember(await momentBetweenChanges());
    await perform(step, issuer, model);
    model.apply(step);
    await expectAnswersOf(model, issuer);
    await expectVerdictsOf(model, issuer, picks);
  },
  toString: () => JSON.stringify([step, ...picks]),
});

test("fetch, list, TRQP, history, the log and both verifiers follow any course of a DID's life", async () => {
  const lives = fc.array(fc.tuple(step, fc.nat(), fc.nat()).map(command), { minLength: 20, maxLength: 30 });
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
  expect([...seen]).toEqual(
    expect.arrayContaining(['trusted', 'trusted after a move', 'not_registered', 'key_not_trusted']),
  );
  await logSettles(world.registry);
  expect(await audit(world.url)).toMatchObject(PASSED);
}, 600_000);
