import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspace } from '../ce/workspace.js';
import { breaksOff, resets, sends } from '../stand-ins/answers.js';
import { organizationRecord } from '../stand-ins/credential-registry.js';
import { addressIn, startSearchApi } from '../stand-ins/search-api.js';
import { newCtid, startWorld, type World } from '../support/issuers.js';
import { type Person, signUp } from '../support/people.js';
import { scratchFolder } from '../support/server-process.js';

const FINDER = 'https://credentialfinder.org';
const ARABIC = 'جامعة النور';
const folder = scratchFolder();
const [local, remote] = [newCtid(), newCtid()];
const save = (file: string, record: object) => writeFileSync(join(folder, file), JSON.stringify(record));

let searchApi: Awaited<ReturnType<typeof startSearchApi>>;
let world: World;
let person: Person;

beforeAll(async () => {
  save('lake.json', organizationRecord(local, 'École du Lac', addressIn('Annecy', 'Savoie')));
  save('course.json', organizationRecord(newCtid(), 'Lac Course', { '@type': 'ceterms:Course' }));
  writeFileSync(join(folder, 'broken.json'), '{');
  searchApi = await startSearchApi();
  searchApi.add(organizationRecord(remote, 'Lac Clair College', addressIn('Duluth', 'Minnesota')));
  searchApi.add(organizationRecord(local.toUpperCase(), 'Old Name du Lac'));
  searchApi.add(organizationRecord('no CTID', 'Lac Mention'));
  world = await startWorld({ env: { ...searchApi.env, IIR_ORGANIZATIONS_DIR: folder } });
  person = await signUp(world.url);
});
afterEach(() => searchApi.failWith());
afterAll(() => Promise.all([world.stop(), searchApi.close()]));

const ask = (q: string, token = person.token) =>
  world.api('GET', `organization-search?${new URLSearchParams({ q })}`, undefined, token);
const names = async (q: string) => (await ask(q)).body.items.map(({ name }) => name);

test('the folder comes first, then the Search API, with each organization once', async () => {
  expect((await ask('lac')).body).toEqual({
    items: [
      { ctid: local, name: 'École du Lac', homepage: 'https://college.example', place: 'Annecy, Savoie' },
      { ctid: remote, name: 'Lac Clair College', homepage: 'https://college.example', place: 'Duluth, Minnesota' },
    ],
    more: false,
  });
  expect(await names('lac ECOLE')).toEqual(['École du Lac']);
});

test('the Search API is asked once for one text, and a new file is still found at once', async () => {
  const before = searchApi.requests.length;
  await Promise.all(['Clair College', 'clair  college'].map((q) => ask(q)));
  save('new.json', organizationRecord(newCtid(), 'Clair College of Art'));
  expect(await names('CLAIR COLLEGE')).toEqual(['Clair College of Art', 'Lac Clair College']);
  expect(searchApi.requests.length).toBe(before + 1);
});

test('a long list is cut and says so, and no text is taken for an operator', async () => {
  for (let n = 0; n < 30; n++) searchApi.add(organizationRecord(newCtid(), `Campus ${n}`));
  const { items, more } = (await ask('campus')).body;
  expect([items.length, more]).toEqual([20, true]);
  await ask('search:anyValue');
  expect(searchApi.requests.at(-1)!.Query['ceterms:name']).toMatchObject({ 'search:value': 'search:anyValue' });
  expect((await ask(' x ')).body).toMatchObject({ code: 'invalid_request', field: 'q' });
});

test.each([
  ['status 500', sends(500), 'status 500'],
  ['a refused key', sends(401), 'IIR_SEARCH_API_KEY'],
  ['a redirect', sends(307, '', { location: '/elsewhere' }), 'status 307'],
  ['valid: false', sends(200, '{"valid":false,"data":[]}'), 'reported a failure'],
  ['a web page', sends(200, '<html>'), 'no answer that could be read'],
  ['a reset', resets, 'no answer that could be read'],
  ['half an answer', breaksOff, 'no answer that could be read'],
])('after %s from the Search API, the folder’s records come with a word about it', async (_what, answer, words) => {
  searchApi.failWith(answer);
  expect((await ask('du lac')).body).toMatchObject({
    items: [{ ctid: local }],
    notice: expect.stringContaining(words),
    finderUrl: FINDER,
  });
});

test('a failure is not kept', async () => {
  searchApi.failWith(sends(503));
  expect(await names('lac clair c')).toEqual([]);
  searchApi.failWith();
  expect(await names('lac clair c')).toEqual(['Lac Clair College']);
});

test('an address that holds a CTID finds that record, without a search', async () => {
  const [ctid, before] = [world.addRecord({ name: 'Pasted Academy' }), searchApi.requests.length];
  expect(await names(`${FINDER}/resources/${ctid.toUpperCase()}/Pasted_Academy?tab=1`)).toEqual(['Pasted Academy']);
  expect(await names(newCtid())).toEqual([]);
  expect(searchApi.requests.length).toBe(before);
});

test('each caller has an allowance of their own', async () => {
  const { token } = await signUp(world.url);
  const answers = await Promise.all(Array.from({ length: 31 }, () => ask('lac', token)));
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject([{ status: 429, body: { code: 'rate_limited' } }]);
  expect(Number(refused[0].headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await ask('lac')).status).toBe(200);
});

describe('ce iir org search', () => {
  const user = () => workspace({ CE_IIR_URL: world.url, CE_TOKEN: world.registry.adminToken });

  test('lists the CTID, place and website, and never sends a private key', async () => {
    const { ce, saveKey } = user();
    const { code, stdout } = await ce(['iir', 'org', 'search', 'Lac', 'Clair']);
    expect(code).toBe(0);
    expect(stdout).toContain(`${remote}  Lac Clair College  Duluth, Minnesota  https://college.example`);
    const refused = await ce(['iir', 'org', 'search', saveKey().text]);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('not sent anywhere') });
  });

  test('isolates right-to-left columns for people, and leaves JSON as it is', async () => {
    searchApi.add(organizationRecord(newCtid(), ARABIC, addressIn('عمان', 'الأردن')));
    const { ce, json } = user();
    const { stdout } = await ce(['iir', 'org', 'search', ARABIC]);
    expect(stdout).toContain(`\u2068${ARABIC}\u2069  \u2068عمان, الأردن\u2069  https:`);
    expect((await json('iir', 'org', 'search', ARABIC)).items).toMatchObject([{ name: ARABIC }]);
  });

  test('with no key, searches the folder alone and points to the Credential Finder', async () => {
    const before = searchApi.requests.length;
    const { IIR_SEARCH_URL } = searchApi.env;
    const keyless = await startWorld({ env: { IIR_SEARCH_URL, IIR_ORGANIZATIONS_DIR: folder } });
    try {
      const { ce } = workspace({ CE_IIR_URL: keyless.url, CE_TOKEN: keyless.registry.adminToken });
      expect(await ce(['iir', 'org', 'search', 'lac'])).toMatchObject({
        code: 0,
        stdout: expect.stringContaining(local),
        stderr: expect.stringContaining(FINDER),
      });
      expect(searchApi.requests.length).toBe(before);
    } finally {
      await keyless.stop();
    }
  });
});
