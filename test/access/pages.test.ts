import type { Page } from 'playwright-core';
import { axeFindings } from '../browser/axe.js';
import { describeInBrowser, newVisitor } from '../browser/chromium.js';
import { callApi } from '../support/api.js';
import { endpoint, postForm, signInUrl, signUp } from '../support/people.js';
import { type Registry, startRegistry } from '../support/registry.js';

const MARKUP = '"><img src=x onerror=alert(1)>';

async function inspect(page: Page, heading: string) {
  await page.getByRole('heading', { name: heading, exact: true }).waitFor();
  await page.waitForLoadState();
  expect(await page.locator('script, style, [style], img').count()).toBe(0);
  expect(await page.evaluate(() => document.styleSheets[0]?.cssRules.length)).toBeGreaterThan(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await axeFindings(page)).map((finding) => `${heading}: ${finding}`)).toEqual([]);
}

async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

describeInBrowser("the built-in provider's pages", () => {
  let registry: Registry;
  beforeAll(async () => void (registry = await startRegistry()));
  afterAll(() => registry.stop());

  test.each(['light', 'dark'] as const)(
    'work at 360 px in %s colours, with no script and no axe finding',
    async (colorScheme) => {
      const { url, adminToken } = registry;
      const { id, email, password } = await signUp(url);
      const page = await newVisitor({ colorScheme, viewport: { width: 360, height: 720 } });

      const response = await page.goto(signInUrl(url, { prompt: 'create' }));
      expect(response?.headers()['content-security-policy']).toMatch(
        /^default-src 'none'; style-src 'self'; img-src 'self';/,
      );
      await fill(page, { Name: MARKUP, 'E-mail address': email, Password: password });
      await page.getByRole('alert').getByText('has an account already').waitFor();
      expect(await page.getByLabel('Name').inputValue()).toBe(MARKUP);
      await inspect(page, 'Create an account');

      const { body: device } = await postForm(endpoint(url, 'auth/device'), { client_id: 'ce-cli', scope: 'openid' });
      await page.goto(device.verification_uri);
      await fill(page, { Code: MARKUP });
      await page.getByRole('alert').waitFor();
      await inspect(page, 'Sign in to ce');
      await fill(page, { Code: device.user_code });
      await page.getByText(device.user_code).waitFor();
      await inspect(page, 'Sign in to ce');
      await page.getByRole('button', { name: 'Confirm' }).click();
      await inspect(page, 'Sign in');
      await fill(page, { 'E-mail address': email, Password: password });
      await inspect(page, 'You are signed in');

      await page.goto(endpoint(url, 'logout'));
      await inspect(page, 'Sign out?');
      await page.getByRole('button', { name: 'Sign out' }).click();
      await page.getByText('You are signed out').waitFor();

      const { link } = (await callApi(url, 'POST', `people/${id}/password-reset`, undefined, adminToken)).body;
      await page.goto(link);
      await inspect(page, 'Set a new password');
      await fill(page, { 'New password': 'quite another password' });
      await page.getByText('Your password is set').waitFor();
      await page.goto(link);
      await inspect(page, 'This link no longer works');
    },
  );
});
