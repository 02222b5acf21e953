import { generateKey, signProof } from '@app/did';
import type { Page } from 'playwright-core';
import { startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, signUp } from '../support/people.js';
import { describeInBrowser, newVisitor, takeFaults } from './chromium.js';
import { field, follow, heading, issuerUrl, press, recordRequests, registerUrl, sees, signedInAs } from './gestures.js';

const HOSTILE = '<img src=x onerror=alert(1)>';
const SCRIPT_BUDGET_BYTES = 200_000;

describeInBrowser('the portal is safe with what it is given', () => {
  let world: World;
  let page: Page;
  let ctid: string;
  let did: string;

  beforeAll(async () => {
    world = await startWorld();
    const record = { 'ceterms:subjectWebpage': 'javascript:alert(1)', 'ceterms:image': 'javascript:alert(2)' };
    ({ ctid, did } = await world.register({ ctid: await world.addOrganization({ name: HOSTILE, record }) }));
    const person = await signUp(world.url, { name: HOSTILE });
    await Promise.all([makeOperator(world.registry, person), join(world.registry, person, ctid, 'admin')]);
    page = await signedInAs(person, `${world.url}/organizations`);
  });
  afterAll(() => world?.stop());

  test('a name that is markup shows as that text, and a javascript: homepage is no link and no claim', async () => {
    const paths = [
      '/',
      `/verify?sub=${did}`,
      '/organizations',
      `/organizations/${ctid}/members`,
      '/operator/people',
      '/operator/events',
    ];
    for (const address of [
      ...paths.map((path) => world.url + path),
      registerUrl(world.url, ctid),
      issuerUrl(world.url, did),
    ]) {
      await page.goto(address);
      await sees(page, HOSTILE);
      expect(await page.locator('img, [href^="javascript"]').count()).toBe(0);
    }
    await page.getByText('Decoded JSON').click();
    await sees(page, 'organization_name');
    expect(await page.content()).not.toContain('javascript:');
  });

  test('a private key is refused in every kind of field, and is neither sent nor stored', async () => {
    const key = generateKey();
    const { d: seed } = key.privateKey.keyObject.export({ format: 'jwk' });
    const pem = key.privateKey.keyObject.export({ format: 'pem', type: 'pkcs8' }).toString();
    const hex = Buffer.from(seed!, 'base64url').toString('hex');
    const jwt = signProof(await world.challengeFor(ctid, key.did, key.privateKey), key.privateKey);
    const requests = recordRequests(page);

    for (const [address, label, text] of [
      [world.url, 'Search issuers', key.keyFile.trim()],
      [`${world.url}/verify`, 'Or a name, DID or CTID, or a pasted credential', hex],
      [`${world.url}/organizations`, 'Organization’s name or CTID', JSON.stringify({ d: seed })],
      [registerUrl(world.url, ctid), 'DID', `did:key:${key.keyFile.trim()}`],
      [registerUrl(world.url, ctid, key.did), 'Signed JWT', pem],
      [registerUrl(world.url, ctid, key.did), 'Signed JWT', `${jwt}\n${hex}`],
    ]) {
      await page.goto(address);
      await field(page, label).fill(text);
      await sees(page.getByRole('alert'), 'That looks like a private key.');
      expect(await field(page, label).inputValue()).toBe('');
      await field(page, label).press('Enter');
    }

    const storage = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
    for (const secret of [key.keyFile.trim(), seed!, hex, pem.split('\n')[1]]) {
      expect(requests.join() + storage).not.toContain(secret.slice(-20));
    }
    expect(requests.join()).not.toContain('/proofs');
  });

  test('a DID is copied by its button, and a key pasted after other text is refused too', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto(issuerUrl(world.url, did));
    await press(page, 'Copy DID');
    await sees(page, 'Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(did);

    await follow(page, 'Verify');
    await page.evaluate((text) => navigator.clipboard.writeText(text), generateKey().keyFile);
    await field(page, 'Or a name, DID or CTID, or a pasted credential').fill('did:web:x');
    await field(page, 'Or a name, DID or CTID, or a pasted credential').press('ControlOrMeta+v');
    await sees(page, 'That looks like a private key.');
    expect(await field(page, 'Or a name, DID or CTID, or a pasted credential').inputValue()).toBe('did:web:x');
  });

  test('the browser enforces the policy: markup from text and inline styles are refused', async () => {
    await page.goto(world.url);
    await heading(page, 'Issuer directory');
    await expect(page.evaluate(() => (document.body.innerHTML = '<b>text</b>'))).rejects.toThrow(/TrustedHTML/);
    await expect(page.addStyleTag({ content: 'h1 { display: none }' })).rejects.toThrow();
    expect(await page.locator('h1').isVisible()).toBe(true);
    expect(takeFaults()).not.toEqual([]);
  });

  test('the first page loads under 200 KB of compressed script, and none of the sign-in code', async () => {
    const visitor = await newVisitor();
    await visitor.goto(world.url);
    await sees(visitor, HOSTILE);
    const scripts = await visitor.evaluate(() =>
      (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
        .filter(({ name }) => name.endsWith('.js'))
        .map(({ name, encodedBodySize }) => ({ name, encodedBodySize })),
    );
    const bytes = scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);
    expect(bytes).toBeGreaterThan(0);
    expect(bytes).toBeLessThan(SCRIPT_BUDGET_BYTES);
    expect(scripts.map(({ name }) => name).join()).not.toMatch(/user-manager|verify/);
  });

  test('a long directory is paged, and an outage is said plainly and recovered from', async () => {
    const many = await world.addOrganization({ name: 'Many Campuses' });
    await Promise.all(Array.from({ length: 26 }, () => world.register({ ctid: many })));
    const links = page.locator('.dids a');
    await page.goto(`${world.url}/?q=campuses`);
    await links.first().waitFor();
    expect(await links.count()).toBe(25);
    await sees(page, '1 organization with 26 DIDs');
    await sees(page, 'At least 25 DIDs');
    await press(page, 'Show more');
    await page.getByText('23 more DIDs').click();
    await links.nth(25).waitFor();
    expect(await page.getByText('Many Campuses').count()).toBe(1);

    await page.context().setOffline(true);
    await field(page, 'Search issuers').fill('onerror');
    await sees(page, 'The registry cannot be reached.');
    await page.context().setOffline(false);
    await sees(page, HOSTILE);
  });

  test('a link that is clicked straight after typing a search is followed, also on a slow connection', async () => {
    const visitor = await newVisitor();
    await visitor.route('**/verify-page-*.js', (route) => void setTimeout(() => route.continue(), 1000));
    await visitor.goto(world.url);
    await field(visitor, 'Search issuers').fill('college');
    await follow(visitor, 'Verify');
    await heading(visitor, 'Verify a credential or an issuer');
    expect(visitor.url()).toBe(`${world.url}/verify`);
  });

  test('Swagger UI shows both documents under its own policy', async () => {
    await page.goto(world.url);
    await follow(page, 'API reference');
    await page.locator('[data-path="/oidfed/federation_fetch"]').waitFor();
    await page.locator('.topbar select').selectOption({ label: 'Registry API' });
    await page.locator('[data-path="/api/v1/proofs"]').waitFor();
  });
});
