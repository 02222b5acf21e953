import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { didKeyOf } from '@app/did';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { issuerPath } from '../support/api.js';
import { newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { scratchFolder } from '../support/server-process.js';
import { expectRefusal } from '../registration/stored-state.js';

let world: World;
let folder: string;
beforeAll(async () => {
  folder = await scratchFolder();
  world = await startWorld({ env: { IIR_ORGANIZATIONS_DIR: folder } });
});
afterAll(() => world.stop());

const onboard = (body: object) => world.api('POST', 'organizations', body);
const statusOf = async (did: string) => (await world.api('GET', issuerPath(did))).body.status;

describe('the organization rule', () => {
  test("the legal name given wins, the record's is next, and with neither it is asked for", async () => {
    const record = { 'ceterms:legalName': { en: 'Recorded, Inc.' } };
    expect((await onboard({ ctid: world.addRecord({ record }), legalName: 'Given, Inc.' })).body.legalName).toBe(
      'Given, Inc.',
    );
    expect((await onboard({ ctid: world.addRecord({ record }), legalName: ' ' })).body.legalName).toBe(
      'Recorded, Inc.',
    );
    await expectRefusal(
      world,
      ['POST', 'organizations', { ctid: world.addRecord() }],
      'legal_name_required',
      /legal name/,
    );
  });

  test.each([
    [{}, 'ctid_required', /ctid is missing/],
    [{ ctid: ' ' }, 'ctid_required', /not a CTID/],
    [{ ctid: 'ce-123' }, 'ctid_invalid', /8-4-4-4-12/],
    [{ ctid: 7 }, 'ctid_invalid', /wrong type/],
    [{ ctid: newCtid(), legalName: 'A\0B' }, 'issuer_invalid', /legalName holds/],
    [{ ctid: newCtid(), legalName: 'A\ud800' }, 'issuer_invalid', /broken Unicode/],
  ])('%j is refused', (body, code, cause) => expectRefusal(world, ['POST', 'organizations', body], code, cause));

  test('a CTID of something else than an organization is refused', async () => {
    const ctid = world.addRecord({ record: { '@type': 'ceterms:BachelorDegree' } });
    await expectRefusal(
      world,
      ['POST', 'organizations', { ctid, legalName: 'X' }],
      'not_an_organization',
      /BachelorDegree/,
    );
  });

  test('an organization that is not onboarded gets no challenge', async () => {
    const request = { ctid: world.addRecord(), did: didKeyOf(newKey().publicKeyJwk) };
    await expectRefusal(world, ['POST', 'challenges', request], 'organization_not_approved', /not onboarded/);
  });

  test('concurrent and repeated onboarding makes one organization, and never replaces its legal name', async () => {
    const ctid = world.addRecord();
    const answers = await Promise.all(Array.from({ length: 8 }, () => onboard({ ctid, legalName: 'First' })));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(7).fill(200), 201]);
    await expectRefusal(
      world,
      ['POST', 'organizations', { ctid, legalName: 'Second' }],
      'organization_exists',
      /"First"/,
    );
  });

  test('the folder is looked in first, also for a file that is added later, and an unreadable file is named', async () => {
    const ctid = world.addRecord({ name: 'From the Credential Registry' });
    writeFileSync(
      join(folder, 'any name.json'),
      `\ufeff${JSON.stringify(organizationRecord(ctid.toUpperCase(), 'From the folder'))}`,
    );
    expect((await onboard({ ctid, legalName: 'X' })).body.name).toBe('From the folder');
    writeFileSync(join(folder, 'broken.json'), '{');
    await expectRefusal(world, ['POST', 'organizations', { ctid: newCtid() }], 'record_not_found', /broken\.json/);
  });
});

test("an organization's suspension takes its issuers with it, and leaves their own suspensions alone", async () => {
  const { ctid, did, key } = await world.register();
  const alsoSuspended = (await world.register({ ctid })).did;
  await world.api('POST', issuerPath(alsoSuspended, 'suspend'), { reason: 'policy' });

  expect((await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' })).body.status).toBe(
    'suspended',
  );
  expect(await statusOf(did)).toBe('suspended');
  await expectRefusal(world, ['POST', 'challenges', { ctid, did }], 'organization_suspended', /reinstate/);
  await expectRefusal(world, ['POST', issuerPath(did, 'reinstate')], 'conflict', /with its organization/);

  await world.api('POST', `organizations/${ctid}/reinstate`);
  expect([await statusOf(did), await statusOf(alsoSuspended)]).toEqual(['active', 'suspended']);
  expect((await world.challengeFor(ctid, did, key)).ctid).toBe(ctid);
});

test("a DID cannot escape its organization's suspension by being revoked and registered elsewhere", async () => {
  const { ctid, did, key } = await world.register();
  const other = await world.addOrganization();
  await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' });
  await world.api('POST', issuerPath(did, 'revoke'), { reason: 'retired' });
  await world.prove(other, did, key);
  const restoring = { ctid: other, did, restore: true };
  await expectRefusal(world, ['POST', 'issuers', restoring], 'did_suspended', /with the organization/);

  await world.api('POST', `organizations/${ctid}/reinstate`);
  expect((await world.api('POST', 'issuers', restoring)).body.status).toBe('active');
});

test('no registration slips past a concurrent suspension of its organization', async () => {
  const ctid = await world.addOrganization();
  const keys = Array.from({ length: 10 }, newKey);
  for (const key of keys) await world.prove(ctid, didKeyOf(key.publicKeyJwk), key);
  const calls = keys.map((key) => () => world.api('POST', 'issuers', { ctid, did: didKeyOf(key.publicKeyJwk) }));
  calls.splice(5, 0, () => world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' }));
  await Promise.all(calls.map((call) => call()));
  expect((await world.api('GET', `issuers?ctid=${ctid}`)).body.items).toEqual([]);
});

test("a new legal name reaches the organization's issuers, their history and the search", async () => {
  const { ctid, did } = await world.register();
  await world.api('PATCH', `organizations/${ctid}`, { legalName: 'Quillfeather Trust' });
  const { body } = await world.api('GET', issuerPath(did));
  expect(body.history.at(-1)).toMatchObject({
    type: 'issuer.updated',
    data: { changed: ['organization'], legalName: 'Quillfeather Trust' },
  });
  expect((await world.api('GET', 'issuers?q=quillfeather')).body.items).toMatchObject([
    { did, legalName: 'Quillfeather Trust' },
  ]);
  expect((await world.api('GET', 'organizations?q=quillfeather')).body.items).toMatchObject([{ ctid }]);
});
