import { DID, ENTITY_ID, StandInAnchor } from '../../../../test/stand-ins/anchor.js';
import { verifyIssuer } from '../index.js';

const MIB = 1024 * 1024;
let anchor: StandInAnchor;
beforeEach(() => {
  anchor = new StandInAnchor();
});

test.each<[string, () => Response, RegExp]>([
  ["a proxy's 404 page", () => new Response('<h1>Not found</h1>', { status: 404 }), /answered 404/],
  ["a framework's 404", () => Response.json({ error: 'Not Found' }, { status: 404 }), /answered 404/],
  [
    'a 503',
    () => Response.json({ error: 'not_found', error_description: 'Down' }, { status: 503 }),
    /503 \(Down\). Try again/,
  ],
  ['a 429', () => new Response(null, { status: 429 }), /Try again/],
  ['a sign-in page', () => new Response('<html>Accept the terms</html>'), /did not answer with a JWT/],
  ['an empty answer', () => new Response(null), /did not answer with a JWT/],
  ['a redirect', () => Response.redirect('https://other.example'), /redirects/],
  [
    'an endless answer',
    () => new Response(new ReadableStream({ pull: (to) => to.enqueue(new Uint8Array(MIB)) })),
    /2 MiB/,
  ],
  ['a broken answer', () => new Response(new ReadableStream({ pull: (to) => to.error(new Error('reset')) })), /reset/],
])('%s means that the registry is unreachable, never that the issuer is not registered', async (_, answer, cause) => {
  for (const route of ['federation_fetch', 'openid-federation']) {
    anchor.answers = { [route]: answer };
    const { outcome, summary } = await verifyIssuer(DID, anchor.options);
    expect([outcome, summary]).toEqual(['unreachable', expect.stringMatching(cause)]);
  }
});

test("the registry's own 404 for its configuration says nothing about the issuer", async () => {
  anchor.answers['openid-federation'] = () => Response.json({ error: 'not_found' }, { status: 404 });
  expect((await verifyIssuer(DID, anchor.options)).outcome).toBe('unreachable');
});

test.each([
  [2 * MIB, 'trusted'],
  [2 * MIB + 1, 'unreachable'],
])('an answer of %d bytes gives %s', async (size, outcome) => {
  anchor.answers.federation_fetch = async () => (await anchor.statement()).padEnd(size);
  expect((await verifyIssuer(DID, anchor.options)).outcome).toBe(outcome);
});

test.each(['https://registry.example/', ENTITY_ID, `${ENTITY_ID}/`, `${ENTITY_ID}/.well-known/openid-federation`])(
  'the registry may be given as %s',
  async (registry) => {
    await verifyIssuer(DID, { ...anchor.options, registry });
    expect(anchor.requests).toEqual([
      `${ENTITY_ID}/.well-known/openid-federation`,
      `${ENTITY_ID}/federation_fetch?sub=did%3Aweb%3Acollege.example`,
    ]);
  },
);

test('a registry reached under another name is asked only there, and the result remarks on it', async () => {
  const { outcome, checks } = await verifyIssuer(DID, { ...anchor.options, registry: 'https://mirror.example' });
  expect(outcome).toBe('trusted');
  expect(checks[0]).toMatchObject({ status: 'remark', detail: expect.stringContaining(ENTITY_ID) });
  expect(anchor.requests.map((url) => new URL(url).host)).toEqual(['mirror.example', 'mirror.example']);
});

test('a configuration cannot send the verifier to another host', async () => {
  const federation_entity = { federation_fetch_endpoint: 'https://other.example/federation_fetch' };
  anchor.answers['openid-federation'] = () => anchor.configuration({ metadata: { federation_entity } });
  expect((await verifyIssuer(DID, anchor.options)).outcome).toBe('unreachable');
  expect(anchor.requests).toHaveLength(1);
});
