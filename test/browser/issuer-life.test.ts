import type { Page } from 'playwright-core';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { startWebhookReceiver, type WebhookReceiver } from '../stand-ins/webhook-receiver.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { join, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';
import { diploma, withProof } from '../verifier/signing.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import {
  because,
  confirm,
  field,
  follow,
  heading,
  issuerUrl,
  press,
  recordRequests,
  registerUrl,
  row,
  sees,
  signChallenge,
  signedInAs,
  takeSecret,
} from './gestures.js';

// Each test goes on from where the one before it stopped.
describeInBrowser('life after registration, as an organization’s admin', () => {
  const keys = { old: newKey(), new: newKey() };
  let world: World;
  let host: DidHost;
  let receiver: WebhookReceiver;
  let page: Page;
  let verifier: Page;
  let ctid: string;
  let did: string;

  const stored = async () => (await world.api('GET', issuerPath(did))).body;
  const verifyFile = (credential: object) =>
    field(verifier, 'Credential file').setInputFiles({
      name: 'diploma.json',
      mimeType: 'application/json',
      buffer: Buffer.from(JSON.stringify(credential)),
    });

  beforeAll(async () => {
    [world, host, receiver] = await Promise.all([startWorld(), startDidHost(), startWebhookReceiver()]);
    // Its port is written %3A, so every link to it must be decoded exactly once.
    did = host.did('college');
    host.serve(did, documentWith(did, { old: keys.old }));
    ({ ctid } = await world.register({ did, key: keys.old, validFrom: '2020-01-01' }));
    const admin = await signUp(world.url);
    await join(world.registry, admin, ctid, 'admin');
    page = await signedInAs(admin, `${world.url}/organizations`);
    verifier = await newVisitor();
  });
  afterAll(() => Promise.all([world?.stop(), host?.close(), receiver?.close()]));

  test('dates are changed and cleared, and the signed statement follows at once', async () => {
    await follow(page, did);
    await page.getByText('Decoded JSON').click();
    await confirm(page, 'Edit dates and logo', 'Save changes', async (dialog) => {
      await field(dialog, 'Valid From').fill('');
      await field(dialog, 'Valid Until').fill('2098-06-30');
    });
    await sees(page, '"valid_until": "2098-06-30"');
    await sees(page.getByRole('region', { name: 'History' }), 'Valid From was cleared');
    expect(await page.getByRole('button', { name: 'Suspend' }).count()).toBe(0);
  });

  test('a key is added once it is in the document and proven', async () => {
    await follow(page, 'Add a key');
    await sees(page, 'already registered with every key that it has');
    host.serve(did, documentWith(did, keys));
    await press(page, 'Check again');
    await field(page, 'Signed JWT').fill(await signChallenge(page, keys.new));
    await press(page, 'Add the proven keys');
    await sees(page, 'Added the key #new');
    expect(await stored()).toMatchObject({ validUntil: '2098-06-30', keys: [{}, {}] });
  });

  test('a credential of a removed key still passes, and its file never leaves the browser', async () => {
    await confirm(
      row(page.getByRole('region', { name: 'Keys and proofs' }), '#old'),
      'Remove key',
      'Remove key',
      because('Superseded'),
    );
    await sees(page.getByRole('region', { name: 'Retired keys' }), '#old');

    await verifier.goto(`${world.url}/verify`);
    const requests = recordRequests(verifier);
    await verifyFile(
      await withProof(diploma(did, { name: 'Diploma-of-a-learner' }), { id: `${did}#old`, key: keys.old }),
    );
    await heading(verifier, 'Genuine');
    await sees(verifier, 'Diploma-of-a-learner');
    expect(requests.join()).toContain('federation_fetch');
    expect(requests.filter((request) => !request.endsWith(' ') || request.includes('learner'))).toEqual([]);
  });

  test('it fails once the key is reported as compromised, and another issuer with that key is warned', async () => {
    await world.register({ ctid, key: keys.old });
    await confirm(page, 'Report as compromised', 'Report as compromised');
    await press(verifier, 'Verify');
    await heading(verifier, 'Key not trusted');

    await follow(page, 'My Organizations');
    await sees(page, 'One of its keys was reported as compromised');
  });

  test('Verify judges the window at a date, and holds the registry to a pinned key', async () => {
    await field(verifier, 'Or a name, DID or CTID, or a pasted credential').fill(did);
    await verifier.getByText('Choose a date').click();
    await field(verifier, 'Date to check').fill('2098-07-01');
    await press(verifier, 'Verify');
    await heading(verifier, 'Outside the validity window');

    await field(verifier, 'Date to check').fill('2098-06-30');
    await field(verifier, 'Pinned anchor key').fill(keys.new.thumbprint);
    await press(verifier, 'Verify');
    await heading(verifier, 'Not authentic');

    await field(verifier, 'Pinned anchor key').fill((await world.api('GET', 'anchor')).body.keys[0].kid);
    await press(verifier, 'Verify');
    await heading(verifier, 'Trusted issuer');
  });

  test('revoking explains the end date first, and restoring takes a new proof and a deliberate tick', async () => {
    await page.goto(issuerUrl(world.url, did));
    await confirm(page, 'Revoke', 'Revoke the DID', async (dialog) => {
      await sees(dialog, 'An end date keeps old credentials verifying. A revocation does not.');
      await because('Retired')(dialog);
    });
    await sees(page, 'This DID was revoked (reason: retired).');
    await press(verifier, 'Verify');
    await heading(verifier, 'Not registered');

    host.serve(did, documentWith(did, { new: keys.new }));
    await follow(page, 'Restore this DID');
    await field(page, 'Signed JWT').fill(await signChallenge(page, keys.new));
    await press(page, 'Submit registration');
    expect((await stored()).status).toBe('revoked');
    await page.getByRole('checkbox', { name: /^Restore this DID/ }).check();
    await press(page, 'Submit registration');
    await sees(page.getByRole('region', { name: 'History' }), 'Restored');
  });

  test('another organization’s DID is refused before anything is signed', async () => {
    await page.goto(registerUrl(world.url, ctid, (await world.register()).did));
    await sees(page, 'This DID is registered to another organization');
    expect(await page.getByText('Download challenge').count()).toBe(0);
  });

  test('an API token is shown once, works, and stops when it is revoked', async () => {
    await page.goto(`${world.url}/organizations/${ctid}/tokens`);
    await press(page, 'New token');
    await field(page, 'Name').fill('Nightly upload');
    const token = await takeSecret(page, 'Create token');
    expect((await world.api('GET', `organizations/${ctid}`, undefined, token)).status).toBe(200);

    await confirm(page, 'Revoke', 'Revoke token');
    expect((await world.api('GET', `organizations/${ctid}`, undefined, token)).status).toBe(401);
  });

  test('a webhook is added, tested and redelivered from its log', async () => {
    const inbox = receiver.inbox();
    await follow(page, 'Webhooks');
    await press(page, 'New webhook');
    await field(page, 'Receiver’s URL').fill(inbox.url);
    expect(await takeSecret(page, 'Add webhook')).toMatch(/^whsec_/);

    await press(page, 'Send a test');
    await sees(page, 'The receiver answered 204');
    await press(page, 'Redeliver');
    await eventually(() => expect(inbox.requests).toHaveLength(2));
    expect(new Set(inbox.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  });
});
