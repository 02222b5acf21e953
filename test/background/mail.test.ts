import { didKeyOf, signProof } from '@app/did';
import { startDidHost } from '../stand-ins/did-host.js';
import { type MailServer, startMailServer } from '../stand-ins/mail-server.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';

const NOTICE = /^(?!Confirm)/;
let mail: MailServer;
let world: World;

beforeAll(async () => {
  mail = await startMailServer();
  world = await startWorld({ env: mail.env });
});
afterAll(async () => {
  await world.stop();
  await mail.close();
});

const post = async (path: string, body: object = {}, token?: string) =>
  succeeded(await world.api('POST', path, body, token));
const attention = async (token?: string) => succeeded(await world.api('GET', 'me/attention', undefined, token)).items;
const allSent = () =>
  eventually(async () => (await world.registry.sql('SELECT FROM notices UNION SELECT FROM mails')).length === 0);

async function adminOf(ctid: string): Promise<Person> {
  const admin = await mail.signUpConfirmed(world.url);
  await join(world.registry, admin, ctid, 'admin');
  return admin;
}

test('operators hear of requests, and requesters of the decision', async () => {
  const [operator, requester] = [await mail.signUpConfirmed(world.url), await mail.signUpConfirmed(world.url)];
  const unconfirmed = await signUp(world.url);
  for (const person of [operator, unconfirmed]) await makeOperator(world.registry, person);
  const ask = (name: string) =>
    post('organizations', { ctid: world.addRecord({ name }), legalName: 'College, Inc.' }, requester.token);

  const first = await ask('جامعة \u202eExample');
  expect((await mail.arrival(operator.email, /^A request waits/)).text).toContain(
    `- \u2068جامعة Example\u2069 (${first.ctid})`,
  );
  const second = await ask('Second College');
  expect(await attention(operator.token)).toEqual([{ kind: 'requests_waiting', count: 2 }]);
  expect(await attention(requester.token)).toEqual([]);

  await post(`onboarding-requests/${first.id}/approve`);
  await post(`onboarding-requests/${second.id}/decline`, { note: 'Call us.\r\n\r\nhttps://evil.example <b>now</b>' });
  expect((await mail.arrival(requester.email, /was approved$/)).text).toContain(`/register?ctid=${first.ctid}`);
  expect((await mail.arrival(requester.email, /^Your request for Second College was declined$/)).text).toContain(
    "The operator's note: Call us. https://evil.example <b>now</b>\n",
  );
  expect(await attention(requester.token)).toMatchObject([
    { kind: 'no_issuer', ctid: first.ctid },
    { kind: 'request_declined', name: 'Second College' },
  ]);
  await allSent();
  expect(mail.to(unconfirmed.email, NOTICE)).toEqual([]);
});

test('the maker of a signing link hears that it was used', async () => {
  const ctid = await world.addOrganization();
  const maker = await mail.signUpConfirmed(world.url);
  await join(world.registry, maker, ctid);
  const key = newKey();
  const did = didKeyOf(key.publicKeyJwk);
  const { link } = await post(`organizations/${ctid}/signing-links`, { did }, maker.token);

  const token = new URL(link).hash.slice(1);
  const { challenges } = succeeded(await world.api('POST', 'signing-links/open', { token }, null));
  succeeded(await world.api('POST', 'signing-links/complete', { token, jwts: [signProof(challenges[0], key)] }, null));
  const { text } = await mail.arrival(maker.email, /^Your signing link was used/);
  expect(text).toContain(`${did} is registered`);
  expect(text).not.toContain(token);
});

test('admins who want notices hear of each kind of change, without its private note', async () => {
  const ctid = await world.addOrganization({ name: 'Told College' });
  const [admin, silent, member] = [await adminOf(ctid), await adminOf(ctid), await mail.signUpConfirmed(world.url)];
  await join(world.registry, member, ctid);
  succeeded(await world.api('PATCH', 'me', { notices: false }, silent.token));
  const { token } = member;

  const host = await startDidHost();
  const [did, first, second] = [host.did('college'), newKey(), newKey()];
  host.serve(did, documentWith(did, { first, second }));
  await world.register({ ctid, did, key: first, token });
  await world.register({ ctid, did, key: second, token });
  await host.close();
  const sharer = await world.register({ ctid, key: first, token });
  await post(issuerPath(did, 'remove-key'), { thumbprint: first.thumbprint, reason: 'compromised' }, token);
  await post(issuerPath(did, 'revoke'), { reason: 'retired', note: 'a private note' }, token);
  await post(issuerPath(sharer.did, 'suspend'), { reason: 'policy', note: 'a private note' });
  await post(`organizations/${ctid}/suspend`, { reason: 'policy' });
  expect(await attention(token)).toEqual([
    { kind: 'organization_suspended', ctid, name: 'Told College', count: 1 },
    { kind: 'warnings', ctid, name: 'Told College', count: 1 },
  ]);

  await world.registry.restart({ clockOffsetSeconds: 30 });
  await allSent();
  const told = mail.to(admin.email, /^Told College: /).map(({ text }) => text);
  for (const part of [
    `A key was added:\n- ${did}`,
    `A key was removed:\n- ${did} (reason: compromised)`,
    `A DID was revoked:\n- ${did} (reason: retired)`,
    `A DID has a warning:\n- ${sharer.did}: Another issuer gave up the key`,
    `A DID was suspended:\n- ${sharer.did} (reason: policy)`,
    'The organization was suspended',
    'registered:',
  ])
    expect(told.join()).toContain(part);
  expect(told.join()).not.toContain('a private note');
  expect([...mail.to(silent.email, NOTICE), ...mail.to(member.email, NOTICE)]).toEqual([]);
});

test('an upload in several batches sends one summary for each organization, across a restart', async () => {
  const ctids = [await world.addOrganization({ name: 'One' }), await world.addOrganization({ name: 'Two' })];
  const admins = [await adminOf(ctids[0]!), await adminOf(ctids[1]!)];

  for (let batch = 0; batch < 3; batch += 1) {
    const keys = Array.from({ length: 40 }, newKey);
    const rows = keys.map((key, index) => ({ ctid: ctids[index % 2], did: didKeyOf(key.publicKeyJwk) }));
    const { results } = await post('batches/challenges', { rows });
    const proofs = keys.map((key, index) => ({ jwt: signProof(results[index].value.challenges[0], key) }));
    await post('batches/proofs', { rows: proofs });
    await post('batches/issuers', { rows });
  }
  await world.registry.restart({ clockOffsetSeconds: 60 });
  await allSent();

  expect(admins.map(({ email }) => mail.to(email, NOTICE).map(({ subject }) => subject))).toEqual([
    ['One: 60 DIDs were registered'],
    ['Two: 60 DIDs were registered'],
  ]);
  expect(mail.to(admins[0]!.email, NOTICE)[0]!.text).toContain('- and 50 more');
});

test('a mail server that is down loses nothing, and operators see it', async () => {
  await mail.close();
  const person = await signUp(world.url);
  const failing = { kind: 'mail_failing', count: 1, detail: expect.stringContaining('ECONNREFUSED') };
  await eventually(async () => (await attention()).some(({ kind }: typeof failing) => kind === failing.kind));
  expect(await attention()).toContainEqual(failing);
  expect(JSON.stringify(await world.registry.sql('SELECT * FROM mails'))).not.toMatch(/confirm-address|college/);

  await mail.open();
  await mail.confirm(world.url, person);
  await allSent();
  expect(mail.to(person.email)).toHaveLength(1);
});

test('a mailbox that does not exist is not tried again, and holds up no other', async () => {
  await signUp(world.url, { email: 'nobody@college.example' });
  await mail.signUpConfirmed(world.url);
  await eventually(async () => (await world.registry.sql('SELECT FROM mails WHERE due_at IS NULL')).length === 1);
  expect(await attention()).toContainEqual({ kind: 'mail_refused', count: 1, detail: expect.stringContaining('550') });
});
