import { type Challenge, didKeyOf, type PrivateKey, signProof } from '@app/did';
import { startDidHost } from '../stand-ins/did-host.js';
import { type Answer, issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld, type World } from '../support/issuers.js';
import { join, makeOperator, type Person, signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';

const LOGO = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

let world: World;
let host: Awaited<ReturnType<typeof startDidHost>>;
let maker: Person;
let colleague: Person;
let ctid: string;

beforeAll(async () => {
  [world, host] = await Promise.all([startWorld({ env: { IIR_RATE_LIMIT: '0' } }), startDidHost()]);
  [maker, colleague] = await Promise.all([signUp(world.url, { name: 'Robin Registrar' }), signUp(world.url)]);
});
beforeEach(async () => {
  ctid = await world.addOrganization();
  await join(world.registry, maker, ctid);
  await join(world.registry, colleague, ctid);
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const links = () => `organizations/${ctid}/signing-links`;
const list = async (person = maker) => succeeded(await world.api('GET', links(), undefined, person.token)).items;
const open = (token: string) => world.api('POST', 'signing-links/open', { token }, null);
const complete = (token: string, ...jwts: string[]) =>
  world.api('POST', 'signing-links/complete', { token, jwts }, null);
const statusOf = async (did: string) => (await world.api('GET', issuerPath(did))).body.status;
const revoke = async (did: string, reason = 'retired') =>
  succeeded(await world.api('POST', issuerPath(did, 'revoke'), { reason }));
const ended = (cause: string) => ({
  status: 410,
  body: { code: 'link_invalid', detail: expect.stringContaining(cause) },
});

async function makeLink({ key = newKey(), did = didKeyOf(key.publicKeyJwk), by = maker, terms = {} } = {}) {
  const made = succeeded(await world.api('POST', links(), { did, ...terms }, by.token));
  return { made, id: made.id as string, token: new URL(made.link).hash.slice(1), did, key };
}

async function sign({ token, key }: { token: string; key: PrivateKey }, method = '') {
  const { challenges } = succeeded(await open(token));
  return signProof(
    challenges.find(({ did }: Challenge) => did.endsWith(method)),
    key,
  );
}

function hosted<Keys extends Record<string, PrivateKey>>(keys: Keys) {
  const did = host.did(crypto.randomUUID());
  host.serve(did, documentWith(did, keys));
  return { did, ...keys };
}

test("a stranger's proof completes the registration as its maker filled it in, once", async () => {
  const terms = { validFrom: '2026-01-01', validUntil: '2090-01-01' };
  const link = await makeLink({ terms: { ...terms, logo: LOGO } });
  const { did, token, made } = link;
  expect(made.link).toBe(`${world.url}/hand-over#${token}`);
  expect(Date.parse(made.expiresAt) - Date.parse(made.createdAt)).toBe(14 * 86_400_000);
  expect(await list(colleague)).toMatchObject([{ did, status: 'open', makerName: 'Robin Registrar' }]);

  const opened = succeeded(await open(token));
  expect(opened).toMatchObject({
    ...terms,
    did,
    kind: 'new',
    organization: { ctid, name: 'Example College' },
    challenges: [{ ctid, aud: world.url }],
  });
  expect(JSON.stringify(opened)).not.toContain(maker.email);

  const jwt = await sign(link);
  const answers = await Promise.all([complete(token, jwt), complete(token, jwt), complete(token, jwt)]);
  expect(answers.filter(({ status }) => status === 200)).toMatchObject([{ body: { did, outcome: 'registered' } }]);
  expect((await world.api('GET', issuerPath(did))).body).toMatchObject({
    ...terms,
    ctid,
    status: 'active',
    logo: `data:image/png;base64,${LOGO}`,
  });
  expect(await open(token)).toMatchObject(ended('completed with this link'));
  expect(await complete(token, jwt)).toMatchObject(ended('completed with this link'));
  expect(await list()).toMatchObject([{ did, status: 'completed' }]);
  expect(await list(colleague)).toEqual([]);

  const { items } = succeeded(await world.api('GET', `events?ctid=${ctid}&did=${did}`));
  expect(items.filter(({ type }: { type: string }) => type.startsWith('signing_link.'))).toMatchObject([
    {
      type: 'signing_link.completed',
      ctid,
      did,
      data: { maker: maker.id },
      actor: { id: maker.id, label: expect.stringMatching(/^Signing link of Robin Registrar/) },
    },
    { type: 'signing_link.created' },
  ]);
  expect((await world.api('GET', issuerPath(did, 'history'))).body.items).toMatchObject([
    { type: 'issuer.registered' },
  ]);
});

test('the token is stored as a hash, is in no log, and is no bearer token', async () => {
  const { token, id } = await makeLink();
  succeeded(await open(token));
  const stored = JSON.stringify([
    await world.registry.sql('SELECT * FROM signing_links'),
    await world.registry.sql('SELECT * FROM events'),
    await list(),
  ]);
  expect(stored).toContain(id);
  expect(stored + world.registry.output()).not.toContain(token);
  expect((await world.api('GET', 'me', undefined, token)).status).toBe(401);
  expect(await open(token.slice(0, -1))).toMatchObject(ended('does not know'));
});

test('a wrong proof uses nothing up, and neither does a host that is down', async () => {
  const { did, one } = hosted({ one: newKey() });
  const link = await makeLink({ did, key: one });
  for (const wrong of [await sign({ ...link, key: newKey() }), 'not a JWT']) {
    expect((await complete(link.token, wrong)).body.code).toBe('proof_invalid');
  }
  const jwt = await sign(link);
  host.serve(did, {});
  expect((await complete(link.token, jwt)).body.code).toBe('did_web_document_invalid');
  host.serve(did, documentWith(did, { one }));
  // As when the proof was saved and the registration then failed.
  succeeded(await world.api('POST', 'proofs', { jwt }));
  expect((await complete(link.token, jwt)).status).toBe(200);
});

test("a link is good for one DID of one organization, whatever its maker's rights", async () => {
  const elsewhere = await world.addOrganization();
  await join(world.registry, maker, elsewhere);
  const { token, did, key } = await makeLink();
  const other = newKey();
  const strays = [
    signProof(await world.challengeFor(ctid, didKeyOf(other.publicKeyJwk), other), other),
    signProof(await world.challengeFor(elsewhere, did, key), key),
  ];
  for (const jwt of strays) {
    expect((await complete(token, jwt)).body).toMatchObject({
      code: 'proof_invalid',
      detail: expect.stringContaining(`only for ${did} of ${ctid}`),
    });
  }
  expect(await world.registry.sql('SELECT FROM proofs WHERE org_ctid = ANY($1)', [[ctid, elsewhere]])).toEqual([]);
});

test('what the registration would refuse is refused when the link is made', async () => {
  const [taken, revoked] = [await world.register(), await world.register({ ctid })];
  await revoke(revoked.did);
  const did = didKeyOf(newKey().publicKeyJwk);
  const requests = [
    { did: taken.did },
    { did: revoked.did },
    { did: 'did:key:z6' },
    { did, validFrom: '2030-01-01', validUntil: '2020-01-01' },
  ];
  const answers = await Promise.all(requests.map((request) => world.api('POST', links(), request, maker.token)));
  expect(answers.map(({ body }) => body.code)).toEqual([
    'did_taken',
    'did_revoked',
    'did_key_invalid',
    'issuer_invalid',
  ]);
});

test('several keys are proven at once, and one that is left takes a new link', async () => {
  const { did, one, two, three } = hosted({ one: newKey(), two: newKey(), three: newKey() });
  const { token } = await makeLink({ did, terms: { validFrom: '2026-01-01' } });
  const jwts = [await sign({ token, key: one }, '#one'), await sign({ token, key: two }, '#two')];
  expect((await complete(token, ...jwts)).body.verificationMethods).toEqual([`${did}#one`, `${did}#two`]);

  const adding = await makeLink({ did, key: three, terms: { validFrom: '2030-01-01' } });
  const opened = succeeded(await open(adding.token));
  expect(opened).toMatchObject({ kind: 'add_keys', challenges: [{ did: `${did}#three` }] });
  expect(opened.validFrom).toBeUndefined();
  // The first link's proofs are public by now.
  expect((await complete(adding.token, jwts[0]!)).body.code).toBe('proof_already_submitted');
  expect((await complete(adding.token, await sign(adding))).body.outcome).toBe('keys_added');
  expect((await world.api('GET', issuerPath(did))).body).toMatchObject({
    validFrom: '2026-01-01',
    keys: { length: 3 },
  });
});

test('a key that is removed while the link waits cannot come back through it, but its successor can', async () => {
  const { did, old, next } = hosted({ old: newKey(), next: newKey() });
  await world.register({ ctid, did, key: old });
  const link = await makeLink({ did, key: next });
  const removal = { thumbprint: old.thumbprint, reason: 'superseded' };
  succeeded(await world.api('POST', issuerPath(did, 'remove-key'), removal));

  expect(succeeded(await open(link.token)).challenges).toMatchObject([{ did: `${did}#next` }]);
  const stray = signProof(await world.challengeFor(ctid, did, old), old);
  expect((await complete(link.token, stray)).body.detail).toContain('removed after the link was made');
  expect((await complete(link.token, await sign(link))).body.verificationMethods).toEqual([`${did}#next`]);
});

test('any member withdraws a link, and discarding the registration does too', async () => {
  const [link, discarded] = [await makeLink(), await makeLink()];
  const jwt = await sign(link);
  const withdraw = (path: string) => world.api('DELETE', `${path}/${link.id}`);
  expect((await withdraw(`organizations/${await world.addOrganization()}/signing-links`)).status).toBe(404);
  expect((await world.api('DELETE', `${links()}/${link.id}`, undefined, colleague.token)).status).toBe(204);
  expect((await withdraw(links())).status).toBe(404);
  expect(await complete(link.token, jwt)).toMatchObject(ended('withdrew'));

  succeeded(await open(discarded.token));
  succeeded(await world.api('DELETE', `organizations/${ctid}/registrations/${encodeURIComponent(discarded.did)}`));
  expect(await open(discarded.token)).toMatchObject(ended('withdrew'));
  expect(await list()).toEqual([]);
});

test('a link that is withdrawn while its proof is being checked registers nothing', async () => {
  const link = await makeLink();
  const jwt = await sign(link);
  // The withdrawal holds the link's row, uncommitted, until the registration waits for it.
  const withdrawal = world.registry.sql(`DO $$ BEGIN
    UPDATE signing_links SET ending = 'withdrawn', ended_at = now() WHERE id = '${link.id}';
    FOR attempt IN 1..600 LOOP
      EXIT WHEN EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)));
      PERFORM pg_sleep(0.05);
    END LOOP;
  END $$`);
  const sleeping = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`;
  await eventually(async () => (await world.registry.sql(sleeping)).length > 0);

  expect(await complete(link.token, jwt)).toMatchObject(ended('withdrew'));
  await withdrawal;
  expect(await statusOf(link.did)).toBe(404);
});

test('a link ends for good when its maker leaves, is disabled, or is an operator no more', async () => {
  const person = (change: object, { id } = colleague) => world.api('PATCH', `people/${id}`, change).then(succeeded);
  const [left, kept] = [await makeLink(), await makeLink({ by: colleague })];
  const jwt = await sign(left);
  succeeded(await world.api('DELETE', `organizations/${ctid}/members/${maker.id}`));
  await join(world.registry, maker, ctid);
  expect(await complete(left.token, jwt)).toMatchObject(ended('no longer acts'));

  const outsider = await signUp(world.url);
  for (const operator of [colleague, outsider]) await makeOperator(world.registry, operator);
  const demoted = await makeLink({ by: outsider });
  await person({ operator: false }, outsider);
  await person({ operator: true }, outsider);
  expect(await open(demoted.token)).toMatchObject(ended('no longer acts'));
  await person({ operator: false });
  expect((await open(kept.token)).status).toBe(200);

  await makeOperator(world.registry, colleague);
  const disabled = await makeLink({ by: outsider });
  await person({ disabled: true }, outsider);
  await person({ disabled: false }, outsider);
  expect(await open(disabled.token)).toMatchObject(ended('no longer acts'));
  await person({ operator: false });
});

test('a link ends when the DID is registered or gains a key in another way', async () => {
  const { did, one, two } = hosted({ one: newKey(), two: newKey(), three: newKey() });
  for (const key of [one, two]) {
    const { token } = await makeLink({ did });
    await world.register({ ctid, did, key });
    expect(await open(token)).toMatchObject(ended('in another way'));
  }
  expect(await list()).toEqual([]);
});

test('a link restores a DID only from a revocation that its maker knew of', async () => {
  const { did, one, two } = hosted({ one: newKey(), two: newKey() });
  await world.register({ ctid, did, key: one });
  const terms = { restore: true };
  const early = await makeLink({ did, key: two, terms });
  const jwt = await sign(early);
  await revoke(did);
  expect(await complete(early.token, jwt)).toMatchObject(ended('revoked after'));

  const unaware = await makeLink({ did, terms });
  await revoke(did, 'compromised');
  expect(await open(unaware.token)).toMatchObject(ended('revoked after'));
  expect(await statusOf(did)).toBe('revoked');

  const restoring = await makeLink({ did, key: two, terms });
  expect(succeeded(await open(restoring.token))).toMatchObject({
    kind: 'restore',
    challenges: [{ did: `${did}#two` }],
  });
  succeeded(await complete(restoring.token, await sign(restoring)));
  expect(await statusOf(did)).toBe('active');
});

test("a link waits out its organization's suspension", async () => {
  const link = await makeLink();
  const jwt = await sign(link);
  succeeded(await world.api('POST', `organizations/${ctid}/suspend`, { reason: 'policy' }));
  const answers: Answer[] = [await open(link.token), await complete(link.token, jwt)];
  expect(answers.map(({ body }) => body.code)).toEqual(['organization_suspended', 'organization_suspended']);
  succeeded(await world.api('POST', `organizations/${ctid}/reinstate`, {}));
  expect((await complete(link.token, jwt)).status).toBe(200);
});

// Last, since it leaves the server's clock ahead of everyone's sign-in.
test('a link gives a fresh challenge on its last day, and expires after 14', async () => {
  const [used, late] = [await makeLink(), await makeLink()];
  const stale = await sign(used);
  await world.registry.restart({ clockOffsetSeconds: 14 * 86_400 - 600 });
  expect((await complete(used.token, stale)).body.code).toBe('proof_invalid');
  expect((await complete(used.token, await sign(used))).status).toBe(200);
  const jwt = await sign(late);

  await world.registry.restart({ clockOffsetSeconds: 14 * 86_400 + 1 });
  expect(await open(late.token)).toMatchObject(ended('expired'));
  expect(await complete(late.token, jwt)).toMatchObject(ended('expired'));
  expect((await world.api('GET', links())).body.items).toEqual([]);
});
