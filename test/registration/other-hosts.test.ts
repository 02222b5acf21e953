import { organizationRecord } from '../stand-ins/credential-registry.js';
import { startDidHost } from '../stand-ins/did-host.js';
import { documentWith, newCtid, newKey, startWorld, type World } from '../support/issuers.js';
import { expectRefusal } from './stored-state.js';

let world: World;
let host: Awaited<ReturnType<typeof startDidHost>>;
let ctid: string;
beforeAll(async () => {
  [world, host] = await Promise.all([startWorld(), startDidHost()]);
  ctid = await world.addOrganization();
});
afterAll(() => Promise.all([world.stop(), host.close()]));

const MIB = 1024 * 1024;
const sends =
  (status: number, body: string, type = 'application/json') =>
  (_request, response) =>
    response.writeHead(status, { 'content-type': type }).end(body);
const resets = (request) => request.socket.destroy();
const hangs = () => {};
function trickles(_request, response) {
  response.writeHead(200, { 'content-type': 'application/json' });
  const timer = setInterval(() => response.write(' '), 200);
  response.on('close', () => clearInterval(timer));
}

test.each([
  ['is missing', sends(404, ''), 'did_web_not_found', /404|not found|no document/i],
  ['is an HTML page', sends(200, '<!doctype html><p>Hello', 'text/html'), 'did_web_document_invalid', /HTML/],
  ['is garbage', sends(200, '\u0000\u0001{{'), 'did_web_document_invalid', /JSON/],
  ['is too large', sends(200, ' '.repeat(MIB + 1)), 'did_web_document_invalid', /1 MiB/],
  ['has another id', { id: 'did:web:other.example' }, 'did_web_document_invalid', /other\.example/],
  ['is on a host that resets', resets, 'did_web_unreachable', /localhost/],
])('a DID document that %s is refused with the cause', async (fault, answer, code, cause) => {
  const did = host.did(fault.replaceAll(' ', '-'));
  host.serve(did, answer);
  await expectRefusal(world, ['POST', 'challenges', { ctid, did }], code, cause);
});

test('a document without a signing key, or without the method asked for, gives no challenge', async () => {
  const did = host.did('methods');
  host.serve(did, documentWith(did, {}));
  await expectRefusal(world, ['POST', 'challenges', { ctid, did }], 'no_usable_method', /assertionMethod/);
  host.serve(did, documentWith(did, { a: newKey() }));
  await expectRefusal(
    world,
    ['POST', 'challenges', { ctid, did, verificationMethods: ['#b'] }],
    'method_not_usable',
    /Use one of: .*#a/,
  );
});

test.each([
  ['did:web:', 'did_web_invalid'],
  ['did:web:localhost:%FF', 'did_web_invalid'],
  [`did:web:localhost:${'a'.repeat(2048)}`, 'did_web_invalid'],
  ['did:web:localhost\0', 'did_web_invalid'],
  ['did:key:z6Mk', 'did_key_invalid'],
  ['did:example:1', 'did_invalid'],
  [['did:key:z6Mk'], 'did_invalid'],
])('a malformed DID (%#) is refused on each route', async (did, code) => {
  await expectRefusal(world, ['POST', 'challenges', { ctid, did }], code, /./);
  await expectRefusal(world, ['POST', 'issuers', { ctid, did }], code, /./);
});

test.each([
  ['has no record', sends(404, '{}'), 'record_not_found', /no record/],
  ['fails', sends(500, '{}'), 'credential_registry_unavailable', /status 500/],
  ['wants a key', sends(401, '{}'), 'credential_registry_unavailable', /API_KEY/],
  ['sends garbage', sends(200, '<html>'), 'credential_registry_unavailable', /JSON/],
  ['resets', resets, 'credential_registry_unavailable', /could not be reached/],
  ['sends another record', organizationRecord(newCtid(), 'Other'), 'record_unusable', /not that of/],
])('a Credential Registry that %s onboards nothing', async (_fault, answer, code, cause) => {
  const unknown = newCtid();
  world.credentialRegistry.serve(unknown, answer);
  await expectRefusal(world, ['POST', 'organizations', { ctid: unknown, legalName: 'X' }], code, cause);
});

test('a record may have 5 MiB, and not a byte more', async () => {
  const large = newCtid();
  const record = JSON.stringify(organizationRecord(large, 'Large'));
  const onboarding = { ctid: large, legalName: 'Large' };
  world.credentialRegistry.serve(large, sends(200, record.padEnd(5 * MIB + 1)));
  await expectRefusal(world, ['POST', 'organizations', onboarding], 'record_unusable', /5 MiB/);
  world.credentialRegistry.serve(large, sends(200, record.padEnd(5 * MIB)));
  expect((await world.api('POST', 'organizations', onboarding)).status).toBe(201);
});

test('hosts that hang or trickle are given up on, while lookups and registrations go on', async () => {
  let ended = 0;
  const waiting = [hangs, trickles].flatMap((answer) => {
    const [did, unknown] = [host.did(answer.name), newCtid()];
    host.serve(did, answer);
    world.credentialRegistry.serve(unknown, answer);
    return [world.api('POST', 'challenges', { ctid, did }), world.api('POST', 'organizations', { ctid: unknown })].map(
      (call) => call.finally(() => ended++),
    );
  });

  const { did } = await world.register({ ctid });
  expect((await world.api('GET', `/oidfed/federation_fetch?sub=${did}`)).status).toBe(200);
  expect(ended).toBe(0);
  const problems = (await Promise.all(waiting)).map(({ body }) => body);
  expect(problems.map(({ code }) => code)).toEqual([
    'did_web_timeout',
    'credential_registry_timeout',
    'did_web_timeout',
    'credential_registry_timeout',
  ]);
  for (const { detail } of problems) expect(detail).toMatch(/10 s/);
});

test('a host that is not public is refused, and never dialled', async () => {
  await world.registry.restart({ env: { IIR_ALLOW_PRIVATE_HOSTS: undefined } });
  const did = host.did('private');
  host.serve(did, documentWith(did, { a: newKey() }));
  await expectRefusal(world, ['POST', 'challenges', { ctid, did }], 'did_web_host_not_public', /public/);
  expect(host.requestCount(did)).toBe(0);
});
