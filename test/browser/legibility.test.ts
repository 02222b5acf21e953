import type { Locator, Page } from 'playwright-core';
import { startDidHost } from '../stand-ins/did-host.js';
import { succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, signUp } from '../support/people.js';
import { describeInBrowser } from './chromium.js';
import { issuerUrl, press, row, sees, signedInAs } from './gestures.js';
import { inspect } from './inspect.js';

/** The given parts of an element's text, in the order in which they are drawn from left to right. */
const drawnOrder = (element: Locator, parts: string[]) =>
  element.evaluate((root, wanted) => {
    const left = (part: string) => {
      const node = [...root.childNodes].find(({ textContent }) => textContent?.includes(part))!;
      const range = new Range();
      range.setStart(node, node.textContent!.indexOf(part));
      range.setEnd(node, range.startOffset + part.length);
      return range.getBoundingClientRect().left;
    };
    return wanted.toSorted((a, b) => left(a) - left(b));
  }, parts);

const wordmark = (page: Page) =>
  page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 500, height: 100 });
    const pen = Object.assign(canvas.getContext('2d')!, { font: 'bold 70px serif' });
    pen.fillText('Harborview', 20, 75);
    return canvas.toDataURL();
  });

describeInBrowser('pages stay legible', () => {
  let world: World;
  let page: Page;

  beforeAll(async () => {
    world = await startWorld();
    const operator = await signUp(world.url);
    await makeOperator(world.registry, operator);
    page = await signedInAs(operator, `${world.url}/operator`);
  });
  afterAll(() => world?.stop());

  test('a name cannot turn the approval warning backwards, or move its punctuation', async () => {
    const { token } = await signUp(world.url, { name: 'Eve\u202e' });
    const asked = { ctid: world.addRecord({ name: 'جامعة النور!' }), legalName: 'Nur\u202e Ltd' };
    succeeded(await world.api('POST', 'organizations', asked, token));
    await page.reload();
    await press(page, 'Approve');
    const dialog = page.getByRole('dialog');
    const warning = ['Eve', 'becomes', 'admin'];
    expect(await drawnOrder(dialog.getByText('becomes an admin'), warning)).toEqual(warning);
    // The name's own mark ends it, on its left. The sentence's mark stays on the right.
    const title = ['Approve', '!', 'النور', 'جامعة', '?'];
    expect(await drawnOrder(dialog.getByRole('heading'), title)).toEqual(title);

    for (const path of ['operator', 'operator/people', 'operator/events']) {
      await page.goto(`${world.url}/${path}`);
      await sees(page, /Eve\b/);
      expect([path, await page.getByRole('main').textContent()]).toEqual([path, expect.not.stringContaining('\u202e')]);
    }
  });

  test('the directory groups DIDs, counts them, and gives a wide logo its width', async () => {
    const ctid = await world.addOrganization({ name: 'Harborview College' });
    const { did } = await world.register({ ctid, logo: await wordmark(page) });
    await Promise.all([world.register({ ctid }), world.register()]);
    await page.goto(world.url);
    await sees(page, '2 organizations with 3 DIDs');
    expect(await page.getByText('Harborview College').count()).toBe(1);
    await page.waitForFunction(() => document.querySelector('img.logo')!.clientWidth > 120);
    await inspect(page, 'directory-grouped');
    await page.goto(issuerUrl(world.url, did));
    await sees(page, 'Raw JWT');
    await inspect(page, 'issuer-wide-logo');
  });

  test('a DID with one of two keys proven is listed once, and members see why they are suspended', async () => {
    const [host, ctid, member] = await Promise.all([startDidHost(), world.addOrganization(), signUp(world.url)]);
    const [did, keys] = [host.did('two-keys'), { first: newKey(), second: newKey() }];
    host.serve(did, documentWith(did, keys));
    succeeded(await world.api('POST', 'challenges', { ctid, did }));
    await world.register({ ctid, did, key: keys.first }).finally(() => host.close());
    await join(world.registry, member, ctid, 'member');

    const own = await signedInAs(member, `${world.url}/organizations`);
    await sees(row(own, did), 'One more key is not proven');
    expect(await own.getByText(did).count()).toBe(1);
    await inspect(own, 'further-key');

    await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'retired' });
    await world.api('POST', `organizations/${ctid}/reinstate`, {});
    await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy', note: 'For operators' });
    for (const path of ['organizations', `organizations/${ctid}`]) {
      await own.goto(`${world.url}/${path}`);
      await sees(own, 'This organization is suspended (reason: policy).');
    }
    expect((await world.api('GET', `organizations/${ctid}`, undefined, member.token)).body).not.toHaveProperty('note');
  });
});
