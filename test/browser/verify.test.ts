import type { Page } from 'playwright-core';
import { startHttpsServer } from '../stand-ins/https-server.js';
import { startWorld, type World } from '../support/issuers.js';
import { keyPair } from '../support/keys.js';
import { asJwt, didKeySigner, type Signer } from '../verifier/signed-jwt.js';
import { diploma, statusEntry, statusList, withProof } from '../verifier/signing.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import { field, follow, heading, issuerUrl, press, recordRequests, sees } from './gestures.js';
import { inspect } from './inspect.js';

const PASTE = 'Or a name, DID or CTID, or a pasted credential';
const asFile = (content: object | string) => ({
  name: 'diploma.json',
  mimeType: 'application/json',
  buffer: Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
});

describeInBrowser('an employer verifies a diploma', () => {
  let world: World;
  let host: Awaited<ReturnType<typeof startHttpsServer>>;
  let page: Page;
  let did: string;
  let signer: Signer;
  let list: object;

  const give = (content: object | string) => field(page, 'Credential file').setInputFiles(asFile(content));
  const signed = (changes = {}) => withProof(diploma(did, changes), signer);

  beforeAll(async () => {
    world = await startWorld();
    host = await startHttpsServer(({ url }, response) =>
      response.writeHead(200, url === '/open' ? { 'access-control-allow-origin': '*' } : {}).end(JSON.stringify(list)),
    );
    const issuer = await world.register();
    did = issuer.did;
    signer = didKeySigner(did, issuer.key);
    list = await withProof(await statusList(did, `${host.origin}/open`, [8]), signer);
    page = await newVisitor({ ignoreHTTPSErrors: true, timezoneId: 'Pacific/Pago_Pago' });
    await page.goto(world.url);
    await follow(page, 'Verify');
  });
  afterAll(() => Promise.all([world.stop(), host.close()]));

  test('a genuine one gets one green headline, and the JSON-LD code loads only for a file that needs it', async () => {
    const requests = recordRequests(page);
    const other = await world.register({ key: keyPair('secp256k1').read() });
    await field(page, PASTE).fill(await asJwt(diploma(other.did), didKeySigner(other.did, other.key)));
    await press(page, 'Verify');
    await heading(page, 'Genuine');
    expect(requests.join()).not.toContain('rdfc');

    await give(await signed({ name: 'Bachelor of Arts' }));
    await sees(
      page.locator('.verdict.good'),
      'Example College issued “Bachelor of Arts” to Zoë Learner on 2024-06-01.',
    );
    await sees(page.locator('.facts'), '2024-06-01');
    expect(await page.getByRole('list', { name: 'Checks' }).isVisible()).toBe(false);
    expect(requests.join()).toContain('rdfc');
    expect(requests.filter((request) => !request.endsWith(' ') || /Learner|Bachelor/.test(request))).toEqual([]);
    await inspect(page, 'verify-genuine');
  });

  test('the verdict goes as soon as the input changes', async () => {
    await field(page, PASTE).fill('did:web:other.example');
    await page.locator('.verdict').waitFor({ state: 'detached' });
  });

  test("a forged one shows neither its claims nor the college's name", async () => {
    await give({ ...(await signed()), name: 'Doctor of Medicine' });
    await heading(page, 'Not genuine');
    expect(await page.getByRole('main').innerText()).not.toMatch(/Doctor|Example College/);
    await inspect(page, 'verify-forged');
  });

  test('an expired one, a revoked one and one that cannot be checked are told apart', async () => {
    await give(await signed({ validUntil: '2025-01-01T00:00:00Z' }));
    await sees(page.locator('.verdict.caution'), 'It expired on 2025-01-01.');
    await give(await signed({ credentialStatus: statusEntry(`${host.origin}/open`, 8) }));
    await heading(page.locator('.verdict.bad'), 'Revoked');
    await give('%PDF-1.7');
    await sees(page.locator('.verdict.neutral'), 'This is a PDF.');
  });

  test('a list that its host keeps from other sites is taken as a file', async () => {
    const issuer = { id: did, type: ['Profile'], name: 'Grand Famous University' };
    await give(await signed({ issuer, credentialStatus: statusEntry(`${host.origin}/closed`, 9) }));
    await sees(page.locator('.verdict.neutral'), 'CORS');
    await sees(page, /Grand Famous University.*Example College/);
    await inspect(page, 'verify-status-unknown');
    await field(page, 'Status list file').setInputFiles(asFile(list));
    await heading(page, 'Genuine');
    await sees(page, 'dated 2024-06-01');
  });

  test('pasted JSON and a dropped file are verified', async () => {
    await field(page, PASTE).fill(JSON.stringify(await signed({ name: 'Pasted' })));
    await press(page, 'Verify');
    await sees(page, 'issued “Pasted”');
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'dropped.json'));
        return transfer;
      },
      JSON.stringify(await signed({ name: 'Dropped' })),
    );
    await page.locator('h1').dispatchEvent('drop', { dataTransfer });
    await sees(page, 'issued “Dropped”');
  });

  test("an issuer's address is verified, and a name goes to the directory, which may call no other host", async () => {
    await field(page, PASTE).fill(issuerUrl(world.url, did));
    await press(page, 'Verify');
    await heading(page, 'Trusted issuer');

    await field(page, PASTE).fill('Example College');
    const loaded = page.waitForResponse(`${world.url}/?q=Example+College`);
    await press(page, 'Verify');
    expect((await loaded).headers()['content-security-policy']).toContain(`connect-src 'self' ${world.url};`);
    await page.getByRole('link', { name: 'Example College' }).first().waitFor();
  });
});
