import { didKeyOf, signProof } from '@app/did';
import { newCtid, newKey, startWorld, type World } from '../support/issuers.js';

let world: World;
let ctid: string;
beforeAll(async () => {
  world = await startWorld();
  ctid = await world.addOrganization();
});
afterAll(() => world.stop());

const batch = async (name: string, rows: unknown[], dryRun?: boolean) =>
  (await world.api('POST', `batches/${name}`, { rows, dryRun })).body.results;
const fates = (results) => results.map(({ value, problem }) => problem?.code ?? value.outcome ?? 'done');

test('each row meets its own fate, in order, and a repeated row does not count twice', async () => {
  const key = newKey();
  const row = { ctid, did: didKeyOf(key.publicKeyJwk) };
  const bad = [null, { ...row, did: 'did:key:\0' }, { ...row, ctid: newCtid() }];
  const refusals = ['invalid_request', 'did_invalid', 'organization_not_approved'];

  expect(fates(await batch('checks', [...bad, row]))).toEqual([...refusals, 'done']);
  const challenged = await batch('challenges', [row, ...bad, row]);
  expect(fates(challenged)).toEqual(['done', ...refusals, 'done']);
  expect(challenged[4]).toEqual(challenged[0]);

  const proof = { jwt: signProof(challenged[0].value.challenges[0], key) };
  expect(fates(await batch('proofs', [proof], true))).toEqual(['done']);
  expect(fates(await batch('proofs', [{ jwt: 'x' }, proof, proof]))).toEqual([
    'proof_invalid',
    'done',
    'proof_already_submitted',
  ]);
  expect(fates(await batch('issuers', [...bad, row, row]))).toEqual([...refusals, 'registered', 'already_registered']);

  const updates = [{ validFrom: '2026-02-01' }, { validFrom: '2026-02-01' }, { validUntil: '2026-01-01' }];
  expect(
    fates(
      await batch(
        'issuer-updates',
        updates.map((dates) => ({ did: row.did, ...dates })),
      ),
    ),
  ).toEqual(['updated', 'unchanged', 'issuer_invalid']);
  expect((await batch('checks', [row]))[0].value.issuer).toMatchObject({
    ctid,
    status: 'active',
    validFrom: '2026-02-01',
    thumbprints: [key.thumbprint],
  });
});

test('a dry run onboards nothing, and a route without one refuses it instead of writing', async () => {
  const row = { ctid: world.addRecord(), legalName: 'Dry, Inc.' };
  expect(await batch('organizations', [row], true)).toMatchObject([{ value: { created: true } }]);
  expect((await world.api('GET', `organizations/${row.ctid}`)).status).toBe(404);
  expect((await world.api('POST', 'batches/issuers', { rows: [], dryRun: true })).body).toMatchObject({
    status: 400,
    field: 'dryRun',
  });
});

test('two full batches of the same DIDs in opposite orders register each DID once', async () => {
  const keys = Array.from({ length: 500 }, newKey);
  const rows = keys.map((key) => ({ ctid, did: didKeyOf(key.publicKeyJwk) }));
  const challenged = await batch('challenges', rows);
  await batch(
    'proofs',
    challenged.map(({ value }, index) => ({ jwt: signProof(value.challenges[0], keys[index]) })),
  );
  const both = await Promise.all([batch('issuers', rows), batch('issuers', rows.toReversed())]);
  expect(fates(both.flat()).sort()).toEqual([
    ...Array(500).fill('already_registered'),
    ...Array(500).fill('registered'),
  ]);
});
