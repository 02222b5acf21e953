import { generateKeyPairSync } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { didKeyOf, readPrivateKeys } from '@app/did';
import iconv from 'iconv-lite';
import { startDidHost, type DidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newCtid } from '../support/issuers.js';
import { newRow, PUBLISH, SIGN, startBulkWorld, type BulkWorld, type Cells } from './bulk-world.js';
import { dateCell, workbookOf } from './workbook.js';

let world: BulkWorld;
let host: DidHost;
beforeAll(async () => ([world, host] = await Promise.all([startBulkWorld(), startDidHost()])));
afterAll(() => Promise.all([world.stop(), host.close()]));

const DATES = { ValidFrom: '05/06/2026', ValidUntil: '05/31/2030' };
const WINDOW = { validFrom: '2026-05-06', validUntil: '2030-05-31' };
const keyOf = (row: Cells) => readPrivateKeys(row.PrivateKey)[0];
const faults = (rows: Cells[]) => rows.map(({ Row, Column }) => `${Row} ${Column}`);

/** One row for each key of a new did:web. */
function didWebRows(name: string, keyCount: number): Cells[] {
  const rows = Array.from({ length: keyCount }, () => newRow(world.ctid, { DID: host.did(name) }));
  const keys = Object.fromEntries(rows.map((row, index) => [`key-${index}`, keyOf(row)]));
  host.serve(host.did(name), documentWith(host.did(name), keys));
  return rows;
}

describe('in place of the official tool', () => {
  test("the handbook's commands register each row from a script, with the official files and columns", async () => {
    const row = newRow(world.ctid, { Algorithm: 'Ed25519', ...DATES });
    row.VerificationMethod = `${row.DID}#${row.DID.slice('did:key:'.length)}`;
    const run = world.folder([row, newRow(world.ctid)]);

    const signing = await run.ce(['iir', 'bulk-upload-dids', 'sign-challenges', '--csv', 'in.csv']);
    const [errors, output] = run.files();
    expect(output).toMatch(/^Output-in-\d{8}T\d{6}Z\.csv$/);
    expect(errors).toBe(output.replace('Output', 'Errors'));
    expect(signing).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`2 succeeded: ${output}\n0 failed: ${errors}\n`),
    });
    expect(run.read(errors)).toBe('\ufeffCTID,DID,VerificationMethod,Algorithm,Error,Row,Column,Fix\r\n');
    expect(run.read(output)).toMatch(/^\ufeffCTID,DID,VerificationMethod,Challenge,ProofJWT,ValidFrom,ValidUntil\r\n/);
    expect(run.rows(output)[0]).toMatchObject({
      VerificationMethod: row.VerificationMethod,
      ValidFrom: '2026-05-06T00:00:00Z',
    });

    const publishing = await run.ce(['iir', 'bulk-upload-dids', 'publish', '--output-file', output], { input: null });
    const publishErrors = run.files().find((name) => /^PublishErrors-Output-in-\w+-\d{8}T\d{6}Z\.csv$/.test(name))!;
    expect(publishing).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`2 published successfully.\n0 error(s): ${publishErrors}\n`),
    });
    expect(run.read(publishErrors)).toBe('\ufeffCTID,DID,VerificationMethod,Challenge,Error,Row,Column,Fix\r\n');
    expect(await world.issuer(row.DID)).toMatchObject({ ctid: world.ctid, status: 'active', ...WINDOW });
  });

  test('the newest spelling reads standard input, and a declined question publishes nothing', async () => {
    const row = newRow(world.ctid);
    const run = world.folder([row]);
    const signing = await run.ce(['iir', 'challenge', 'bulk-sign', '--csv', '-', '--output', 'signed.csv', '--json'], {
      input: run.read('in.csv'),
    });
    expect(JSON.parse(signing.stdout)).toMatchObject({
      succeeded: 1,
      failed: 0,
      outputFile: 'signed.csv',
      failures: [],
    });

    const declined = await run.ce(PUBLISH.slice(0, -1), { input: 'n\n' });
    expect(declined).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Publish 1 issuer(s) from 'signed.csv'?"),
    });
    expect(await world.issuer(row.DID)).toBeUndefined();
  });

  test.each([
    ['a missing column', 1, 'CTID,PrivateKey\n', SIGN, {}, 'Missing required CSV column(s): DID.'],
    ['a missing file', 2, '', PUBLISH, {}, 'no such file'],
    ['no sign-in', 4, undefined, SIGN, { CE_TOKEN: undefined }, 'ce login'],
    ['a wrong token', 4, undefined, SIGN, { CE_TOKEN: 'not-a-token' }, 'CE_TOKEN'],
  ])('%s ends with exit code %i and leaves no file', async (_case, code, content, args, env, message) => {
    const run = world.folder(content ?? [newRow(world.ctid)]);
    expect(await run.ce(args, { env })).toMatchObject({ code, stderr: expect.stringContaining(message) });
    expect(run.files()).toEqual(['in.csv']);
  });
});

describe('rows', () => {
  test('keys of every algorithm are read from cells and from files beside the spreadsheet', async () => {
    const encodings = {
      publicKeyEncoding: { type: 'spki', format: 'pem' },
      privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    } as const;
    const pems = [
      ...['P-256', 'P-384', 'secp256k1'].map((namedCurve) => generateKeyPairSync('ec', { namedCurve, ...encodings })),
      ...[1, 2].map(() => generateKeyPairSync('rsa', { modulusLength: 2048, ...encodings })),
      generateKeyPairSync('ed25519', encodings),
    ].map(({ privateKey }) => privateKey);
    const keys = pems.map((pem) => readPrivateKeys(pem)[0]);
    const jwks = keys.map(({ keyObject }) => keyObject.export({ format: 'jwk' }));
    const rows = [
      { PrivateKey: JSON.stringify(jwks[0]), Algorithm: 'p-256' },
      { PrivateKey: pems[1] },
      { PrivateKey: Buffer.from(jwks[2].d!, 'base64url').toString('hex') },
      { PrivateKeyFile: 'keys\\rsa.der' },
      { PrivateKey: pems[4], Algorithm: 'PS256' },
      { PrivateKeyFile: 'keys/clé.pem' },
    ].map((cells, index) => ({ CTID: world.ctid, DID: didKeyOf(keys[index].publicKeyJwk), ...cells }) as Cells);
    const run = world.folder('');
    mkdirSync(run.path('files/keys'), { recursive: true });
    run.write('files/in.csv', rows);
    run.write('files/keys/rsa.der', keys[3].keyObject.export({ type: 'pkcs1', format: 'der' }));
    run.write('files/keys/clé.pem', pems[5]);

    expect(await run.ce([...SIGN, '--csv', 'files/in.csv'])).toMatchObject({ code: 0 });
    const headers = run
      .rows('signed.csv')
      .map(({ ProofJWT }) => JSON.parse(Buffer.from(ProofJWT.split('.')[0], 'base64url').toString()));
    expect(headers.map(({ alg }) => alg)).toEqual(['ES256', 'ES384', 'ES256K', 'RS256', 'PS256', 'EdDSA']);
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 0, stdout: expect.stringContaining('6 published') });
  });

  test('rows of one DID that are 600 rows apart give one issuer with both keys, in a few requests', async () => {
    const [first, last] = didWebRows('far-apart', 2);
    const between = Array.from({ length: 600 }, () => newRow(world.ctid));
    const run = world.folder([first, ...between, { ...last, VerificationMethod: '#key-1' }, between[0]]);
    await run.upload();
    const { proofs } = await world.issuer(first.DID);
    expect(proofs.map(({ verificationMethod }: Cells) => verificationMethod).sort()).toEqual([
      `${first.DID}#key-0`,
      `${first.DID}#key-1`,
    ]);
    expect(world.proxy.sent).toHaveLength(10);
  });

  test('each bad row is reported with its number, column and fix, and asks for no challenge', async () => {
    const { ctid } = world;
    const good = newRow(ctid, DATES);
    const taken = newRow(ctid);
    await world.register({ key: keyOf(taken) });
    const [twoDates, otherDates, twoOrganizations, otherOrganization] = [
      ...didWebRows('dates', 2),
      ...didWebRows('organizations', 2),
    ];
    const bad: [Cells, column: string, cause: RegExp][] = [
      [newRow('ce-123'), 'CTID', /not a CTID/],
      [{ ...good, CTID: newCtid() }, 'CTID', /not onboarded/],
      [newRow(ctid, { DID: 'did:example:1' }), 'DID', /not supported/],
      [newRow(ctid, { DID: `${host.did()}/law` }), 'DID', /no "\/"/],
      [newRow(ctid, { DID: host.did('absent') }), 'DID', /404/],
      [newRow(ctid, { DID: good.DID }), 'PrivateKey', /does not match the DID/],
      [newRow(ctid, { PrivateKey: '' }), 'PrivateKey', /empty/],
      [newRow(ctid, { PrivateKey: '', PrivateKeyFile: 'absent.pem' }), 'PrivateKeyFile', /absent.pem was not found/],
      [newRow(ctid, { VerificationMethod: '#key-9' }), 'VerificationMethod', /no such verification method/],
      [newRow(ctid, { Algorithm: 'P-256' }), 'Algorithm', /EdDSA/],
      [newRow(ctid, { ValidFrom: '02/30/2026' }), 'ValidFrom', /not a date that exists/],
      [newRow(ctid, { ValidFrom: '2030-01-01', ValidUntil: '2026-01-01' }), 'ValidUntil', /before ValidFrom/],
      [taken, 'DID', /another organization/],
      [twoDates, 'ValidFrom', /Row 16 has the same DID with other dates/],
      [{ ...otherDates, ...DATES }, 'ValidFrom', /Row 15 has the same DID with other dates/],
      [twoOrganizations, 'CTID', /Row 18 has the same DID with another organization/],
      [{ ...otherOrganization, CTID: await world.addOrganization() }, 'CTID', /Row 17 has/],
    ];
    const run = world.folder([...bad.map(([row]) => row), good]);
    const challenges = await world.count('challenges');

    expect(await run.ce(SIGN)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('1 succeeded: signed.csv\n17 failed: errors.csv'),
    });
    expect(run.rows('errors.csv')).toMatchObject(
      bad.map(([, Column, cause], index) => ({
        Row: String(index + 2),
        Column,
        Error: expect.stringMatching(cause),
        Fix: expect.stringMatching(/\w/),
      })),
    );
    expect(run.rows('signed.csv')).toMatchObject([{ DID: good.DID }]);
    expect(await world.count('challenges')).toBe(challenges + 1);
  });

  test('a signed row that was changed, or whose proof is for another row, fails alone', async () => {
    const run = world.folder(Array.from({ length: 5 }, () => newRow(world.ctid)));
    await run.ce(SIGN);
    const [cut, swapped, moved, misdated, good] = run.rows('signed.csv');
    run.write('signed.csv', [
      { ...cut, ProofJWT: cut.ProofJWT.slice(0, -4) },
      { ...swapped, ProofJWT: good.ProofJWT },
      { ...moved, CTID: await world.addOrganization() },
      { ...misdated, ValidUntil: 'next spring' },
      good,
    ]);
    expect(await run.ce(PUBLISH)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('1 published successfully.\n4 error(s)'),
    });
    expect(faults(run.rows('errors.csv'))).toEqual(['2 ProofJWT', '3 DID', '4 CTID', '5 ValidUntil']);
    expect(await world.issuer(misdated.DID)).toBeUndefined();
    expect(await world.issuer(good.DID)).toMatchObject({ status: 'active' });
  });

  test('a dry run of either step finds the bad rows, and changes and writes nothing', async () => {
    const run = world.folder([newRow(world.ctid), newRow(world.ctid, { PrivateKey: newRow('').PrivateKey })]);
    const state = async () => [await world.count('events'), await world.count('challenges'), run.files()];
    const dryRun = async (args: string[]) => {
      const before = await state();
      const { code, stdout } = await run.ce([...args, '--dry-run', '--json']);
      expect(await state()).toEqual(before);
      return { code, ...JSON.parse(stdout) };
    };
    expect(await dryRun(SIGN.slice(0, -2))).toMatchObject({
      code: 1,
      succeeded: 1,
      failures: [{ row: 3, code: 'key_mismatch' }],
    });
    await run.ce(SIGN);
    expect(await dryRun(PUBLISH.slice(0, 5))).toMatchObject({ code: 0, dryRun: true, succeeded: 1, failed: 0 });
  });

  test("a token for one organization cannot register another's rows", async () => {
    const { body } = await world.api('POST', 'tokens', { name: 'bulk', ctids: [world.ctid] });
    const run = world.folder([newRow(await world.addOrganization()), newRow(world.ctid)]);
    const { stdout } = await run.ce([...SIGN, '--json'], { env: { CE_TOKEN: body.token } });
    expect(JSON.parse(stdout)).toMatchObject({
      succeeded: 1,
      failures: [{ row: 2, column: 'CTID', code: 'forbidden' }],
    });
  });
});

describe('a DID that is registered already', () => {
  test('counts as done when it is as asked, and gains the key of a new row', async () => {
    const [first, second] = didWebRows('growing', 2);
    const run = world.folder([first]);
    await run.upload();
    run.write('in.csv', [first, second]);
    await run.ce(SIGN);
    expect(JSON.parse((await run.ce([...PUBLISH, '--json'])).stdout)).toMatchObject({ succeeded: 2, alreadyDone: 1 });
    expect((await world.issuer(first.DID)).proofs).toHaveLength(2);
  });

  test('fails both steps when its dates differ, until --update replaces them', async () => {
    const row = newRow(world.ctid, DATES);
    const run = world.folder([row]);
    await run.upload();
    run.write('in.csv', [{ ...row, ValidFrom: '', ValidUntil: '2031-01-01' }]);
    for (const step of [SIGN, PUBLISH]) {
      expect(await run.ce(step)).toMatchObject({ code: 1 });
      expect(run.rows('errors.csv')).toMatchObject([
        {
          Error: expect.stringContaining('other dates (from 2026-05-06 until 2030-05-31)'),
          Fix: expect.stringContaining('--update'),
        },
      ]);
    }
    expect(await run.ce([...PUBLISH, '--update', '--dry-run'])).toMatchObject({ code: 0 });
    expect(await world.issuer(row.DID)).toMatchObject(WINDOW);

    await run.upload('--update');
    const { validFrom, validUntil } = await world.issuer(row.DID);
    expect([validFrom ?? undefined, validUntil]).toEqual([undefined, '2031-01-01']);
  });

  test('keeps a date for which the file has no column, even with --update', async () => {
    const row = newRow(world.ctid);
    const run = world.folder([{ ...row, ...DATES }]);
    await run.upload();
    run.write('in.csv', [row]);
    await run.upload();
    run.write('in.csv', [{ ...row, ValidUntil: '2031-01-01' }]);
    await run.upload('--update');
    expect(await world.issuer(row.DID)).toMatchObject({ validFrom: WINDOW.validFrom, validUntil: '2031-01-01' });
  });

  test('comes back from a revocation only with new proofs and --restore', async () => {
    const row = newRow(world.ctid);
    const run = world.folder([row]);
    await run.upload();
    await world.api('POST', issuerPath(row.DID, 'revoke'), { reason: 'retired' });

    expect(await run.ce([...PUBLISH, '--restore'])).toMatchObject({ code: 1 });
    expect(await run.ce(SIGN)).toMatchObject({ code: 0, stderr: expect.stringContaining('--restore') });
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 1, stdout: expect.stringContaining('--restore') });
    expect(await world.issuer(row.DID)).toMatchObject({ status: 'revoked' });
    expect(await run.ce([...PUBLISH, '--restore'])).toMatchObject({ code: 0 });
    expect(await world.issuer(row.DID)).toMatchObject({ status: 'active' });
  });

  test('does not count as done with a key that was removed since', async () => {
    const rows = didWebRows('shrinking', 2);
    const run = world.folder(rows);
    await run.upload();
    await world.api('POST', issuerPath(rows[0].DID, 'remove-key'), {
      verificationMethod: `${rows[0].DID}#key-1`,
      reason: 'retired',
    });
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 1 });
    expect(faults(run.rows('errors.csv'))).toEqual(['3 ProofJWT']);
  });
});

describe('files as people save them', () => {
  test('the example file lacks only its key files', async () => {
    const run = world.folder(readFileSync(new URL('../../examples/issuers.csv', import.meta.url)));
    await run.ce(SIGN);
    expect(faults(run.rows('errors.csv'))).toEqual(['2 PrivateKeyFile', '3 PrivateKeyFile', '4 PrivateKeyFile']);
  });

  test('a European export with a title and day-first dates registers the same as a clean file', async () => {
    const { DID, PrivateKey } = newRow('');
    const url = `https://credentialengineregistry.org/resources/${world.ctid.toUpperCase()}`;
    const text = `sep=;\rÉmetteurs 2026\r\rvalid until;Nom;Private_Key;did;Ctid;VALID FROM\r;;;;;\r31/05/2030;École;${PrivateKey}\u00a0; ${DID};${url};06/05/2026\r`;
    await world.folder(iconv.encode(text, 'windows-1252')).upload();
    expect(await world.issuer(DID)).toMatchObject({ ctid: world.ctid, ...WINDOW });
  });

  test('a workbook is signed, and its signed rows publish after Excel has saved them as Unicode text', async () => {
    const row = newRow(world.ctid);
    const rows = [
      [...Object.keys(row), 'Valid From', 'Valid Until'],
      [...Object.values(row), dateCell(46148), dateCell(47634)],
    ];
    const run = world.folder(workbookOf([{ rows: [['Notes']] }, { rows }]));
    expect(await run.ce(SIGN)).toMatchObject({ code: 0 });
    run.write('signed.csv', Buffer.from(run.read('signed.csv').replaceAll(',', '\t'), 'utf16le'));
    expect(await run.ce(PUBLISH)).toMatchObject({ code: 0 });
    expect(await world.issuer(row.DID)).toMatchObject(WINDOW);
  });

  test('--date-order dmy reads dates that could be either day first', async () => {
    const run = world.folder([newRow(world.ctid, { ValidFrom: '06/05/2026' })]);
    await run.ce([...SIGN, '--date-order', 'dmy']);
    expect(run.rows('signed.csv')).toMatchObject([{ ValidFrom: '2026-05-06T00:00:00Z' }]);
  });

  test('a day-first date in a column that is otherwise ignored keeps rows from being read month first', async () => {
    const row = newRow(world.ctid, { ValidFrom: '06/05/2026', Exported: '21/04/2026' });
    const run = world.folder([{ ...row, DID: row.DID.replace('did', 'Did') }]);
    await run.ce(SIGN);
    expect(run.rows('signed.csv')).toMatchObject([{ DID: row.DID, ValidFrom: '2026-05-06T00:00:00Z' }]);
  });

  test('a date column under an unknown heading is not ignored in silence', async () => {
    const { stderr } = await world.folder([newRow(world.ctid, { Expires: '2030-01-01' })]).ce(SIGN);
    expect(stderr).toContain('The column "Expires" is ignored');
  });
});

describe('ce iir org add --csv', () => {
  const ADD = ['iir', 'org', 'add', '--csv', 'in.csv', '--errors', 'errors.csv', '--json'];
  const organization = (ctid: string) => world.api('GET', `organizations/${ctid}`);

  test('onboards the good rows, reports the others, and can be run again', async () => {
    const [ctid, nameless] = [world.addRecord(), world.addRecord()];
    const run = world.folder([
      { CTID: ctid, 'Legal name': 'École, Inc.' },
      { CTID: nameless },
      { CTID: newCtid(), 'Legal name': '=1+1' },
      { CTID: world.ctid, 'Legal name': 'Another name' },
    ]);
    expect(JSON.parse((await run.ce([...ADD, '--dry-run'])).stdout)).toMatchObject({ succeeded: 1, failed: 3 });
    expect(await organization(ctid)).toMatchObject({ status: 404 });

    expect(await run.ce(ADD)).toMatchObject({ code: 1 });
    expect(await organization(ctid)).toMatchObject({ body: { status: 'approved', legalName: 'École, Inc.' } });
    expect(faults(run.rows('errors.csv'))).toEqual(['3 LegalName', '4 CTID', '5 LegalName']);
    expect(run.rows('errors.csv')[1].LegalName).toBe("'=1+1");
    expect(JSON.parse((await run.ce(ADD)).stdout)).toMatchObject({ succeeded: 1, alreadyDone: 1 });
  });

  test('never publishes a name whose code page it could not tell, and takes --encoding', async () => {
    const ctid = world.addRecord();
    const run = world.folder(iconv.encode(`CTID,LegalName\n${ctid},Szkoła Wyższa`, 'windows-1250'));
    expect(await run.ce(ADD)).toMatchObject({ code: 1, stdout: expect.stringContaining('--encoding') });
    expect(await run.ce([...ADD, '--encoding', 'windows-1250'])).toMatchObject({ code: 0 });
    expect(await organization(ctid)).toMatchObject({ body: { legalName: 'Szkoła Wyższa' } });
  });
});
