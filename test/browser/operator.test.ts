import type { Page } from 'playwright-core';
import { issuerPath } from '../support/api.js';
import { startWorld, type World } from '../support/issuers.js';
import { makeOperator, type Person, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import {
  because,
  confirm,
  field,
  follow,
  heading,
  issuerUrl,
  press,
  row,
  sees,
  signedInAs,
  takeSecret,
} from './gestures.js';

describeInBrowser('an operator', () => {
  let world: World;
  let page: Page;
  let other: Person;
  let ctid: string;
  let did: string;

  const stored = async () => (await world.api('GET', issuerPath(did))).body;

  beforeAll(async () => {
    world = await startWorld({ env: { IIR_MONITOR_INTERVAL_SECONDS: '2' } });
    ({ ctid, did } = await world.register());
    other = await signUp(world.url, { name: 'Sam Other' });
    const operator = await signUp(world.url, { name: 'Olga Operator' });
    await makeOperator(world.registry, operator);
    page = await signedInAs(operator, `${world.url}/operator`);
  });
  afterAll(() => world?.stop());

  test('declines a request, with a note for the requester', async () => {
    await world.api('POST', 'organizations', { ctid, legalName: 'An impostor' }, other.token);
    await page.reload();
    await sees(page, 'This organization is already onboarded.');
    await confirm(page, 'Decline', 'Decline request', (dialog) => field(dialog, 'Note (optional)').fill('Not staff'));
    const { body } = await world.api('GET', 'onboarding-requests', undefined, other.token);
    expect(body.items).toMatchObject([{ status: 'declined', note: 'Not staff' }]);
  });

  test('suspends and reinstates a DID; the event log names who, and the public history does not', async () => {
    await page.goto(issuerUrl(world.url, did));
    await confirm(page, 'Suspend', 'Suspend the DID', async (dialog) => {
      await because('Policy')(dialog);
      await field(dialog, 'Note (optional)').fill('Under review');
    });
    await sees(page, 'This DID is suspended (reason: policy).');
    await confirm(page, 'Reinstate', 'Reinstate');
    await sees(page, /^Reinstated$/);
    expect(await page.getByRole('main').innerText()).not.toMatch(/Olga|Under review/);

    await page.goto(`${world.url}/operator/events`);
    await field(page, 'Filter by DID or CTID').fill(did);
    await sees(row(page, 'Issuer suspended'), /By Olga Operator.*Note: Under review/);
  });

  test('suspends and reinstates a whole organization', async () => {
    await follow(page, 'Organizations');
    await confirm(page, 'Suspend', 'Suspend organization', because('Policy'));
    expect(await stored()).toMatchObject({ status: 'suspended', suspendedWith: 'organization' });
    await confirm(page, 'Reinstate', 'Reinstate organization');
    expect((await stored()).status).toBe('active');
  });

  test('accepts a name that changed in the Credential Registry', async () => {
    world.addRecord({ ctid, name: 'Example University' });
    await eventually(async () => 'pendingName' in (await world.api('GET', `organizations/${ctid}`)).body);
    await press(page, 'Changed names');
    expect((await stored()).name).toBe('Example College');
    await press(page, 'Accept the new name');
    await sees(page, 'No organization matches');
    expect((await stored()).name).toBe('Example University');
  });

  test('makes a password-reset link, and disables an account, which signs it out', async () => {
    const theirs = await signedInAs(other, `${world.url}/operator`);
    await heading(theirs, 'Operators only');

    await follow(page, 'People');
    await press(row(page, other.name), 'Reset password');
    const reset = await newVisitor();
    await reset.goto(await takeSecret(page, 'Create link'));
    await reset.getByLabel('password').first().waitFor();

    await confirm(row(page, other.name), 'Disable', 'Disable account');
    await theirs.reload();
    await heading(theirs, 'Sign in to continue');
  });

  test('adds and removes a peer', async () => {
    await follow(page, 'Anchor and peers');
    await confirm(page, 'New peer', 'Add peer', (dialog) => field(dialog, 'Entity id').fill('did:web:peer.example'));
    expect((await world.api('GET', 'peers')).body.items).toMatchObject([{ entityId: 'did:web:peer.example' }]);
    await confirm(page, 'Remove', 'Remove peer');
    await sees(page, 'No peers');
  });

  test('rotates the anchor’s key as planned, and then as compromised', async () => {
    const statuses = () => page.getByRole('list', { name: 'Anchor keys' }).locator('.badge').allTextContents();
    await confirm(page, 'Rotate key', 'Rotate the key');
    await eventually(async () => expect(await statuses()).toEqual(['next', 'signing']));

    await confirm(page, 'Rotate key', 'Rotate the key', async (dialog) => {
      await because('The key is compromised')(dialog);
      await dialog.getByRole('checkbox').check();
    });
    await eventually(async () => expect(await statuses()).toEqual(['signing', 'compromised', 'compromised']));
  });

  test('sees which RegistrationActions wait, and retries one that failed', async () => {
    await follow(page, 'Registration actions');
    await press(page, 'Waiting (1)');
    await sees(page, did);

    await world.registry.sql(
      `UPDATE registration_actions SET status = 'failed', failures = 9, last_error = 'It answered 502.', due_at = NULL`,
    );
    await page.reload();
    await press(page, 'Failed (1)');
    await sees(page, 'It answered 502.');
    await press(page, 'Retry');
    await sees(page, 'No failed actions');
  });
});
