import type { Page } from 'playwright-core';
import { sends } from '../stand-ins/answers.js';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { addressIn, startSearchApi } from '../stand-ins/search-api.js';
import { newCtid, startWorld, type World } from '../support/issuers.js';
import { signUp } from '../support/people.js';
import { describeInBrowser } from './chromium.js';
import { askForOrganization, field, heading, press, row, sees, signedInAs } from './gestures.js';
import { inspect } from './inspect.js';

describeInBrowser('a newcomer finds their organization', () => {
  let searchApi: Awaited<ReturnType<typeof startSearchApi>>;
  let world: World;
  let page: Page;
  const type = (text: string) => field(page, 'Organization’s name or CTID').fill(text);

  beforeAll(async () => {
    searchApi = await startSearchApi();
    world = await startWorld({ env: searchApi.env });
    for (const [name, town, state] of [
      ['Millbrook Academy', 'Duluth', 'Minnesota'],
      ['Millbrook Technical College', 'Salem', 'Oregon'],
    ]) {
      searchApi.add(organizationRecord(world.addRecord({ name }), name, addressIn(town, state)));
    }
    page = await signedInAs(await signUp(world.url), `${world.url}/organizations`);
  });
  afterAll(() => Promise.all([world?.stop(), searchApi?.close()]));

  test('an unknown CTID is refused once, until it is corrected', async () => {
    await type(newCtid());
    await sees(page, 'has no record');
    await field(page, 'Organization’s name or CTID').press('Enter');
    expect(await page.getByRole('alert').count()).toBe(1);
    await type('https://credentialfinder.org/organization/12');
    await sees(page, 'There is no whole CTID in this.');
    await type(world.addRecord({ name: 'Corrected College' }));
    await heading(page, 'Corrected College');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('a form’s refusal goes when its field is changed', async () => {
    await field(page, 'Legal name').fill(' ');
    await press(page, 'Ask to onboard');
    await sees(page.getByRole('alert'), 'has no legal name');
    await field(page, 'Legal name').fill('Corrected College, Inc.');
    await page.getByRole('alert').waitFor({ state: 'detached' });
  });

  test('a search that fails points to the Credential Finder', async () => {
    searchApi.failWith(sends(500));
    await type('Lakeside');
    await sees(page, 'organizations may be missing');
    const link = page.getByRole('link', { name: 'Credential Finder' });
    expect(await link.getAttribute('href')).toBe('https://credentialfinder.org/');
    await inspect(page, 'find-failed');
    searchApi.failWith();
  });

  test('a name gives a list with places and websites, from which one is asked for', async () => {
    await type('millbrook');
    await sees(row(page, 'Millbrook Technical College'), 'Salem, Oregon · https://college.example');
    await inspect(page, 'find-results');
    await press(page, 'Choose Millbrook Technical College');
    await page.locator('input:focus').waitFor();
    await inspect(page, 'find-chosen');
    await press(page, 'Choose another');

    await askForOrganization(page, 'Millbrook Academy', 'Millbrook Academy Trust');
    const { items } = (await world.api('GET', 'onboarding-requests')).body;
    expect(items).toMatchObject([{ name: 'Millbrook Academy', legalName: 'Millbrook Academy Trust' }]);
  });
});
