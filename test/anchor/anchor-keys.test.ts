import { verifyIssuer } from '@app/federation';
import { callApi, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { runServerCommand } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { type Verifier, verifierOf } from '../publication/verifier.js';

const HOUR = 3600;

let world: World;
let verifier: Verifier;
let did: string;

beforeAll(async () => {
  world = await startWorld();
  verifier = verifierOf(world.registry);
  ({ did } = await world.register());
});
afterAll(() => world.stop());

const kidsOf = ({ keys }: { keys: { kid: string }[] }) => keys.map(({ kid }) => kid);
const published = async () => kidsOf((await verifier.configuration()).jwks);
const statuses = async () =>
  succeeded(await world.api('GET', 'anchor')).keys.map(({ status }: { status: string }) => status);
const rotate = async (body?: object) => succeeded(await world.api('POST', 'anchor/rotate-key', body));

/** Our own client, on a clock that is as far ahead as the server's. */
async function outcomeWhenPinning(anchorKey: string, hoursAhead: number) {
  const RealDate = Date;
  const now = () => RealDate.now() + hoursAhead * HOUR * 1000;
  globalThis.Date = new Proxy(RealDate, {
    construct: (_target, args) => Reflect.construct(RealDate, args.length > 0 ? args : [now()]),
    get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
  });
  return (await verifyIssuer(did, { registry: world.url, anchorKey }).finally(() => (globalThis.Date = RealDate)))
    .outcome;
}

test('the private key is stored sealed, and a misspelt option rotates nothing', async () => {
  const [row] = await world.registry.sql('SELECT * FROM anchor_keys');
  expect(JSON.stringify(row)).not.toMatch(/PRIVATE KEY|"d":/);
  expect((await world.api('POST', 'anchor/rotate-key', { compromized: true })).status).toBe(400);
  expect(await statuses()).toEqual(['signing']);
});

test('a planned rotation fails no check of a verifier who pinned or cached the old key', async () => {
  const cached = await verifier.configuration();
  const old = cached.header.kid;
  const { kid, signsFrom } = await rotate();
  expect(Date.parse(signsFrom) / 1000).toBeGreaterThan(cached.exp);
  expect([await published(), await statuses()]).toEqual([
    [old, kid],
    ['signing', 'next'],
  ]);
  const document = succeeded(await callApi(world.url, 'GET', '/.well-known/did.json'));
  expect(document.assertionMethod).toEqual([old, kid].map((each) => `${document.id}#${each}`));
  expect(await outcomeWhenPinning(kid, 0)).toBe('trusted');

  await world.registry.restart({ clockOffsetSeconds: 23.5 * HOUR });
  const lastByOld = succeeded(await verifier.get('federation_fetch', { sub: did }));
  const mark = await verifier.mark(did);
  expect((await verifier.verified(lastByOld, cached.jwks)).header.kid).toBe(old);

  await world.registry.restart({ clockOffsetSeconds: 24.5 * HOUR });
  expect([await published(), await statuses()]).toEqual([
    [kid, old],
    ['retiring', 'signing'],
  ]);
  expect((await verifier.statement(did)).header.kid).toBe(kid);
  expect([await verifier.markStatus(mark), await outcomeWhenPinning(old, 24.5)]).toEqual(['active', 'trusted']);

  await world.registry.restart({ clockOffsetSeconds: 48.5 * HOUR });
  expect([await published(), await statuses()]).toEqual([[kid], ['retired', 'signing']]);
  expect([await verifier.markStatus(mark), await outcomeWhenPinning(old, 48.5)]).toEqual(['expired', 'trusted']);
  const history = await verifier.signed('federation_historical_keys');
  expect([history.header.typ, kidsOf(history)]).toEqual(['jwk-set+jwt', [old]]);
  expect(history.keys[0].exp).toBeGreaterThan((await verifier.verified(lastByOld, cached.jwks)).exp);
  expect((await verifier.verified(history.keys[0].succession, cached.jwks)).successor.kid).toBe(kid);
});

test('a compromise withdraws every earlier key at once, and all that they signed', async () => {
  await rotate();
  const [signing] = await published();
  const mark = await verifier.mark(did);
  await Promise.all([verifier.statement(did), verifier.snapshot()]);

  const { kid } = await rotate({ compromised: true });
  expect(await published()).toEqual([kid]);
  expect((await verifier.statement(did)).header.kid).toBe(kid);
  expect((await verifier.verified((await verifier.snapshot()).lines.at(-1)!)).header.kid).toBe(kid);
  expect(await verifier.markStatus(mark)).toBe('invalid');
  const { keys } = await verifier.signed('federation_historical_keys');
  expect(keys).toHaveLength(3);
  for (const key of keys) expect([key.revoked.reason, key.succession]).toEqual(['compromised', undefined]);
  expect([await outcomeWhenPinning(signing!, 48.5), await outcomeWhenPinning(kid, 48.5)]).toEqual([
    'not_authentic',
    'trusted',
  ]);
});

test('rotations at the same moment form one chain', async () => {
  await Promise.all([rotate(), rotate(), rotate()]);
  const { jwks, key_successions } = await verifier.configuration();
  const links = await Promise.all(key_successions.map((jwt: string) => verifier.verified(jwt)));
  expect(links.map(({ header }) => header.kid)).toEqual(kidsOf(jwks).slice(0, 3));
  expect(links.map(({ successor }) => successor.kid)).toEqual(kidsOf(jwks).slice(1));
});

test('iir-server rotate-key reaches the running server', async () => {
  const { code, stdout } = await runServerCommand(['rotate-key', '--compromised'], world.registry.env);
  expect(code).toBe(0);
  await eventually(async () => expect(stdout).toContain((await verifier.statement(did)).header.kid));
});

test('a server that finds no key makes none', async () => {
  await world.registry.sql('DELETE FROM anchor_keys');
  await expect(world.registry.restart()).rejects.toThrow("lost the anchor's signing key");
  expect(await world.registry.sql('SELECT FROM anchor_keys')).toEqual([]);
});
