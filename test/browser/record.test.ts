import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld } from '../support/issuers.js';
import { makeOperator, signUp } from '../support/people.js';
import { describeInBrowser } from './chromium.js';
import { because, confirm, field, issuerUrl, sees, signedInAs } from './gestures.js';
import { inspect } from './inspect.js';

describeInBrowser("a DID's past on its page", () => {
  test('is drawn and told in words, and an id that named two keys makes the page ask which', async () => {
    const [world, host] = await Promise.all([startWorld(), startDidHost()]);
    const [alpha, beta] = await Promise.all(
      ['Alpha College', 'Beta Institute'].map((name) => world.addOrganization({ name })),
    );
    const [did, keys] = [host.did(), [newKey(), newKey(), newKey()]];
    for (const [index, key] of keys.entries()) {
      host.serve(did, documentWith(did, { 'key-1': key }));
      await world.register({ ctid: index === 0 ? alpha : beta, did, key, restore: true });
      if (index === 0) succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason: 'superseded' }));
    }
    const operator = await signUp(world.url);
    await makeOperator(world.registry, operator);
    const page = await signedInAs(operator, `${world.url}/organizations`);
    await page.goto(issuerUrl(world.url, did));

    const timeline = page.getByRole('region', { name: 'Timeline' });
    await sees(timeline, 'Yes, for Beta Institute.');
    expect(await timeline.locator('li bdi').allInnerTexts()).toEqual([
      'Held by Alpha College',
      'Held by Beta Institute',
      'Revoked',
      ...keys.map(() => 'Key #key-1'),
    ]);
    await field(timeline, 'Was it authorized on').fill('2024-05-31');
    await sees(timeline, 'Yes, for Alpha College.');

    await confirm(page, 'Remove key', 'Remove key', async (dialog) => {
      await dialog.getByRole('radio', { name: keys[1].thumbprint }).check();
      await because('Compromised')(dialog);
    });
    await sees(timeline, 'compromised');
    await inspect(page, 'issuer-moved');
    const issuer = succeeded(await world.api('GET', issuerPath(did)));
    expect(issuer).toMatchObject({
      keys: [{ thumbprint: keys[2].thumbprint }],
      retiredKeys: [{ thumbprint: keys[1].thumbprint, reason: 'compromised' }],
      earlierKeys: [{ thumbprint: keys[0].thumbprint, ctid: alpha }],
    });
    await Promise.all([world.stop(), host.close()]);
  });
});
