import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';

const NAMES = [
  'École Supérieure',
  'Harbor College',
  'College of Łódź',
  "St. Mary's College",
  '東京工科学院',
  '100% Skills_Lab',
];

let world: World;
const issuers: Record<string, { did: string; ctid: string }> = {};
beforeAll(async () => {
  world = await startWorld();
  for (const name of NAMES)
    issuers[name] = await world.register({ ctid: await world.addOrganization({ name, legalName: name }) });

  const [host, key] = [await startDidHost(), newKey()];
  const did = host.did('Registrar');
  host.serve(did, documentWith(did, { key }));
  issuers.web = await world.register({ ctid: await world.addOrganization({ name: 'Web Academy' }), did, key });
  await host.close();

  const closed = await world.register({ ctid: await world.addOrganization({ name: 'Closed College' }) });
  await world.api('POST', issuerPath(closed.did, 'revoke'), { reason: 'retired' });
});
afterAll(() => world.stop());

const get = (query: Record<string, string>) =>
  world.api('GET', `issuers?${new URLSearchParams(query)}`, undefined, null);
const search = async (q: string) => (await get({ q })).body.items.map(({ name }) => name);

test.each([
  ['ECOLE superieure', ['École Supérieure']],
  ['supe\u0301r', ['École Supérieure']],
  ['lodz', ['College of Łódź']],
  ['st marys', ["St. Mary's College"]],
  ['college harbor', ['Harbor College']],
  ['工科', ['東京工科学院']],
  ['100%', ['100% Skills_Lab']],
  ['%', []],
  ["'; DROP TABLE issuers; --", []],
  ['did:%', []],
  ['registrar', ['Web Academy']],
  ['college', ['College of Łódź', 'Harbor College', "St. Mary's College"]],
])('a search for %s finds %j', async (q, names) => expect(await search(q)).toEqual(names));

test('an issuer is found by its DID or CTID, whole or in part', async () => {
  const { did, ctid } = issuers['Harbor College'];
  for (const q of [
    did,
    `${did}#key`,
    did.slice(0, 24),
    did.slice(8),
    ctid.toUpperCase(),
    ctid.slice(0, 13),
    `https://registry.example/resources/${ctid}`,
  ]) {
    expect([q, await search(q)]).toEqual([q, ['Harbor College']]);
  }
  expect(await search(issuers.web.did)).toEqual(['Web Academy']);
  expect((await get({ ctid })).body.items).toMatchObject([{ did }]);
});

test.each(['', 'college', 'did:key'])('the pages of a search for "%s" hold each match once, in order', async (q) => {
  const paged: string[] = [];
  for (let cursor = ''; cursor !== undefined;) {
    const { body } = await get({ q, cursor, limit: '1' });
    paged.push(...body.items.map(({ name }) => name));
    cursor = body.nextCursor;
  }
  expect(paged.length).toBeGreaterThan(2);
  expect(paged).toEqual(await search(q));
});

test.each(['', 'college', 'did:key', '%'])('the count for "%s" is that of the list', async (q) => {
  const { length } = await search(q);
  const { body } = await world.api('GET', `issuer-counts?${new URLSearchParams({ q })}`, undefined, null);
  expect(body).toEqual({ issuers: length, organizations: length });
});

test('a cursor that the list did not give out is refused', async () => {
  for (const cursor of ['x', Buffer.from('["0","\\u0000","1"]').toString('base64url')]) {
    expect((await get({ cursor })).body).toMatchObject({ code: 'invalid_request', field: 'cursor' });
  }
});

test('an unchanged page is answered with 304', async () => {
  const etag = (await get({})).headers.get('etag')!;
  for (const held of [etag, '*'])
    expect((await fetch(`${world.url}/api/v1/issuers`, { headers: { 'if-none-match': held } })).status).toBe(304);
});
