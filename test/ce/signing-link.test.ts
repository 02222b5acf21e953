import { startRecordingProxy } from '../bulk/recording-proxy.js';
import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newCtid, startWorld, type World } from '../support/issuers.js';
import { join, type Person, signUp } from '../support/people.js';
import { workspace } from './workspace.js';

let world: World;
let relay: Awaited<ReturnType<typeof startRecordingProxy>>;
let host: Awaited<ReturnType<typeof startDidHost>>;
let maker: Person;
let ctid: string;

beforeAll(async () => {
  [world, relay, host] = await Promise.all([startWorld(), startRecordingProxy(), startDidHost()]);
  relay.target = world.url;
  [ctid, maker] = await Promise.all([world.addOrganization({ name: 'Harbor College' }), signUp(world.url)]);
  await join(world.registry, maker, ctid);
});
afterAll(() => Promise.all([world.stop(), relay.close(), host.close()]));

const refusal = (code: number, cause: string) => ({ code, stdout: '', stderr: expect.stringContaining(cause) });
const makeLink = async (did: string, terms = {}): Promise<string> =>
  succeeded(await world.api('POST', `organizations/${ctid}/signing-links`, { did, ...terms }, maker.token)).link;
const byLink = (link: string, keyFile: string) => ['iir', 'register', '--link', link, '--key-file', keyFile];

test('the holder of a key registers by a link, with no account, once they have confirmed the organization', async () => {
  const { ce, saveKey } = workspace({ CE_IIR_URL: relay.url });
  const { did, file } = saveKey();
  const register = byLink(await makeLink(did, { validUntil: '2090-01-01' }), file);

  const refusals = await Promise.all([
    ce(register),
    ce(register, { input: 'n\n' }),
    ce([...register, '--yes', '--ctid', newCtid()]),
    ce([...register.slice(0, -1), saveKey('other.key').file, '--yes']),
  ]);
  expect(refusals).toMatchObject([
    refusal(2, 'Add --yes'),
    refusal(1, 'Nothing was changed'),
    refusal(1, `the link is for ${ctid}`),
    refusal(1, 'does not belong to'),
  ]);
  expect(await world.registry.sql('SELECT FROM proofs WHERE did = $1', [did])).toEqual([]);

  const done = await ce(register, { input: 'y\n' });
  expect(done).toMatchObject({ code: 0, stdout: `Registered ${did}\n` });
  for (const shown of ['Harbor College, Inc.', ctid, world.url, '2090-01-01']) expect(done.stderr).toContain(shown);
  expect((await world.api('GET', issuerPath(did))).body).toMatchObject({ status: 'active', validUntil: '2090-01-01' });
  expect(await ce([...register, '--yes'])).toMatchObject(refusal(1, 'was completed with this link'));
});

test('a link adds a key to a registered DID', async () => {
  const { ce, json, saveKey } = workspace();
  const [old, next] = [saveKey('old.key'), saveKey('next.key')];
  const did = host.did();
  host.serve(did, documentWith(did, { old: old.key, next: next.key }));
  await world.register({ ctid, did, key: old.key });
  const link = await makeLink(did);

  expect(await ce([...byLink(link, old.file), '--yes'])).toMatchObject(refusal(1, 'already registered'));
  expect(await json(...byLink(link, next.file), '--yes')).toMatchObject({
    outcome: 'keys_added',
    ctid,
    verificationMethods: [`${did}#old`, `${did}#next`],
  });
});

test("a host that passes on another registry's challenge gets no signature, and no stored token", async () => {
  const { ce, saveKey } = workspace({ CE_IIR_URL: relay.url, CE_TOKEN: world.registry.adminToken });
  const { did, file } = saveKey();
  const link = (await makeLink(did)).replace(world.url, relay.url);

  expect(await ce([...byLink(link, file), '--yes'])).toMatchObject(refusal(1, `its aud is ${world.url}`));
  expect(relay.sent.map(({ route }) => route)).toEqual(['open']);
  expect(relay.sent[0]!.whole).not.toMatch(/authorization/i);
});

test('wrong usage is named, and the link is not repeated', async () => {
  const { ce, saveKey } = workspace();
  const { file } = saveKey();
  const link = `${world.url}/hand-over#secret-token`;
  const answers = await Promise.all([
    ce(byLink(`${world.url}/hand-over`, file)),
    ce([...byLink(link, file), '--restore']),
    ce([...byLink(link, file), '--url', relay.url]),
    ce(['iir', 'register', '--link', link]),
  ]);
  expect(answers).toMatchObject([
    refusal(2, 'the whole link'),
    refusal(2, "cannot be used with option '--restore'"),
    refusal(2, 'Leave --url out'),
    refusal(2, "'--key-file <file>' not specified"),
  ]);
  expect(JSON.stringify(answers)).not.toContain('secret-token');
});
