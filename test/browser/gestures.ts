import { readFileSync } from 'node:fs';
import { type PrivateKey, signProof } from '@app/did';
import type { Locator, Page } from 'playwright-core';
import type { Credentials } from '../support/people.js';
import { scratchFolder } from '../support/server-process.js';
import { newVisitor } from './chromium.js';

type Scope = Page | Locator;

export const press = (scope: Scope, name: string) => scope.getByRole('button', { name, exact: true }).click();

export const follow = (scope: Scope, name: string) => scope.getByRole('link', { name, exact: true }).first().click();

export const field = (scope: Scope, label: string) => scope.getByLabel(label, { exact: true });

/** Waits until the text is on screen. */
export const sees = (scope: Scope, text: string | RegExp) =>
  scope.getByText(text).filter({ visible: true }).first().waitFor();

export const heading = (scope: Scope, name: string) =>
  scope.getByRole('heading', { name, exact: true }).first().waitFor();

export const row = (scope: Scope, text: string) => scope.getByRole('listitem').filter({ hasText: text }).last();

/** Opens a dialog, fills it in, confirms it, and waits until it has closed. */
export async function confirm(
  scope: Scope,
  opener: string,
  button: string,
  fill?: (dialog: Locator) => Promise<unknown>,
) {
  await press(scope, opener);
  const dialog = ('page' in scope ? scope.page() : scope).getByRole('dialog');
  await fill?.(dialog);
  await press(dialog, button);
  await dialog.waitFor({ state: 'detached' });
}

export const because = (reason: string) => (dialog: Locator) =>
  dialog.getByRole('radio', { name: new RegExp(`^${reason}`) }).check();

/** Confirms an open dialog that then shows a token or a link, and returns that. */
export async function takeSecret(page: Page, button: string): Promise<string> {
  const dialog = page.getByRole('dialog');
  await press(dialog, button);
  const secret = await dialog.locator('pre').innerText();
  await press(dialog, 'Done');
  return secret;
}

export async function fillCredentials(page: Page, { email, password }: Credentials): Promise<void> {
  await field(page, 'E-mail address').fill(email);
  await field(page, 'Password').fill(password);
}

/** A new visitor who signs in on the way to a page that needs it. */
export async function signedInAs(person: Credentials, url: string): Promise<Page> {
  const page = await newVisitor();
  await page.goto(url);
  await press(page.getByRole('main'), 'Sign in');
  await fillCredentials(page, person);
  await press(page, 'Sign in');
  await page.getByRole('link', { name: 'Account', exact: true }).waitFor();
  await page.waitForURL(url);
  return page;
}

/** Saves what a button downloads into a folder, under the name that the page suggests. */
export async function download(scope: Scope, button: string, folder: string): Promise<string> {
  const started = ('page' in scope ? scope.page() : scope).waitForEvent('download');
  await press(scope, button);
  const file = await started;
  const path = `${folder}/${file.suggestedFilename()}`;
  await file.saveAs(path);
  return path;
}

/** From now on, collects the address and body of each request that the page makes. */
export function recordRequests(page: Page): string[] {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(`${request.url()} ${request.postData() ?? ''}`));
  return requests;
}

export const issuerUrl = (origin: string, did: string) => `${origin}/issuers/${encodeURIComponent(did)}`;

export const registerUrl = (origin: string, ctid: string, did?: string) =>
  `${origin}/register?${new URLSearchParams({ ctid, ...(did && { did }) })}`;

export async function createAccount(page: Page, person: Credentials & { name: string }): Promise<void> {
  await press(page.getByRole('main'), 'Create an account');
  await field(page, 'Name').fill(person.name);
  await fillCredentials(page, person);
  await press(page, 'Create account');
}

/** On My Organizations: types a name, picks the organization of that name from the list, and asks for it. */
export async function askForOrganization(page: Page, name: string, legalName: string): Promise<void> {
  await field(page, 'Organization’s name or CTID').fill(name);
  await press(page, `Choose ${name}`);
  await field(page, 'Legal name').fill(legalName);
  await press(page, 'Ask to onboard');
  await sees(page, 'Waiting for approval');
}

/** Downloads the one open challenge, and returns what its key signs. */
export async function signChallenge(scope: Scope, key: PrivateKey): Promise<string> {
  return signProof(JSON.parse(readFileSync(await download(scope, 'Download challenge', scratchFolder()), 'utf8')), key);
}
