import type { Page } from 'playwright-core';
import { startWitness, type Witness } from '../stand-ins/witness.js';
import { issuerPath, succeeded } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { logSettles, logsOf } from '../support/log.js';
import { runServerCommand } from '../support/server-process.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import { follow, issuerUrl, sees } from './gestures.js';
import { inspect } from './inspect.js';

describeInBrowser('the transparency log', () => {
  let world: World;
  let witness: Witness;
  let page: Page;
  let did: string;

  beforeAll(async () => {
    witness = await startWitness();
    world = await startWorld({ env: { IIR_LOG_WITNESSES: witness.setting } });
    await runServerCommand(['new-log'], world.registry.env);
    await logSettles(world.registry);
    witness.trust((await logsOf(world.url))[1].vkey);
    ({ did } = await world.register());
    succeeded(await world.api('PATCH', issuerPath(did), { validFrom: '2020-01-01' }));
    page = await newVisitor();
  });
  afterAll(() => Promise.all([world?.stop(), witness?.close()]));

  test("an issuer's page checks the log, and links each change to its entry", async () => {
    await page.goto(issuerUrl(world.url, did));
    await sees(page, "Entry 5 of the registry's public log says the same");
    await sees(page, 'Log entry 5');
    await inspect(page, 'issuer-in-log');
    await follow(page, 'Log entry 4');
    await sees(page, 'This entry is in the log.');
    await sees(page, 'issuer.registered');
    await inspect(page, 'log-entry');
  });

  test("the public page shows the log's size, key and witnesses", async () => {
    await page.goto(`${world.url}/transparency`);
    await sees(page, (await logsOf(world.url))[1].vkey);
    await sees(page, 'Cosigned 6 entries');
    await sees(page, 'an operator replaced it');
    await inspect(page, 'transparency');
  });

  test('the browser notices a changed name and a changed entry', async () => {
    await world.registry.sql("UPDATE organizations SET name = 'Grand Famous University'");
    await world.registry.restart();
    await page.goto(issuerUrl(world.url, did));
    await sees(page, 'The log does not bear this out.');
    await inspect(page, 'issuer-not-in-log');

    await world.registry.sql("UPDATE log_entries SET entry = replace(entry, 'Example', 'Famous')");
    await follow(page, 'Log entry 4');
    await sees(page, 'Entry 4 is not the one that the log signed');
  });
});
