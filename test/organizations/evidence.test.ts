import { type MailServer, startMailServer } from '../stand-ins/mail-server.js';
import { succeeded } from '../support/api.js';
import { runCe } from '../support/ce.js';
import { startWorld, type World } from '../support/issuers.js';
import { type Person, signUp } from '../support/people.js';

let mail: MailServer;
let world: World;
let registrar: Person;

beforeAll(async () => {
  mail = await startMailServer();
  world = await startWorld({ env: mail.env });
  registrar = await mail.signUpConfirmed(world.url, { email: 'registrar@staff.alder.ac.uk' });
  for (const name of ['Harvard University', 'University of Ohio', 'Université de Montréal', 'Bates College'])
    await world.addOrganization({ name });
});
afterAll(async () => {
  await world.stop();
  await mail.close();
});

const newest = async (token?: string) =>
  succeeded(await world.api('GET', 'onboarding-requests?limit=1', undefined, token)).items[0];

async function evidenceOf({ token }: Person, name: string, legalName?: string, record = {}) {
  const ctid = world.addRecord({ name, record: { 'ceterms:subjectWebpage': 'https://www.alder.ac.uk/', ...record } });
  succeeded(await world.api('POST', 'organizations', { ctid, legalName }, token));
  return (await newest()).evidence;
}

test('an operator, and only an operator, sees what speaks for and against a request', async () => {
  const record = { 'ceterms:legalName': { en: 'Alder College Trust' } };
  expect(await evidenceOf(registrar, 'Alder College', undefined, record)).toEqual({
    addressConfirmed: true,
    addressMatch: 'matches',
    legalName: 'same',
    recordLegalName: 'Alder College Trust',
    likeNames: [],
  });
  expect(await newest(registrar.token)).not.toHaveProperty('evidence');

  const stranger = await signUp(world.url, { email: 'alder.registrar@gmail.com' });
  expect(await evidenceOf(stranger, 'Alder College', 'Harvard University', record)).toMatchObject({
    addressConfirmed: false,
    addressMatch: 'free_mail',
    legalName: 'differs',
    likeNames: [{ name: 'Harvard University' }],
  });
  const env = { CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken };
  const [, doubtful, sound] = (await runCe(['iir', 'request', 'list'], { env })).stdout.split('\n');
  expect(doubtful).toMatch(/address unconfirmed; address not of .*; legal name not .*; name like Harvard University/);
  expect(sound.trimEnd()).toMatch(/registrar@staff\.alder\.ac\.uk[ -]*$/);
  expect((await evidenceOf(stranger, 'Alder College', 'Alder')).legalName).toBe('not_in_record');
  await world.registry.sql("UPDATE onboarding_requests SET record = record - 'recordLegalName'");
  expect((await newest()).evidence.legalName).toBe('unknown');
});

test.each([
  ['Harverd University', ['Harvard University']],
  ['Hаrvard University', ['Harvard University']],
  ['The Harvard University Extension', ['Harvard University']],
  ['UNIVERSITE DE MONTREAL', ['Université de Montréal']],
  ['University of Utah', []],
  ['Boston College', []],
])('%s is like %j', async (name, expected) => {
  const { likeNames } = await evidenceOf(registrar, name, name);
  expect(likeNames.map((like: { name: string }) => like.name)).toEqual(expected);
});
