import { startHttpsServer } from '../stand-ins/https-server.js';
import { startWorld, type World } from '../support/issuers.js';
import { signUp } from '../support/people.js';
import { eventually } from '../support/wait.js';
import { workspace } from './workspace.js';

let world: World;
let operator: ReturnType<typeof workspace>;

const actingWith = (token: string) => workspace({ CE_IIR_URL: world.url, CE_TOKEN: token });
const iir = (...args: string[]) => operator.json('iir', ...args);
const shown = async (...args: string[]) => (await operator.ce(['iir', ...args])).stdout;

beforeAll(async () => {
  world = await startWorld();
  operator = actingWith(world.registry.adminToken);
});
afterAll(() => world.stop());

test('an operator suspends and reinstates an issuer, and its organization', async () => {
  const { did, ctid } = await world.register();

  expect(await iir('issuer', 'suspend', did, '--reason', 'policy', '--note', 'Under review')).toMatchObject({
    status: 'suspended',
  });
  expect(await iir('issuer', 'reinstate', did)).toMatchObject({ status: 'active' });
  expect(await iir('org', 'suspend', ctid, '--reason', 'policy')).toMatchObject({ status: 'suspended' });
  expect(await iir('org', 'list', '--only', 'suspended')).toMatchObject({ items: [{ ctid }] });
  expect(await iir('issuer', 'list', '--ctid', ctid)).toMatchObject({ items: [] });
  expect(await iir('issuer', 'list', '--ctid', ctid, '--any-status')).toMatchObject({
    items: [{ did, status: 'suspended' }],
  });
  expect(await iir('org', 'reinstate', ctid)).toMatchObject({ status: 'approved' });
  expect(await shown('org', 'history', ctid, '--did', did)).toContain('policy: Under review');
});

test('a request to onboard waits for an operator, who declines or approves it', async () => {
  const person = actingWith((await signUp(world.url)).token);
  const ctid = world.addRecord();
  const ask = () => person.json('iir', 'org', 'add', ctid, '--legal-name', 'Example College, Inc.');

  const first = await ask();
  expect(first.status).toBe('pending');
  expect(await shown('request', 'list', '--status', 'pending')).toContain(first.id);
  expect((await person.ce(['iir', 'request', 'approve', first.id])).code).toBe(1);
  expect(await iir('request', 'decline', first.id, '--note', 'Who are you?')).toMatchObject({ status: 'declined' });
  expect(await shown('request', 'approve', (await ask()).id)).toContain('is approved');
  expect(await person.json('whoami')).toMatchObject({ organizations: [{ ctid, role: 'admin' }] });
});

test('a token is made, used, listed and revoked', async () => {
  const ctids = [await world.addOrganization(), await world.addOrganization()];
  const holder = actingWith((await shown('token', 'create', 'Nightly upload', '--ctid', ...ctids)).trim());

  const { items } = await holder.json('iir', 'org', 'list');
  expect(items.map(({ ctid }: { ctid: string }) => ctid).sort()).toEqual([...ctids].sort());
  const [token] = (await iir('token', 'list', '--ctid', ctids[0]!)).items;
  await iir('token', 'revoke', token.id);
  expect((await holder.ce(['whoami'])).code).toBe(4);
});

test('a webhook is added, tested, delivered to again, and removed', async () => {
  const received: unknown[] = [];
  const receiver = await startHttpsServer((request, response) => {
    received.push(request.headers['webhook-id']);
    response.end();
  });
  try {
    const { id, secret } = await iir('webhook', 'add', receiver.origin, '--ctid', await world.addOrganization());
    expect(secret).toMatch(/^whsec_/);
    expect(await shown('webhook', 'list')).toContain(id);

    const delivery = await iir('webhook', 'test', id);
    await eventually(async () =>
      (await shown('webhook', 'deliveries', id, '--status', 'delivered')).includes(delivery.id),
    );
    await iir('webhook', 'redeliver', id, delivery.id);
    await eventually(() => expect(received).toEqual([delivery.id, delivery.id]));

    await iir('webhook', 'remove', id);
    expect((await iir('webhook', 'list')).items).toEqual([]);
  } finally {
    await receiver.close();
  }
});

test('peers are added, listed and removed', async () => {
  const { id } = await iir('peer', 'add', 'did:web:peer.example', '--name', 'Peer');
  expect(await iir('peer', 'list')).toMatchObject({ items: [{ id, entityId: 'did:web:peer.example', name: 'Peer' }] });
  await iir('peer', 'remove', id);
  expect((await iir('peer', 'list')).items).toEqual([]);
});

test('registration actions are listed and queued again', async () => {
  const { did } = await world.register();
  const { items, assistantConfigured } = await iir('action', 'list', '--status', 'waiting');
  const action = items.find((item: { did: string }) => item.did === did);

  expect(assistantConfigured).toBe(false);
  expect(await iir('action', 'retry', action.id)).toEqual({ retried: 1 });
  expect(await iir('action', 'retry')).toEqual({ retried: 0 });
});

test("the anchor's key is rotated; withdrawing all keys needs a yes", async () => {
  const planned = await iir('anchor', 'rotate-key');
  expect(await shown('anchor', 'show')).toContain(`${planned.kid}  next`);

  expect((await operator.ce(['iir', 'anchor', 'rotate-key', '--compromised'])).code).toBe(2);
  const { kid } = await iir('anchor', 'rotate-key', '--compromised', '--yes');
  expect((await iir('anchor', 'show')).keys).toMatchObject([
    { status: 'compromised' },
    { status: 'compromised' },
    { kid, status: 'signing' },
  ]);
});

test("a record's new name is shown to the operator, who accepts it", async () => {
  const { ctid } = await world.register({ ctid: await world.addOrganization({ name: 'Old Name' }) });
  expect((await operator.ce(['iir', 'org', 'accept-name', ctid, '--yes'])).code).toBe(1);

  world.addRecord({ ctid, name: 'New Name' });
  await world.registry.restart({ env: { IIR_MONITOR_INTERVAL_SECONDS: '1' } });
  await eventually(async () => (await world.api('GET', `organizations/${ctid}`)).body.pendingName === 'New Name');

  const { stdout, stderr } = await operator.ce(['iir', 'org', 'accept-name', ctid], { input: 'y\n' });
  expect(stderr).toContain('Rename "Old Name" to "New Name"?');
  expect(stdout).toMatch(/^Name +New Name$/m);
});
