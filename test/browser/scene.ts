import { didKeyOf } from '@app/did';
import { startDidHost } from '../stand-ins/did-host.js';
import { issuerPath, succeeded } from '../support/api.js';
import { documentWith, newKey, startWorld } from '../support/issuers.js';
import { keyPair } from '../support/keys.js';
import { join, makeOperator, signUp } from '../support/people.js';

const NEIGHBOURS = [
  { name: 'Alder Valley Community College' },
  { name: 'Brightwater Nursing Institute', validFrom: '2024-01-01' },
  { name: 'Cedar Point Trades Council', validUntil: '2025-06-30' },
  { name: 'École Supérieure du Lac Clair' },
  { name: 'Northfield Technical University' },
  { name: 'Saltmarsh School of Navigation' },
];

export type Scene = Awaited<ReturnType<typeof startScene>>;

/** A registry of fictional organizations, with something to show on every page. */
export async function startScene() {
  const [world, host] = await Promise.all([startWorld(), startDidHost()]);
  const post = async (path: string, body?: object, token?: string) =>
    succeeded(await world.api('POST', path, body, token));

  const name = 'Harborview College';
  const ctid = await world.addOrganization({
    name,
    record: { 'ceterms:subjectWebpage': 'https://harborview.example' },
  });
  const operator = await signUp(world.url, { name: 'Robin Example', email: 'robin@harborview.example' });
  await Promise.all([makeOperator(world.registry, operator), join(world.registry, operator, ctid, 'admin')]);

  const webhook = await post('webhooks', { ctid, url: `${host.origin}/hooks/registry` });
  await post(`webhooks/${webhook.id}/test`);
  await post('tokens', { name: 'Nightly upload', ctids: [ctid] }, operator.token);
  await post(`organizations/${ctid}/invitations`, { label: 'Records office' });
  await post('peers', { entityId: 'https://peer.example/oidfed', name: 'Example Peer Registry' });
  for (const { name, ...dates } of NEIGHBOURS)
    await world.register({ ctid: await world.addOrganization({ name }), ...dates });

  const did = host.did('harborview');
  const keys = { 'key-2025': newKey(), 'key-2026': newKey() };
  host.serve(did, documentWith(did, keys));
  await world.register({ ctid, did, key: keys['key-2025'], validFrom: '2025-01-01', validUntil: '2099-12-31' });
  await world.register({ ctid, did, key: keys['key-2026'] });
  await post(issuerPath(did, 'remove-key'), { thumbprint: keys['key-2025'].thumbprint, reason: 'superseded' });

  // Nothing in this name, or in the 373 characters of its DID, is a place to break the line.
  const unwieldy = await world.register({
    ctid: await world.addOrganization({ name: 'Zentralfachhochschulweiterbildungs'.repeat(4) }),
    key: keyPair('RSA').read(),
  });

  const revoked = await world.register({ ctid });
  await post(issuerPath(revoked.did, 'revoke'), { reason: 'retired' });

  const [waiting, proven] = [newKey(), newKey()].map((key) => ({ key, did: didKeyOf(key.publicKeyJwk) }));
  await world.challengeFor(ctid, waiting.did, waiting.key);
  await world.prove(ctid, proven.did, proven.key);

  const requester = await signUp(world.url, { name: 'Sam Example', email: 'sam@millbrook.example' });
  const asked = { ctid: world.addRecord({ name: 'Millbrook Academy' }), legalName: 'Millbrook Academy Trust' };
  await post('organizations', asked, requester.token);

  const stop = () => Promise.all([world.stop(), host.close()]);
  return {
    world,
    ctid,
    did,
    revokedDid: revoked.did,
    unwieldyDid: unwieldy.did,
    waitingDid: waiting.did,
    provenDid: proven.did,
    operator,
    requester,
    stop,
  };
}
