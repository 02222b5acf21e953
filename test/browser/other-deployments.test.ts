import { OUTSIDE_CLIENT_ID, startOidcProvider } from '../stand-ins/oidc-provider.js';
import { type Registry, startRegistry } from '../support/registry.js';
import { freePort } from '../support/server-process.js';
import { eventually } from '../support/wait.js';
import { describeInBrowser, newVisitor, PLAIN_HTTP_HOST } from './chromium.js';
import { createAccount, follow, heading, press, sees } from './gestures.js';

describeInBrowser('the portal in other deployments', () => {
  let registry: Registry | undefined;
  afterEach(() => registry?.stop());

  test('on plain http, where browsers offer no Web Crypto, people sign in and copy, from any address', async () => {
    const PORT = String(await freePort());
    const publicUrl = `http://${PLAIN_HTTP_HOST}:${PORT}`;
    registry = await startRegistry({ env: { PORT, IIR_PUBLIC_URL: publicUrl } });
    const page = await newVisitor();
    await page.goto(registry.url);
    await press(page, 'Sign in');
    await page.waitForURL(`${publicUrl}/organizations`);
    expect(await page.evaluate(() => isSecureContext)).toBe(false);

    await createAccount(page, {
      name: 'Pat Plain',
      email: 'pat@college.example',
      password: 'a long enough passphrase',
    });
    await follow(page, 'Account');
    await sees(page, 'Pat Plain');
    await press(page, 'Copy command');
    await sees(page, 'Copied');

    await page.goto(`${publicUrl}/verify?sub=did:web:college.example`);
    await sees(page, 'HTTPS or localhost');
  });

  test('with an outside provider, the first-operator link works and no password is offered', async () => {
    const PORT = String(await freePort());
    const provider = await startOidcProvider(`http://localhost:${PORT}/signed-in`);
    try {
      registry = await startRegistry({
        env: { PORT, IIR_OIDC_ISSUER: provider.issuer, IIR_OIDC_CLIENT_ID: OUTSIDE_CLIENT_ID },
      });
      const page = await newVisitor();
      await page.goto(await eventually(() => /http\S+\/invitation#[\w-]+/.exec(registry!.output())![0]));
      await press(page.getByRole('main'), 'Sign in');
      await press(page, 'Accept invitation');
      await heading(page, 'Operator');

      await follow(page, 'Account');
      await sees(page, 'Outside visitor');
      expect(await page.getByText(/password/i).count()).toBe(0);
    } finally {
      await provider.close();
    }
  });
});
