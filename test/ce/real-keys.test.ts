import { createPrivateKey, createPublicKey } from 'node:crypto';
import { didKeyOf, type PublicJwk } from '@app/did';
import { base58 } from '@scure/base';
import { type BulkWorld, PUBLISH, SIGN, startBulkWorld } from '../bulk/bulk-world.js';
import { workbookOf } from '../bulk/workbook.js';
import { sends } from '../stand-ins/answers.js';
import { type DidHost, startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey } from '../support/issuers.js';
import { keyPair, prefixed } from '../support/keys.js';

let world: BulkWorld;
let host: DidHost;
beforeAll(async () => {
  [world, host] = await Promise.all([
    startBulkWorld({ env: { IIR_ALLOW_PRIVATE_HOSTS: 'localhost' } }),
    startDidHost(),
  ]);
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const register = (did: string) => ['iir', 'register', '--ctid', world.ctid, '--did', did, '--key-file', 'issuer.key'];

test('a sheet with an encrypted key, a jwk_jcs-pub DID and a plain-text seed is registered', async () => {
  const { publicJwk, keyObject } = keyPair('P-256');
  const european = `did:key:z${base58.encode(prefixed('d1d603', Buffer.from(JSON.stringify(publicJwk))))}`;
  const seed = 'a seed in plain words, longer than 32 bytes';
  const key = prefixed('302e020100300506032b657004220420', Buffer.from(seed).subarray(0, 32));
  const seeded = createPublicKey(createPrivateKey({ key, format: 'der', type: 'pkcs8' })).export({ format: 'jwk' });
  const rows = [
    { CTID: world.ctid, DID: european, PrivateKeyFile: 'issuer.key', PrivateKey: '' },
    { CTID: world.ctid, DID: didKeyOf(seeded as PublicJwk), PrivateKeyFile: '', PrivateKey: seed },
  ];
  const folder = world.folder(rows);
  folder.write(
    'issuer.key',
    keyObject.export({ type: 'pkcs8', format: 'der', cipher: 'aes-256-cbc', passphrase: 'sésame' }),
  );
  folder.write('passphrase', Buffer.from('\uFEFFsésame\r\n', 'utf16le'));

  expect(await folder.ce(register(european))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/--passphrase-file/),
  });
  const signed = await folder.ce([...SIGN, '--passphrase-file', 'passphrase', '--url', world.proxy.url]);
  expect(signed).toMatchObject({ code: 0, stderr: expect.stringContaining(`signed.csv --url ${world.proxy.url}`) });
  expect(await folder.ce(PUBLISH)).toMatchObject({ code: 0 });
  for (const { DID } of rows) expect(await world.issuer(DID)).toMatchObject({ status: 'active' });
});

test('a retired key that comes back, and one that cannot issue, get their warnings', async () => {
  const [did, key] = [host.did('retired'), newKey()];
  const { assertionMethod: authentication, ...document } = documentWith(did, { a: key });
  host.serve(did, { ...document, authentication });
  await world.register({ ctid: world.ctid, did, key });
  const removal = { thumbprint: key.thumbprint, reason: 'superseded' };
  succeeded(await world.api('POST', `${issuerPath(did)}/remove-key`, removal));
  const folder = world.folder([{ CTID: world.ctid, DID: did, PrivateKeyFile: 'issuer.key' }]);
  folder.write('issuer.key', key.keyObject.export({ type: 'pkcs8', format: 'pem' }));

  for (const command of [SIGN, [...PUBLISH, '--dry-run'], register(did)]) {
    const { code, stderr } = await folder.ce(command);
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/wallets will refuse[^]*was retired/) });
  }
});

test('a DID that cannot be resolved is answered with the likely cause, under a title that fits', async () => {
  const resolve = async (did: string) => (await world.api('GET', `dids/resolve?did=${encodeURIComponent(did)}`)).body;
  host.serve(host.did(), sends(404, '', { server: 'GitHub.com' }));
  host.serve(host.did('comma'), sends(200, '\n{\n"id": "a"\n"b": 1}'));
  expect((await resolve(host.did())).detail).toMatch(/\.nojekyll/);
  expect((await resolve(host.did('absent'))).detail).not.toMatch(/\.nojekyll|port/);
  expect((await resolve(host.did('comma'))).detail).toMatch(/comma .* is missing before line 4/);
  // A name under .localhost is refused by the address guard, so nothing is dialled.
  expect((await resolve('did:web:college.localhost:8443')).detail).toContain('did:web:college.localhost%3A8443');
  for (const did of ['did:ethr:0x1', 'https://college.example']) {
    expect(await resolve(did)).toMatchObject({ code: 'did_invalid', title: 'This is not a valid did:web or did:key.' });
  }
});

test('colour codes are no part of a legal name', async () => {
  const ctid = world.addRecord();
  const folder = world.folder(`\x1b[1mCTID\x1b[0m,LegalName\n${ctid},\x1b[32mExample College\x1b[0m\n`);
  expect(await folder.ce(['iir', 'org', 'add', '--csv', 'in.csv'])).toMatchObject({ code: 0 });
  expect((await world.api('GET', `organizations/${ctid}`)).body.legalName).toBe('Example College');
});

const MEGABYTE = 'a'.repeat(2 ** 20);

test.each([
  ['its own text', { attributes: 't="inlineStr"', xml: `<is><t>${MEGABYTE}</t></is>` }],
  ['one shared string', { attributes: 't="s"', xml: '<v>1</v>' }],
])('a workbook row that is over 4 MiB by %s is refused', async (_how, cell) => {
  const folder = world.folder(workbookOf([{ rows: [['CTID', MEGABYTE], Array.from({ length: 5 }, () => cell)] }]));
  const { code, stderr } = await folder.ce(['iir', 'org', 'add', '--csv', 'in.csv']);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('Row 2 is longer than 4 MiB') });
});

test('a command without its "iir" is answered with the whole one', async () => {
  const { code, stderr } = await world.folder('').ce(['verify', 'diploma.json', '--at', '2026-05-31']);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('Did you mean "ce iir verify"?') });
});
