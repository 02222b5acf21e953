import { readFileSync } from 'node:fs';
import { readPrivateKeys } from '@app/did';
import type { Locator, Page } from 'playwright-core';
import { scratchFolder } from '../support/server-process.js';
import { download, field, heading, press } from './gestures.js';

/** Presses a button of the portal, and gives the signing page once it shows its errand. */
export async function openSigningPage(scope: Page | Locator, errand: 'make' | 'sign'): Promise<Page> {
  const opened = ('page' in scope ? scope.page() : scope).waitForEvent('popup');
  await press(scope, errand === 'make' ? 'Make a key in the browser' : 'Open the signing page');
  const signer = await opened;
  await heading(signer, errand === 'make' ? 'Make a key' : 'Sign a challenge');
  return signer;
}

/** Presses the button that answers the portal, which then closes the page. */
export async function finish(signer: Page, button: string): Promise<void> {
  const closed = signer.waitForEvent('close');
  await press(signer, button).catch((error: unknown) => {
    if (!signer.isClosed()) throw error;
  });
  await closed;
}

/** In the wizard's DID step: makes a did:key, saves its key, and goes on to the challenge. */
export async function makeDidKey(page: Page): Promise<{ did: string; keyFile: string }> {
  await page.getByText('I do not have a DID yet').click();
  const signer = await openSigningPage(page, 'make');
  await press(signer, 'Make a key');
  const keyFile = await download(signer, 'Save the key file', scratchFolder());
  const did = await signer.getByText(/^did:key:/).innerText();
  await finish(signer, 'Use this DID');
  return { did, keyFile };
}

/** Signs the one open challenge of the wizard, or of any page with the same button. */
export async function signInBrowser(scope: Page | Locator, keyFile: string): Promise<void> {
  const signer = await openSigningPage(scope, 'sign');
  await field(signer, 'Key file').setInputFiles(keyFile);
  await finish(signer, 'Sign');
}

/** From now on, collects the address, headers and body of each request from any window of this visitor. */
export function recordAllRequests(page: Page): string[] {
  const requests: string[] = [];
  page.context().on('request', (request) => {
    requests.push(`${request.url()} ${JSON.stringify(request.headers())} ${request.postData() ?? ''}`);
  });
  return requests;
}

/** Fails if the text holds the private key of this file, in any usual spelling. */
export function expectNoKeyIn(text: string, keyFile: string): void {
  const saved = readFileSync(keyFile, 'utf8').trim();
  const secret = Buffer.from(readPrivateKeys(saved)[0].keyObject.export({ format: 'jwk' }).d!, 'base64url');
  const spellings = (['hex', 'base64', 'base64url'] as const).map((encoding) => secret.toString(encoding));
  for (const spelling of [saved, ...spellings, secret.join()]) expect(text).not.toContain(spelling.slice(8, 36));
}
