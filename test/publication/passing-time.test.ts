import { succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { eventually } from '../support/wait.js';
import { verifierOf } from './verifier.js';

let world: World;

beforeAll(async () => {
  const NODE_OPTIONS = `--import=${new URL('jumping-clock.js', import.meta.url).href}`;
  world = await startWorld({ env: { NODE_OPTIONS }, clockOffsetSeconds: 0 });
});
afterAll(() => world.stop());

async function jumpTo(hours: number) {
  process.kill(world.registry.pid, 'SIGUSR2');
  await eventually(() => world.registry.output().includes(`The clock is ${hours} hours ahead.`));
}

test('a running server signs again at half-life, and goes through a rollover by the clock alone', async () => {
  const verifier = verifierOf(world.registry);
  const { did } = await world.register();
  const { kid } = succeeded(await world.api('POST', 'anchor/rotate-key'));
  const first = await verifier.statement(did);
  const old = first.header.kid;
  expect(await verifier.statement(did)).toEqual(first);

  const expected = [
    [12.5, old, [old, kid]],
    [25, kid, [kid, old]],
    [37.5, kid, [kid, old]],
    [50, kid, [kid]],
  ] as const;
  for (const [hours, signer, published] of expected) {
    await jumpTo(hours);
    const configuration = await verifier.configuration();
    const seal = await verifier.verified((await verifier.snapshot()).lines.at(-1)!);
    expect(configuration.jwks.keys.map((key: { kid: string }) => key.kid)).toEqual(published);
    for (const { iat, header } of [await verifier.statement(did), configuration, seal]) {
      expect([header.kid, Math.round((iat - first.iat) / 1800) / 2]).toEqual([signer, hours]);
    }
  }
});
