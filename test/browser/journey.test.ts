import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey } from '@app/did';
import type { Page } from 'playwright-core';
import { issuerPath } from '../support/api.js';
import { runCe, startCe } from '../support/ce.js';
import { startWorld, type World } from '../support/issuers.js';
import { scratchFolder } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import {
  confirm,
  createAccount,
  download,
  field,
  fillCredentials,
  follow,
  heading,
  press,
  row,
  sees,
  takeSecret,
} from './gestures.js';

const NAME = 'École du Lac Clair';
const password = 'a long enough passphrase';
const REGISTRAR = { name: 'Robin Registrar', email: 'robin@lac.example', password };
const HOUR = 3600;

/** A picture of noise, which no format can compress. */
async function largePng(page: Page): Promise<Buffer> {
  const dataUri = await page.evaluate(
    (noise) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 600, height: 300 });
      const pixels = Uint8ClampedArray.from(atob(noise), (byte) => byte.charCodeAt(0));
      canvas.getContext('2d')!.putImageData(new ImageData(pixels, 600, 300), 0, 0);
      return canvas.toDataURL();
    },
    randomBytes(600 * 300 * 4).toString('base64'),
  );
  return Buffer.from(dataUri.split(',')[1], 'base64');
}

// Each test goes on from where the one before it stopped.
describeInBrowser('a registrar gets from nothing to a verified issuer', () => {
  let world: World;
  let operator: Page;
  let registrar: Page;
  let ctid: string;
  let did: string;
  let cwd: string;
  let env: Record<string, string>;

  /** Runs a command exactly as the page shows it. */
  async function runShown(command: string): Promise<string> {
    const [program, ...args] = command.split(' ');
    const { code, stdout, stderr } = await runCe(args, { cwd, env });
    expect({ program, code, stderr }).toMatchObject({ program: 'ce', code: 0 });
    return stdout;
  }

  async function signWithCe(): Promise<string> {
    await download(registrar, 'Download challenge', cwd);
    return runShown(await registrar.locator('pre', { hasText: 'challenge sign' }).innerText());
  }

  beforeAll(async () => {
    world = await startWorld();
    ctid = world.addRecord({ name: NAME });
    cwd = scratchFolder();
    env = { CE_CONFIG_DIR: join(cwd, 'config') };
    [operator, registrar] = [await newVisitor(), await newVisitor()];
  });
  afterAll(() => world?.stop());

  test('the link that the first start prints makes the first operator', async () => {
    const link = await eventually(() => /http\S+\/invitation#[\w-]+/.exec(world.registry.output())![0]);
    await operator.goto(link);
    await createAccount(operator, { name: 'Olga Operator', email: 'olga@registry.example', password });
    await press(operator, 'Accept invitation');
    await sees(operator, 'No request is waiting');
  });

  test('the registrar signs up and asks to onboard, which grants nothing yet', async () => {
    await registrar.goto(world.url);
    await sees(registrar, 'No issuers yet');
    await follow(registrar, 'My Organizations');
    await createAccount(registrar, REGISTRAR);

    await field(registrar, 'Organization’s name or CTID').fill(
      `https://credentialengineregistry.org/resources/${ctid.toUpperCase()}`,
    );
    await heading(registrar, NAME);
    await field(registrar, 'Legal name').fill('Lac Clair, S.A.');
    await press(registrar, 'Ask to onboard');
    await sees(registrar, 'Waiting for approval');
    expect(await registrar.getByRole('link', { name: /Register a DID|Operator/ }).count()).toBe(0);
  });

  test('the operator approves, with the record beside the request', async () => {
    await operator.reload();
    await sees(operator, REGISTRAR.email);
    expect(await row(operator, NAME).innerText()).toMatch(/Lac Clair, S\.A\.[^]*https:\/\/college\.example/);
    await confirm(operator, 'Approve', 'Approve request', (dialog) => field(dialog, 'Note (optional)').fill('Welcome'));
    await sees(operator, 'No request is waiting');

    await registrar.reload();
    await sees(registrar, 'The operator’s note: Welcome');
  });

  test('a DID that does not resolve is told why, and is still there after a reload', async () => {
    await follow(registrar, 'Register a DID');
    await sees(registrar, 'Lac Clair, S.A.');
    await field(registrar, 'DID').fill('did:web:localhost%3A2');
    await press(registrar, 'Resolve DID');
    expect(await registrar.getByRole('alert').innerText()).toMatch(
      /The did:web document could not be found\.[^]*localhost/,
    );

    await registrar.reload();
    expect(await field(registrar, 'DID').inputValue()).toBe('did:web:localhost%3A2');
  });

  test('the challenge is signed by the command shown, and a changed JWT is refused at once', async () => {
    await registrar.getByText('I do not have a DID yet').click();
    [did] = /did:key:\w+/.exec(await runShown(await registrar.locator('pre').first().innerText()))!;
    await field(registrar, 'DID').fill(` ${did} `);
    await field(registrar, 'DID').press('Enter');
    await sees(registrar, 'Signs with EdDSA');

    const jwt = await signWithCe();
    await field(registrar, 'Signed JWT').fill(jwt.replace(/[\w-]{86}\s*$/, 'A'.repeat(86)));
    await sees(registrar, 'The submitted JWT is invalid or does not match the verification challenge.');

    await registrar.reload();
    await field(registrar, 'Signed JWT').fill(jwt.replace(/.{64}/g, '$&\n'));
    await sees(registrar, /^Verified$/);
    await registrar.locator('h2:focus', { hasText: 'Review and submit' }).waitFor();
  });

  test('dates and a large logo show in the preview', async () => {
    await field(registrar, 'Valid From').fill('2020-05-31');
    await field(registrar, 'Valid Until').fill('2099-05-31');
    const buffer = await largePng(registrar);
    expect(buffer.length).toBeGreaterThan(500_000);
    await field(registrar, 'Logo').setInputFiles({
      name: 'notes.png',
      mimeType: 'image/png',
      buffer: Buffer.from('notes'),
    });
    await sees(registrar, 'This file is not a picture');
    await field(registrar, 'Logo').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });

    const preview = registrar.getByRole('region', { name: 'What wallets will show' });
    await preview.locator('img[src^="data:image/png"]').waitFor();
    await sees(preview, 'May 31, 2020 to May 31, 2099');
  });

  test('on a new day, in a new tab, only the expired proof has to be made again', async () => {
    await world.registry.restart({ clockOffsetSeconds: 25 * HOUR });
    const yesterday = registrar;
    registrar = await yesterday.context().newPage();
    await yesterday.close();
    await registrar.goto(`${world.url}/organizations`);
    await follow(registrar, 'Continue');
    await press(registrar, 'Get a new challenge');
    await field(registrar, 'Signed JWT').fill(await signWithCe());

    expect(await field(registrar, 'Valid From').inputValue()).toBe('2020-05-31');
    await press(registrar, 'Submit registration');
    await sees(registrar, 'The DID is registered.');
    await world.registry.restart({ clockOffsetSeconds: 0 });

    const { body } = await world.api('GET', issuerPath(did));
    expect(body).toMatchObject({ ctid, status: 'active', validFrom: '2020-05-31', validUntil: '2099-05-31' });
    const logo = Buffer.from(body.logo.split(',')[1], 'base64');
    expect(logo.readUInt32BE(16) / logo.readUInt32BE(20)).toBe(2);
  });

  test('anyone finds it in the directory, whatever the case and accents, and verifies it', async () => {
    await world.register();
    const visitor = await newVisitor();
    await visitor.goto(world.url);
    await sees(visitor, 'Example College');
    await field(visitor, 'Search issuers').fill('ECOLE lac');
    await visitor.getByText('Example College').waitFor({ state: 'detached' });
    await follow(visitor, NAME);
    const statement = visitor.getByRole('region', { name: 'Signed statement' });
    await sees(statement, 'Decoded JSON');
    expect(await visitor.evaluate(() => document.activeElement?.tagName)).toBe('MAIN');
    expect(await statement.locator('pre:visible').count()).toBe(0);
    await statement.getByText('Decoded JSON').click();
    await sees(statement, `"sub": "${did}"`);

    await follow(visitor, 'Verify');
    await field(visitor, 'Or a name, DID or CTID, or a pasted credential').fill(ctid);
    await press(visitor, 'Verify');
    await heading(visitor, 'Trusted issuer');
    await visitor.getByText('Show each check').click();
    const checks = await visitor.getByRole('list', { name: 'Checks' }).locator('.badge').allInnerTexts();
    expect(checks.filter((status) => status.startsWith('Passed'))).toHaveLength(7);
  });

  test('ce login is completed in the browser, and the Bulk Upload commands register the template’s rows', async () => {
    await registrar.goto(`${world.url}/organizations`);
    await follow(registrar, 'Bulk Upload');
    const template = await download(registrar, 'Download CSV template', cwd);
    const [login, ...commands] = await registrar.locator('pre').allInnerTexts();

    const ce = startCe(login.split(' ').slice(1), { cwd, env });
    const browser = await newVisitor();
    await browser.goto(await eventually(() => /Open (\S+)\n/.exec(ce.stderr())![1]));
    await press(browser, 'Confirm');
    await fillCredentials(browser, REGISTRAR);
    await press(browser, 'Sign in');
    await heading(browser, 'You are signed in');
    expect(await ce.finished).toMatchObject({ code: 0, stdout: expect.stringContaining(REGISTRAR.name) });

    const key = generateKey();
    writeFileSync(template, readFileSync(template, 'utf8').replace(/,+\r\n$/, ''));
    appendFileSync(template, `,${key.did},,,${key.keyFile.trim()},,,\r\n`);
    for (const command of commands) await runShown(command);
    expect((await world.api('GET', issuerPath(key.did))).body).toMatchObject({ ctid, status: 'active' });
  });

  test('an invitation link brings in one colleague, who is offered no admin’s tools', async () => {
    await follow(registrar, 'Members');
    await press(registrar, 'Invite someone');
    const link = await takeSecret(registrar, 'Create link');

    const colleague = await newVisitor();
    await colleague.goto(link);
    await createAccount(colleague, { name: 'Casey Colleague', email: 'casey@lac.example', password });
    await press(colleague, 'Accept invitation');
    await heading(colleague, NAME);
    await follow(colleague, 'Members');
    await sees(colleague, REGISTRAR.email);
    expect(await colleague.getByText(/API tokens|Invite someone|^Remove$/).count()).toBe(0);

    await operator.goto(link);
    await press(operator, 'Accept invitation');
    await sees(operator, 'This link is used up, expired or unknown.');
  });

  test('the registrar changes the password, signs out of every tab, and signs in with the new one', async () => {
    await follow(registrar, 'Account');
    await field(registrar, 'Current password').fill(password);
    await field(registrar, 'New password').fill('quite another passphrase');
    await field(registrar, 'Repeat the new password').fill('quite another passphrase');
    await press(registrar, 'Change password');
    await sees(registrar, 'Your password is changed.');

    const otherTab = await registrar.context().newPage();
    await otherTab.goto(`${world.url}/organizations`);
    await sees(otherTab, NAME);
    await press(registrar, 'Sign out');
    await heading(registrar, 'Issuer directory');
    await heading(otherTab, 'Sign in to continue');

    await press(registrar, 'Sign in');
    await fillCredentials(registrar, { ...REGISTRAR, password: 'quite another passphrase' });
    await press(registrar, 'Sign in');
    await heading(registrar, NAME);
  });
});
