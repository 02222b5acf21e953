import { readFileSync } from 'node:fs';
import { startDidHost, type DidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newCtid, startWorld, type World } from '../support/issuers.js';
import { workspace } from './workspace.js';

let world: World;
let host: DidHost;
let ctid: string;

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  ctid = await world.addOrganization();
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const png = (bytes: number) => Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex')], bytes);
const refusal = (code: number, cause: string) => ({ code, stdout: '', stderr: expect.stringContaining(cause) });
const eventsOf = async (did: string) => (await world.api('GET', `events?did=${encodeURIComponent(did)}`)).body.items;

function registrar() {
  const user = workspace({ CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken });
  const issuer = user.saveKey();
  const register = ['iir', 'register', '--ctid', ctid, '--did', issuer.did, '--key-file', issuer.file];
  return { ...user, ...issuer, register };
}

test('a did:web on an HTTPS host is made, onboarded, registered and verified with ce', async () => {
  const { ce, json, path } = registrar();
  const did = host.did();
  const college = world.addRecord({ name: 'Harbor College' });

  await json('iir', 'key', 'generate', '-o', 'web.key', '--did-web', did);
  host.serve(did, JSON.parse(readFileSync(path('did.json'), 'utf8')));
  expect(await json('iir', 'org', 'add', college.toUpperCase(), '--legal-name', 'Harbor College, Inc.')).toMatchObject({
    ctid: college,
    status: 'approved',
  });
  expect((await ce(['iir', 'verify', did])).code).toBe(1);

  const registered = await ce(['iir', 'register', '--ctid', college, '--did', did, '--key-file', 'web.key']);
  expect(registered).toMatchObject({ code: 0, stdout: expect.stringContaining(`Registered ${did}`) });
  expect(await ce(['iir', 'verify', did])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Harbor College'),
  });
});

test('a rerun changes nothing, and one with other dates says so', async () => {
  const { ce, json, write, register, did } = registrar();
  const terms = [
    '--valid-from',
    '2026-05-31',
    '--valid-until',
    '2030-05-31',
    '--logo',
    write('logo.png', png(100 * 1024)),
  ];

  expect(await json(...register, ...terms)).toMatchObject({
    outcome: 'registered',
    validFrom: '2026-05-31',
    validUntil: '2030-05-31',
    logo: `data:image/png;base64,${png(100 * 1024).toString('base64')}`,
  });
  const events = await eventsOf(did);
  expect(await json(...register, ...terms)).toMatchObject({ outcome: 'already_registered' });
  expect(await ce([...register, '--valid-until', '2031-01-01'])).toEqual(refusal(1, 'valid until 2030-05-31'));
  expect(await eventsOf(did)).toEqual(events);
});

test('a further key is added in the same way, and removed by its fragment', async () => {
  const { ce, json, saveKey, key, file } = registrar();
  const did = host.did('two-keys');
  const second = saveKey('second.key');
  host.serve(did, documentWith(did, { old: key, new: second.key }));
  const register = ['iir', 'register', '--ctid', ctid, '--did', did, '--key-file'];

  expect(await json(...register, file)).toMatchObject({ verificationMethods: [`${did}#old`] });
  expect(await json(...register, second.file)).toMatchObject({ outcome: 'keys_added', keys: [{}, {}] });
  expect(await json('iir', 'issuer', 'remove-key', did, '--key', 'old', '--reason', 'compromised', '-y')).toMatchObject(
    {
      verificationMethods: [`${did}#new`],
      retiredKeys: [{ verificationMethod: `${did}#old`, reason: 'compromised' }],
    },
  );
  expect(await ce([...register, file])).toEqual(refusal(1, 'compromised'));
});

test('a revoked DID comes back only with --restore, and revoking asks first', async () => {
  const { ce, json, register, did } = registrar();
  const revoke = ['iir', 'issuer', 'revoke', did, '--reason', 'retired'];
  await json(...register);

  expect(await ce(revoke)).toEqual(refusal(2, '--yes'));
  expect(await json(...revoke, '--yes')).toMatchObject({ status: 'revoked', reason: 'retired' });
  expect(await ce(register)).toEqual(refusal(1, '--restore'));
  expect(await json(...register, '--restore')).toMatchObject({ outcome: 'registered', status: 'active' });
});

test("another organization's DID is refused in the registry's words, with nothing signed", async () => {
  const { ce, register, key, did } = registrar();
  await world.register({ key });
  const events = await eventsOf(did);

  const { code, stdout } = await ce([...register, '--json']);
  expect([code, JSON.parse(stdout).error]).toMatchObject([1, { code: 'did_taken', status: 409 }]);
  expect(await eventsOf(did)).toEqual(events);
});

test('bad input names its cause and stores nothing', async () => {
  const { ce, write, saveKey, register, did } = registrar();
  const cases: [string[], number, string][] = [
    [['--key-file', saveKey('other.key').file], 1, 'does not belong to'],
    [['--key-file', write('public.txt', did)], 1, 'public key'],
    [['--key-file', 'missing.key'], 2, 'Cannot read missing.key'],
    [['--valid-from', '2026-02-30'], 2, 'a date that exists'],
    [['--valid-from', '2027-01-01', '--valid-until', '2026-01-01'], 2, 'in order'],
    [['--logo', write('large.png', png(100 * 1024 + 1))], 1, '100 KiB'],
    [['--logo', write('logo.svg', '<svg/>')], 1, 'not a PNG, JPEG or WebP'],
    [['--did', host.did('missing')], 1, 'missing/did.json'],
  ];
  for (const [flags, code, cause] of cases) expect(await ce([...register, ...flags])).toEqual(refusal(code, cause));
  expect((await ce([...register, '--ctid', newCtid()])).code).toBe(1);
  expect(await eventsOf(did)).toEqual([]);
});

test('dates and logo are changed and cleared, and the history and lists show the issuer', async () => {
  const { ce, json, write } = registrar();
  const { did, ctid } = await world.register({
    ctid: await world.addOrganization({ name: 'Quarry Institute' }),
    validFrom: '2026-01-01',
  });
  const update = ['iir', 'issuer', 'update', did];

  const changed = await json(...update, '--valid-until', '2030-05-31', '--logo', write('logo.png', png(50)));
  expect(changed).toMatchObject({ validFrom: '2026-01-01', validUntil: '2030-05-31', logo: expect.any(String) });
  const { validFrom, validUntil, logo } = await json(...update, '--no-valid-from', '--no-logo');
  expect([validFrom, validUntil, logo]).toEqual([undefined, '2030-05-31', undefined]);
  expect(await ce(update)).toEqual(refusal(2, 'Say what to change'));

  expect((await ce(['iir', 'issuer', 'show', did])).stdout).toMatch(/Valid until +2030-05-31/);
  expect((await ce(['iir', 'issuer', 'history', did])).stdout).toMatch(
    /issuer\.registered[^]*issuer\.updated .*validUntil/,
  );
  expect(await json('iir', 'issuer', 'list', 'quarry')).toMatchObject({ items: [{ did, ctid }] });
});

test('a challenge for another audience is not signed; 127.0.0.1 is the same as localhost', async () => {
  const own = registrar();
  expect(await own.json(...own.register, '--url', world.url.replace('localhost', '127.0.0.1'))).toMatchObject({
    status: 'active',
  });

  await world.registry.restart({ env: { IIR_PUBLIC_URL: 'https://registry.example' } });
  const { ce, register, did } = registrar();
  expect(await ce(register)).toEqual(refusal(1, 'its aud is https://registry.example'));
  expect(await eventsOf(did)).toMatchObject([{ type: 'challenge.issued' }]);
  expect((await world.api('GET', issuerPath(did))).status).toBe(404);
});
