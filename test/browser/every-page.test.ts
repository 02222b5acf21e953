import type { Page } from 'playwright-core';
import { describeInBrowser, newVisitor } from './chromium.js';
import { field, follow, heading, issuerUrl, press, registerUrl, sees, signedInAs } from './gestures.js';
import { inspect } from './inspect.js';
import { type Scene, startScene } from './scene.js';

describeInBrowser('every page is accessible in both themes and fits 360 px', () => {
  let scene: Scene;
  let url: string;
  let visitor: Page;
  let operator: Page;

  beforeAll(async () => {
    scene = await startScene();
    url = scene.world.url;
    visitor = await newVisitor();
    operator = await signedInAs(scene.operator, `${url}/organizations`);
  });
  afterAll(() => scene?.stop());

  test.each<[string, () => string, string]>([
    ['directory', () => `${url}/`, 'Harborview College'],
    ['directory-empty', () => `${url}/?q=nothing+like+it`, 'No issuer matches'],
    ['issuer-revoked', () => issuerUrl(url, scene.revokedDid), 'This DID was revoked'],
    ['issuer-unwieldy', () => issuerUrl(url, scene.unwieldyDid), 'Raw JWT'],
    ['issuer-unknown', () => issuerUrl(url, 'did:web:nobody.example'), 'not in the registry'],
    ['verify-trusted', () => `${url}/verify?sub=${encodeURIComponent(scene.did)}`, 'Trusted issuer'],
    ['verify-refused', () => `${url}/verify?sub=${scene.revokedDid}`, 'Not registered'],
    ['signed-out', () => `${url}/register`, 'Create an account'],
    ['invitation', () => `${url}/invitation#token`, 'Create an account'],
  ])('a visitor’s %s', async (name, address, text) => {
    await visitor.goto(address());
    await sees(visitor, text);
    await inspect(visitor, name);
  });

  test('the pages for signing in and signing up', async () => {
    await visitor.goto(`${url}/`);
    await press(visitor, 'Sign in');
    await field(visitor, 'Password').waitFor();
    await inspect(visitor, 'sign-in');
    await follow(visitor, 'Create an account');
    await field(visitor, 'Name').waitFor();
    await inspect(visitor, 'sign-up');
  });

  test('the dashboard of someone who waits for approval', async () => {
    const page = await signedInAs(scene.requester, `${url}/organizations`);
    await sees(page, 'Waiting for approval');
    await inspect(page, 'dashboard-waiting');
  });

  const organization = (tab: string) => () => `${url}/organizations/${scene.ctid}${tab}`;
  test.each<[string, () => string, string]>([
    ['dashboard', () => `${url}/organizations?q=harborview`, 'Unfinished registrations'],
    ['issuer', () => issuerUrl(url, scene.did), 'Edit dates and logo'],
    ['organization', organization(''), 'Unfinished registrations'],
    ['bulk-upload', organization('/bulk-upload'), 'Download CSV template'],
    ['members', organization('/members'), 'Records office'],
    ['tokens', organization('/tokens'), 'Nightly upload'],
    ['register-organization', () => `${url}/register`, 'Harborview College'],
    ['register-did', () => registerUrl(url, scene.ctid), 'Unfinished registrations'],
    ['register-prove', () => registerUrl(url, scene.ctid, scene.waitingDid), 'Download challenge'],
    ['register-submit', () => registerUrl(url, scene.ctid, scene.provenDid), 'Submit registration'],
    ['approvals', () => `${url}/operator`, 'Millbrook Academy'],
    ['organizations', () => `${url}/operator/organizations`, 'Harborview College'],
    ['people', () => `${url}/operator/people`, 'Reset password'],
    ['anchor', () => `${url}/operator/anchor`, 'Example Peer Registry'],
    ['registration-actions', () => `${url}/operator/registration-actions`, 'every action waits'],
    ['events', () => `${url}/operator/events`, 'Full entry'],
    ['account', () => `${url}/account`, 'Change password'],
  ])('an operator’s %s', async (name, address, text) => {
    await operator.goto(address());
    await sees(operator, text);
    await inspect(operator, name);
  });

  test('a webhook with its delivery log', async () => {
    await operator.goto(organization('/webhooks')());
    await press(operator, 'Delivery log');
    await sees(operator, 'Redeliver');
    await inspect(operator, 'webhooks');
  });

  test('a dialog, which the keyboard opens and closes, and which gives the focus back', async () => {
    await operator.goto(issuerUrl(url, scene.did));
    const opener = operator.getByRole('button', { name: 'Revoke', exact: true });
    await opener.press('Enter');
    await heading(operator, 'Revoke this DID?');
    await inspect(operator, 'revoke');

    await operator.keyboard.press('Escape');
    await operator.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await opener.evaluate((button) => button === document.activeElement)).toBe(true);
  });
});
