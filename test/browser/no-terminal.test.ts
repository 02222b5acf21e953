import type { Page } from 'playwright-core';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { linkIn, type MailServer, startMailServer } from '../stand-ins/mail-server.js';
import { startSearchApi } from '../stand-ins/search-api.js';
import { startWorld, type World } from '../support/issuers.js';
import { makeOperator, type Person } from '../support/people.js';
import { describeInBrowser, newVisitor } from './chromium.js';
import {
  askForOrganization,
  confirm,
  createAccount,
  field,
  fillCredentials,
  follow,
  heading,
  issuerUrl,
  press,
  sees,
  signedInAs,
  takeSecret,
} from './gestures.js';
import { inspect } from './inspect.js';
import { expectNoKeyIn, makeDidKey, recordAllRequests, signInBrowser } from './sign-page.js';

const NAME = 'Harborview College';
const CONTACT = 'help@registry.example';
const REGISTRAR = { name: 'Robin Registrar', email: 'robin@harborview.example', password: 'a long enough passphrase' };

// Each test goes on from where the one before it stopped. No page is reloaded to see what someone else did.
describeInBrowser('a registrar gets to a verified issuer with a browser and a mailbox', () => {
  let mail: MailServer;
  let searchApi: Awaited<ReturnType<typeof startSearchApi>>;
  let world: World;
  let olga: Person;
  let operator: Page;
  let registrar: Page;
  let requests: string[];
  let ctid: string;
  let did: string;

  beforeAll(async () => {
    [mail, searchApi] = await Promise.all([startMailServer(), startSearchApi()]);
    world = await startWorld({ env: { ...mail.env, ...searchApi.env, IIR_CONTACT: CONTACT } });
    ctid = world.addRecord({ name: NAME, record: { 'ceterms:subjectWebpage': 'https://www.harborview.example' } });
    searchApi.add(organizationRecord(ctid, NAME));
    olga = await mail.signUpConfirmed(world.url, { name: 'Olga Operator' });
    await makeOperator(world.registry, olga);
    [operator, registrar] = await Promise.all([signedInAs(olga, `${world.url}/operator`), newVisitor()]);
    requests = recordAllRequests(registrar);
  });
  afterAll(async () => {
    await world?.stop();
    await Promise.all([mail?.close(), searchApi?.close()]);
  });

  test('a new account finds the organization by its name, and asks for it', async () => {
    await registrar.goto(world.url);
    await follow(registrar, 'My Organizations');
    await createAccount(registrar, REGISTRAR);
    await sees(registrar, 'Confirm your e-mail address.');
    await inspect(registrar, 'newcomer');
    await askForOrganization(registrar, NAME, 'Harborview College, Inc.');
    await sees(registrar.getByRole('main'), `Contact: ${CONTACT}`);
  });

  test('the link in the mail confirms the address', async () => {
    await registrar.goto(linkIn(await mail.arrival(REGISTRAR.email, /^Confirm/)));
    await sees(registrar, REGISTRAR.email);
    await inspect(registrar, 'confirm-address');
    await press(registrar, 'Confirm address');
    await sees(registrar, 'Waiting for approval');
    await registrar.getByText('Confirm your e-mail address.').waitFor({ state: 'detached' });
  });

  test('the operator is told, sees the evidence, and approves', async () => {
    await operator.goto(linkIn(await mail.arrival(olga.email, /^A request waits/)));
    await sees(operator, '1 request waits for approval');
    await sees(operator, 'The address is confirmed.');
    await sees(operator, 'The address is at the domain of the record’s website.');
    await inspect(operator, 'operator-overview');
    await confirm(operator, 'Approve', 'Approve request');
    await sees(operator, 'Nothing waits.');
  });

  test('the approval comes by mail, and shows on the page that is open', async () => {
    await mail.arrival(REGISTRAR.email, /was approved$/);
    await sees(registrar, `${NAME} is approved, and has no DID yet`);
    await heading(registrar, NAME);
    expect(await registrar.getByText('Waiting for approval').count()).toBe(0);
    await inspect(registrar, 'dashboard-approved');
  });

  test('the signing page makes a key and signs, and no request holds that key', async () => {
    await follow(registrar, 'Register its first DID');
    const made = await makeDidKey(registrar);
    ({ did } = made);
    await signInBrowser(registrar, made.keyFile);
    await sees(registrar, /^Verified$/);
    await press(registrar, 'Submit registration');
    await registrar.waitForURL(issuerUrl(world.url, did));

    for (const path of ['/sign', '/api/v1/proofs', '/api/v1/issuers']) expect(requests.join()).toContain(path);
    expectNoKeyIn(requests.join() + world.registry.output(), made.keyFile);
  });

  test('anyone can verify the issuer', async () => {
    const visitor = await newVisitor();
    await visitor.goto(`${world.url}/verify?sub=${did}`);
    await heading(visitor, 'Trusted issuer');
    await sees(visitor, NAME);
  });

  test('a colleague is invited by address', async () => {
    await registrar.goto(`${world.url}/organizations/${ctid}/members`);
    await press(registrar, 'Invite someone');
    await field(registrar, 'E-mail address (optional)').fill('casey@harborview.example');
    const link = await takeSecret(registrar, 'Send invitation');
    expect(linkIn(await mail.arrival('casey@harborview.example', /./))).toBe(link);
  });

  test('a suspension shows with its reason, and with where to turn', async () => {
    await world.api('POST', `issuers/${did}/suspend`, { reason: 'policy' });
    await registrar.goto(`${world.url}/register?ctid=${ctid}&did=${did}`);
    await sees(registrar.getByRole('alert'), `Contact: ${CONTACT}`);

    await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' });
    await follow(registrar, 'My Organizations');
    await sees(registrar, `${NAME} is suspended`);
    await sees(registrar.getByRole('main'), `until an operator reinstates it. Contact: ${CONTACT}`);
    await inspect(registrar, 'dashboard-suspended');
  });

  test('a forgotten password is set anew with no operator', async () => {
    const visitor = await newVisitor();
    await visitor.goto(world.url);
    await press(visitor, 'Sign in');
    await follow(visitor, 'Forgot your password?');
    await heading(visitor, 'Forgot your password?');
    await inspect(visitor, 'forgot-password');
    await field(visitor, 'E-mail address').fill(REGISTRAR.email);
    await press(visitor, 'Send link');
    await sees(visitor, `Contact: ${CONTACT}`);

    await visitor.goto(linkIn(await mail.arrival(REGISTRAR.email, /password/i)));
    await field(visitor, 'New password').fill('quite another passphrase');
    await inspect(visitor, 'reset-password');
    await press(visitor, 'Set password');
    await visitor.goto(`${world.url}/account`);
    await press(visitor.getByRole('main'), 'Sign in');
    await fillCredentials(visitor, { ...REGISTRAR, password: 'quite another passphrase' });
    await press(visitor, 'Sign in');
    await sees(visitor, 'Send me notices');
  });

  test('a person changes their name and address, and switches notices off', async () => {
    await follow(operator, 'Account');
    await confirm(operator, 'Change name', 'Save name', (dialog) => field(dialog, 'Name').fill('Olga Other'));
    await sees(operator, 'Olga Other');
    await confirm(operator, 'Change address', 'Save address', async (dialog) => {
      await field(dialog, 'New e-mail address').fill('olga@registry.example');
      await field(dialog, 'Your password').fill(olga.password);
    });
    await sees(operator, 'Until you open the link that confirms olga@registry.example');
    await operator.getByRole('checkbox', { name: /^Send me notices/ }).click();
    await sees(operator, 'Notices are off.');
    await inspect(operator, 'account-with-mail');
  });
});
