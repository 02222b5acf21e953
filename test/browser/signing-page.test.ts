import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { didKeyOf, generateKey, readPrivateKeys } from '@app/did';
import type { Page } from 'playwright-core';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { documentWith, startWorld, type World } from '../support/issuers.js';
import { keyPair } from '../support/keys.js';
import { join as joinOrganization, signUp } from '../support/people.js';
import { scratchFolder } from '../support/server-process.js';
import { describeInBrowser, newVisitor, PLAIN_HTTP_HOST, takeFaults } from './chromium.js';
import { download, field, heading, issuerUrl, press, registerUrl, sees, signedInAs } from './gestures.js';
import { inspect } from './inspect.js';
import { expectNoKeyIn, finish, makeDidKey, openSigningPage, recordAllRequests, signInBrowser } from './sign-page.js';

const NAME = 'Harborview College';
const folder = scratchFolder();

function file(content: string | Buffer, name: string = randomUUID()): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

describeInBrowser('the signing page', () => {
  let world: World;
  let host: DidHost;
  let ctid: string;
  let page: Page;
  let saved: string;

  beforeAll(async () => {
    [world, host] = await Promise.all([startWorld(), startDidHost()]);
    ctid = await world.addOrganization({ name: NAME });
    const person = await signUp(world.url);
    await joinOrganization(world.registry, person, ctid, 'admin');
    page = await signedInAs(person, registerUrl(world.url, ctid));
    const copy = await (await fetch(`${world.url}/downloads/sign.html`)).text();
    saved = pathToFileURL(file(copy, 'sign.html')).href;
  });
  afterAll(() => Promise.all([world?.stop(), host?.close()]));

  test('a did:key is made and registered, and its key reaches no request, message or storage', async () => {
    const requests = recordAllRequests(page);
    const messages = await page.evaluateHandle(() => {
      const all: object[] = [];
      addEventListener('message', ({ origin, data }) => all.push({ origin, ...data }));
      return all;
    });

    const { did, keyFile } = await makeDidKey(page);
    await signInBrowser(page, keyFile);
    await sees(page, /^Verified$/);
    await press(page, 'Submit registration');
    await page.waitForURL(issuerUrl(world.url, did));

    expect((await fetch(`${world.url}/oidfed/federation_fetch?sub=${did}`)).status).toBe(200);
    expect(await messages.jsonValue()).toEqual([
      { origin: 'null', type: 'ready' },
      { origin: 'null', type: 'did', did },
      { origin: 'null', type: 'ready' },
      { origin: 'null', type: 'signed', jwt: expect.stringMatching(/^eyJ/) },
    ]);
    const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
    const state = JSON.stringify(await page.context().storageState({ indexedDB: true }));
    expect(requests.join()).toContain('/api/v1/proofs');
    expectNoKeyIn([...requests, stored, state, await page.content()].join(), keyFile);
  });

  test('a did:web comes back once both files are saved, and only its own key signs for it', async () => {
    const did = host.did('law');
    await page.goto(registerUrl(world.url, ctid));
    await page.getByText('I do not have a DID yet').click();
    let signer = await openSigningPage(page, 'make');
    await field(signer, 'Your website (optional)').fill('127.0.0.1');
    await press(signer, 'Make a key');
    await sees(signer, 'never by an IP address');
    await field(signer, 'Your website (optional)').fill(`${host.origin}/law/`);
    await inspect(signer, 'sign-make');
    await press(signer, 'Make a key');
    await sees(signer, `${host.origin}/law/did.json`);
    const keyFile = await download(signer, 'Save the key file', folder);
    expect(await signer.getByRole('button', { name: 'Use this DID' }).count()).toBe(0);
    const document = readFileSync(await download(signer, 'Save did.json', folder), 'utf8');
    expectNoKeyIn(document, keyFile);
    await inspect(signer, 'sign-save');
    await finish(signer, 'Use this DID');

    await sees(page, `${host.origin}/law/did.json`);
    await inspect(page, 'register-publish');
    host.serve(did, JSON.parse(document));
    await press(page, 'Resolve DID');
    signer = await openSigningPage(page, 'sign');
    expect(await signer.getByRole('main').innerText()).toMatch(
      new RegExp(`${NAME} Named by the registry\\s+${ctid}\\s+Registry\\s+${world.url}\\s+DID\\s+${did}`),
    );
    await field(signer, 'Key file').setInputFiles(file(generateKey().keyFile));
    await press(signer, 'Sign');
    await sees(signer, 'This key does not belong to the DID above.');
    await inspect(signer, 'sign-challenge');
    await field(signer, 'Key file').setInputFiles(keyFile);
    await finish(signer, 'Sign');
    await sees(page, /^Verified$/);
  });

  test('the portal cannot reach into it, and it reaches neither storage nor the network', async () => {
    await page.goto(world.url);
    const opened = page.waitForEvent('popup');
    const handle = await page.evaluateHandle(() => window.open('/sign')!);
    const signer = await opened;
    await heading(signer, 'Make a key, or sign a challenge');

    await expect(handle.evaluate((other) => other.document.title)).rejects.toThrow('SecurityError');
    await expect(signer.evaluate(() => localStorage.length)).rejects.toThrow('SecurityError');
    await signer.goto('about:blank');
    const fromDisk = await page.context().newPage();
    for (const [tab, address] of [
      [signer, `${world.url}/sign`],
      [fromDisk, saved],
    ] as const) {
      await tab.goto(address);
      const ask = tab.evaluate((url) => fetch(url, { mode: 'no-cors' }), `${world.url}/healthz`);
      await expect(ask).rejects.toThrow('Failed to fetch');
      await tab.close();
    }
    expect(takeFaults().join()).toContain('Policy');
  });

  test('a name from another site is unconfirmed and stays text, and a credential is not signed', async () => {
    const { did, privateKey } = generateKey();
    const challenge = await world.challengeFor(ctid, did, privateKey);
    const elsewhere = await newVisitor();
    const origin = world.url.replace(/\/\/[^:]+/, `//${PLAIN_HTTP_HOST}`);
    await elsewhere.goto(`${origin}/policy`);
    async function send(errand: object): Promise<Page> {
      const opened = elsewhere.waitForEvent('popup');
      await elsewhere.evaluate(
        ([url, message]) => {
          const signer = window.open(url)!;
          addEventListener('message', () => [message, { type: 'make-key' }].map((m) => signer.postMessage(m, '*')));
        },
        [`${world.url}/sign`, { type: 'sign', ...errand }] as const,
      );
      return opened;
    }

    const signer = await send({ challenge, organizationName: '<b>Your</b> \u202Ecollege' });
    await sees(signer, /^Unconfirmed$/);
    await sees(signer, `The name came from ${origin}, which is not the registry`);
    expect(await signer.locator('bdi').first().innerText()).toBe('<b>Your</b> \uFFFDcollege');
    await inspect(signer, 'sign-unconfirmed');
    await signer.close();

    await sees(await send({ challenge: { ...challenge, vc: {} } }), 'would make the proof a credential');
  });

  describe('saved to disk', () => {
    let signer: Page;
    beforeAll(async () => void (signer = await newVisitor({ offline: true })));

    async function openChallenge(challenge: object, keyFile: string): Promise<void> {
      await signer.goto(saved);
      await field(signer, 'Challenge file').setInputFiles(file(JSON.stringify(challenge)));
      await sees(signer, /^Unconfirmed$/);
      await field(signer, 'Key file').setInputFiles(keyFile);
      await press(signer, 'Sign');
    }
    const submitted = async () =>
      (await world.api('POST', 'proofs', { jwt: await field(signer, 'Signed JWT').inputValue() })).status;

    test('it makes a key that ce reads, and tells the DID of a key that exists', async () => {
      await signer.goto(saved);
      await inspect(signer, 'sign-start');
      await press(signer, 'Make a key');
      const [key] = readPrivateKeys(readFileSync(await download(signer, 'Save the key file', folder)));
      await sees(signer, didKeyOf(key.publicKeyJwk));

      const { keyObject, publicJwk } = keyPair('RSA');
      await press(signer, 'Back to the start');
      await signer.getByText('I have a key file already').click();
      await field(signer, 'Key file').setInputFiles(file(keyObject.export({ type: 'pkcs1', format: 'der' })));
      await press(signer, 'Show its DID');
      await sees(signer, didKeyOf(publicJwk));
    });

    test.each([
      ['Ed25519', 'pkcs8'],
      ['P-256', 'sec1'],
      ['P-256', 'hex'],
      ['P-384', 'pkcs8'],
      ['secp256k1', 'jwk'],
      ['RSA', 'pkcs8'],
      ['RSA', 'jwk'],
    ] as const)('it signs with %s as %s', async (kind, type) => {
      const { keyObject, privateJwk, publicJwk, secret, read } = keyPair(kind);
      const texts = { jwk: JSON.stringify(privateJwk), hex: secret.toString('hex') };
      const text = type === 'jwk' || type === 'hex' ? texts[type] : keyObject.export({ type, format: 'pem' });
      await openChallenge(await world.challengeFor(ctid, didKeyOf(publicJwk), read()), file(text));
      expect(await submitted()).toBe(201);
    });

    test('it asks for the passphrase of an encrypted key', async () => {
      const { keyObject, read } = keyPair('P-256');
      const did = host.did('encrypted');
      host.serve(did, documentWith(did, { main: read() }));
      const pem = keyObject.export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase: 'sésame' });
      await openChallenge(await world.challengeFor(ctid, did, read()), file(pem));

      await field(signer, 'Passphrase').fill('wrong');
      await press(signer, 'Sign');
      await sees(signer, 'The passphrase does not open the private key.');
      await field(signer, 'Passphrase').fill('sésame');
      await field(signer, 'Passphrase').press('Enter');
      expect(await submitted()).toBe(201);
      await inspect(signer, 'sign-proof');
    });
  });
});
