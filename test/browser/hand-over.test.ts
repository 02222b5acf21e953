import { writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { generateKey } from '@app/did';
import type { Page } from 'playwright-core';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { join, signUp } from '../support/people.js';
import { scratchFolder } from '../support/server-process.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import {
  confirm,
  field,
  follow,
  heading,
  issuerUrl,
  press,
  registerUrl,
  row,
  sees,
  signChallenge,
  signedInAs,
  takeSecret,
} from './gestures.js';
import { inspect } from './inspect.js';
import { expectNoKeyIn, recordAllRequests, signInBrowser } from './sign-page.js';

describeInBrowser('handing the signing over', () => {
  let world: World;
  let host: DidHost;
  let ctid: string;
  let registrar: Page;
  let holder: Page;

  beforeAll(async () => {
    [world, host] = await Promise.all([startWorld(), startDidHost()]);
    ctid = await world.addOrganization({ name: 'Harborview College' });
    const person = await signUp(world.url, { name: 'Robin Example' });
    await join(world.registry, person, ctid);
    [registrar, holder] = await Promise.all([signedInAs(person, registerUrl(world.url, ctid)), newVisitor()]);
  });
  afterAll(() => Promise.all([world?.stop(), host?.close()]));

  test("someone without an account signs by a link, and the registrar's wizard goes on by itself", async () => {
    const { did, keyFile: saved } = generateKey();
    const keyFile = joinPath(scratchFolder(), 'issuer.key');
    writeFileSync(keyFile, saved);

    await registrar.goto(registerUrl(world.url, ctid, did));
    await press(registrar, 'Hand it over');
    await field(registrar, 'Valid From').fill('2026-05-31');
    await inspect(registrar, 'hand-over-dialog');
    const link = await takeSecret(registrar, 'Create link');
    await sees(registrar, 'Waiting for the key’s holder');
    await inspect(registrar, 'hand-over-waiting');

    const requests = recordAllRequests(holder);
    await holder.goto(link);
    await sees(holder, 'Harborview College wants to register a DID');
    await sees(holder, 'From May 31, 2026');
    await sees(holder, `ce iir register --link '${link}'`);
    await inspect(holder, 'hand-over');
    await signInBrowser(holder, keyFile);
    await heading(holder, 'The DID is registered');
    await inspect(holder, 'hand-over-done');

    expectNoKeyIn(requests.join(), keyFile);
    const addresses = requests.map((request) => request.split(/[# ]/)[0]);
    expect(addresses.join() + world.registry.output()).not.toContain(new URL(link).hash.slice(1));
    expect((await world.api('GET', issuerPath(did))).body).toMatchObject({ status: 'active', validFrom: '2026-05-31' });

    await registrar.waitForURL(issuerUrl(world.url, did));
    await sees(registrar, 'The DID is registered.');
    await registrar.goto(`${world.url}/organizations/${ctid}`);
    await sees(registrar, /Your link was signed on .*, which registered the DID/);
    await follow(registrar, 'Event log');
    await sees(row(registrar, 'Registration completed by a signing link'), 'Signing link of Robin Example');

    await holder.reload();
    await sees(holder, 'The registration was completed with this link.');
  });

  test('a link is withdrawn, and another finishes with a pasted proof of one of two keys', async () => {
    const [did, one] = [host.did(), newKey()];
    host.serve(did, documentWith(did, { one, two: newKey() }));
    async function handOver(): Promise<string> {
      await registrar.goto(registerUrl(world.url, ctid, did));
      await press(registrar, 'Hand it over');
      const link = await takeSecret(registrar, 'Create link');
      await registrar.goto(`${world.url}/organizations/${ctid}`);
      await sees(registrar, 'Waiting for the key’s holder');
      return link;
    }

    const withdrawn = await handOver();
    await inspect(registrar, 'hand-over-list');
    await confirm(row(registrar, 'Waiting for the key’s holder'), 'Withdraw', 'Withdraw');
    await holder.goto(withdrawn);
    await sees(holder, 'The organization withdrew this link.');

    await holder.goto(await handOver());
    const panel = holder.getByRole('group', { name: 'Challenge for #one' });
    await panel.getByText('Sign elsewhere, and paste the result').click();
    for (const key of [newKey(), one]) {
      await field(panel, 'Signed JWT').fill(await signChallenge(panel, key));
      await press(panel, 'Use this signature');
      await press(holder, 'Finish with 1 of 2 keys');
      if (key === one) break;
      await holder.getByRole('alert').waitFor();
      await inspect(holder, 'hand-over-two-keys');
    }
    await heading(holder, 'The DID is registered');
    await row(registrar, did).getByText('Completed').waitFor();
  });
});
