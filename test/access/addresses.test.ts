import { workspace } from '../ce/workspace.js';
import { linkIn, type MailServer, startMailServer } from '../stand-ins/mail-server.js';
import { succeeded } from '../support/api.js';
import { FormBrowser } from '../support/form-browser.js';
import { startWorld, type World } from '../support/issuers.js';
import { join, type Person, signIn, signInUrl, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';

const CONTACT = 'help@registry.example';
let mail: MailServer;
let world: World;

beforeAll(async () => {
  mail = await startMailServer();
  world = await startWorld({ env: { ...mail.env, IIR_CONTACT: CONTACT } });
});
afterAll(async () => {
  await world.stop();
  await mail.close();
});

const me = async ({ token }: Person) => succeeded(await world.api('GET', 'me', undefined, token));
const change = ({ token }: Person, body: object) => world.api('PATCH', 'me', body, token);
const confirm = ({ token }: Person, link: string) =>
  world.api('POST', 'me/confirm-address', { token: new URL(link).hash.slice(1) }, token);
const allSent = () => eventually(async () => (await world.registry.sql('SELECT FROM mails')).length === 0);

async function forgot(email: string) {
  const browser = new FormBrowser();
  const { status, html } = await browser.submit(await browser.open(`${world.url}/realms/iir/forgot-password`), {
    email,
  });
  return { status, html };
}

test('a link confirms an address once, and only for the account that it was sent for', async () => {
  const [person, other] = [await signUp(world.url), await signUp(world.url)];
  const letter = await mail.arrival(person.email, /^Confirm/);
  expect(letter).toMatchObject({ from: { address: 'registry@registry.example' }, recipients: [person.email] });
  expect(await me(person)).toMatchObject({ emailConfirmed: false, notices: true });
  const stored = JSON.stringify(await world.registry.sql('SELECT * FROM people'));
  expect(stored).not.toContain(new URL(linkIn(letter)).hash.slice(1));

  expect((await confirm(other, linkIn(letter))).body.code).toBe('link_invalid');
  expect((await confirm(person, linkIn(letter))).status).toBe(204);
  expect((await confirm(person, linkIn(letter))).body.code).toBe('link_invalid');
  expect([(await me(person)).emailConfirmed, (await me(other)).emailConfirmed]).toEqual([true, false]);
});

test('a new link voids the old, an expired one fails, and one address gets three an hour', async () => {
  const person = await signUp(world.url);
  const again = () => world.api('POST', 'me/confirmation-mail', {}, person.token);
  const first = linkIn(await mail.arrival(person.email, /^Confirm/));
  expect((await again()).body).toEqual({ mailed: true });
  await mail.arrival(person.email, /^Confirm/, 2);
  await again();
  expect((await again()).body.code).toBe('rate_limited');
  expect((await confirm(person, first)).status).toBe(410);

  const last = linkIn(await mail.arrival(person.email, /^Confirm/, 3));
  await world.registry.sql('UPDATE people SET confirmation_expires_at = now() WHERE id = $1', [person.id]);
  expect((await confirm(person, last)).status).toBe(410);
});

test('a forgotten password is reset by mail, and the form answers the same for any address', async () => {
  const [confirmed, unconfirmed] = [await mail.signUpConfirmed(world.url), await signUp(world.url)];
  expect((await new FormBrowser().open(signInUrl(world.url))).html).toContain('/realms/iir/forgot-password');

  const addresses = [confirmed.email.toUpperCase(), unconfirmed.email, 'unknown@college.example', '\0'];
  const answers = await Promise.all(addresses.map(forgot));
  expect(answers).toEqual(addresses.map(() => ({ status: 200, html: answers[0]!.html })));
  expect(answers[0]!.html).toContain(CONTACT);

  const browser = new FormBrowser();
  const password = 'a new password of some length';
  await browser.submit(await browser.open(linkIn(await mail.arrival(confirmed.email, /password/))), { password });
  expect((await signIn(world.url, { ...confirmed, password })).id).toBe(confirmed.id);

  const more = await Promise.all([1, 2, 3, 4].map(() => forgot(confirmed.email)));
  expect(more).toEqual(answers);
  await allSent();
  expect(addresses.map((address) => mail.to(address.toLowerCase(), /password/).length)).toEqual([3, 0, 0, 0]);
});

test('a change of address takes the password, voids open links and tells the old address', async () => {
  const [person, other] = [await mail.signUpConfirmed(world.url), await signUp(world.url)];
  await forgot(person.email);
  const reset = linkIn(await mail.arrival(person.email, /password/));
  const [email, currentPassword] = ['moved@college.example', person.password];

  expect((await change(person, { email })).body).toMatchObject({ code: 'invalid_request', field: 'currentPassword' });
  expect((await change(person, { email, currentPassword: 'wrong' })).body.code).toBe('wrong_password');
  expect((await change(person, { email: other.email, currentPassword })).body.code).toBe('conflict');
  expect(await me(person)).toMatchObject({ email: person.email, emailConfirmed: true });

  const changed = await change(person, { name: 'New Name', email: 'Moved@College.example', currentPassword });
  expect(changed.body).toMatchObject({ name: 'New Name', email, emailConfirmed: false });
  expect((await fetch(reset)).status).toBe(410);
  expect((await mail.arrival(person.email, /was changed/)).text).toContain(email);
  expect((await signIn(world.url, { ...person, email })).id).toBe(person.id);

  const link = linkIn(await mail.arrival(email, /^Confirm/));
  await change(person, { email: 'registrar@famous.example', currentPassword });
  expect((await confirm(person, link)).status).toBe(410);
  expect((await mail.arrival(email, /was changed/)).text).not.toContain('famous');
});

test('an invitation goes to one address, and to no one more than three times an hour', async () => {
  const ctid = await world.addOrganization({ name: '<b>Bold</b> College' });
  const admin = await signUp(world.url);
  await join(world.registry, admin, ctid, 'admin');
  const invite = (email: string) => world.api('POST', `organizations/${ctid}/invitations`, { email }, admin.token);

  const { body } = await invite('colleague@college.example');
  const letter = await mail.arrival('colleague@college.example', /invited/);
  expect(body).toMatchObject({ mailed: true, label: 'colleague@college.example', link: linkIn(letter) });
  expect(letter.subject).toBe('You are invited to join <b>Bold</b> College');
  expect(letter.html).toBeUndefined();

  for (const list of ['a@one.example, b@two.example', 'a@one.example\r\nBcc: b', '<a@one.example>'])
    expect((await invite(list)).body).toMatchObject({ code: 'invalid_request', field: 'email' });
  const statuses = [];
  for (const tag of [1, 2, 3]) statuses.push((await invite(`Colleague+${tag}@college.example`)).status);
  expect(statuses).toEqual([201, 201, 429]);
  expect((await world.api('GET', `organizations/${ctid}/invitations`)).body.items).toHaveLength(3);
});

test('a refusal that sends you to an operator says where to find one', async () => {
  const { token } = await signUp(world.url);
  expect((await world.api('GET', 'people', undefined, token)).body.detail).toMatch(`Ask one. Contact: ${CONTACT}`);
  expect((await world.api('GET', 'issuers/did:web:none.example')).body.detail).not.toContain(CONTACT);
  expect((await world.api('GET', 'sign-in')).body).toMatchObject({ mail: true, contact: CONTACT });
});

test('so do the refusals of a DID that is taken, and of a suspended row in a spreadsheet', async () => {
  const { ctid, did, key } = await world.register();
  await expect(world.register({ key })).rejects.toThrow(`register it. Contact: ${CONTACT}`);

  succeeded(await world.api('POST', `issuers/${did}/suspend`, { reason: 'policy' }));
  const { ce, write } = workspace({ CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken });
  const keyFile = write('issuer.key', key.keyObject.export({ format: 'pem', type: 'pkcs8' }));
  const csv = write('in.csv', `CTID,DID,PrivateKeyFile\n${ctid},${did},${keyFile}\n`);
  const { stdout } = await ce(['iir', 'challenge', 'bulk-sign', '--csv', csv, '--json']);
  expect(JSON.parse(stdout).failures).toMatchObject([{ error: `This DID is suspended. Contact: ${CONTACT}` }]);
});

test('without a mail server nothing is queued, and links are passed on by hand', async () => {
  await allSent();
  await world.registry.restart({ env: { IIR_SMTP_URL: undefined } });
  const [person, ctid] = [await signUp(world.url), await world.addOrganization()];

  const invited = await world.api('POST', `organizations/${ctid}/invitations`, { email: 'a@college.example' });
  expect(invited.body).toMatchObject({ mailed: false, link: expect.stringContaining('/invitation#') });
  expect((await world.api('POST', 'me/confirmation-mail', {}, person.token)).body).toEqual({ mailed: false });
  expect((await change(person, { email: 'b@college.example', currentPassword: person.password })).status).toBe(200);
  expect((await new FormBrowser().open(signInUrl(world.url))).html).toMatch(/Ask an operator.*help@registry\.example/);
  expect(await world.registry.sql('SELECT FROM mails')).toEqual([]);
});
