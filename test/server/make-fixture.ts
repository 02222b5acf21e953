// `npm run fixture:export` runs this at each release. It adds a fixture, which all later versions must open.
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { startWorld } from '../support/issuers.js';
import { runServerCommand } from '../support/server-process.js';
import { answersOf, fillRegistry, IDENTITY, rowsOf, withQueuedEntry } from './filled-registry.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const folder = fileURLToPath(new URL(`releases/${version}`, import.meta.url));

test(`an export of ${version}, with every table filled, is saved with its answers`, async () => {
  if (existsSync(folder)) throw new Error(`${folder} exists. A released fixture is never made again.`);
  const world = await startWorld();
  const contents = await fillRegistry(world);
  const registry = await world.registry.restart({ env: IDENTITY });
  const answers = await answersOf(registry, contents);
  await world.stop();
  await withQueuedEntry(registry.databaseUrl, () => Promise.resolve());
  expect(Object.entries(await rowsOf(registry.databaseUrl)).filter(([, rows]) => rows.length === 0)).toEqual([]);

  mkdirSync(folder, { recursive: true });
  expect(await runServerCommand(['export', `${folder}/registry.export`], registry.env)).toMatchObject({ code: 0 });
  chmodSync(`${folder}/registry.export`, 0o644);
  const expected = { madeAt: new Date(), secret: registry.env.IIR_SECRET, contents, answers };
  writeFileSync(`${folder}/expected.json`, JSON.stringify(expected, null, 2));
});
