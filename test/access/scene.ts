import { didKeyOf, signProof } from '@app/did';
import type { startDidHost } from '../stand-ins/did-host.js';
import { succeeded } from '../support/api.js';
import { documentWith, newKey, type World } from '../support/issuers.js';
import { join, type Person } from '../support/people.js';
import { tokenOf } from './links.js';

export type Scene = Awaited<ReturnType<typeof setScene>>;

interface Cast {
  member: Person;
  admin: Person;
  /** Is acted upon, and never calls. */
  bystander: Person;
}

/** A new organization, and ways to make, as the operator, whatever a request about it needs in order to succeed. */
export async function setScene(world: World, host: Awaited<ReturnType<typeof startDidHost>>, cast: Cast) {
  const ctid = await world.addOrganization();
  const { bystander } = cast;
  await join(world.registry, cast.member, ctid);
  await join(world.registry, cast.admin, ctid, 'admin');
  const call = async (method: string, path: string, body?: object, token?: string) =>
    succeeded(await world.api(method, path, body, token));

  const unproven = () => {
    const key = newKey();
    const did = didKeyOf(key.publicKeyJwk);
    return { ctid, did, key, method: `${did}#${did.slice('did:key:'.length)}` };
  };
  const hosted = (keys = { one: newKey(), two: newKey() }) => {
    const did = host.did(crypto.randomUUID());
    host.serve(did, documentWith(did, keys));
    return { did, keys };
  };
  const webhookUrl = `https://${decodeURIComponent(host.did().split(':')[2]!)}/hook`;
  const webhook = async () => (await call('POST', 'webhooks', { ctid, url: webhookUrl })).id as string;

  return {
    ctid,
    call,
    world,
    bystander,
    unproven,
    hosted,
    webhook,
    webhookUrl,
    apiToken: () => call('POST', 'tokens', { name: 'Robot', ctids: [ctid] }),
    invitation: () => call('POST', `organizations/${ctid}/invitations`, {}),
    issuer: async (more = {}) => (await world.register({ ctid, ...more })).did,
    async signed() {
      const { did, key } = unproven();
      const challenge = await world.challengeFor(ctid, did, key);
      return { did, id: challenge.challenge as string, jwt: signProof(challenge, key) };
    },
    async proven() {
      const { did, key } = unproven();
      await world.prove(ctid, did, key);
      return did;
    },
    async signingLink() {
      const path = `organizations/${ctid}/signing-links`;
      return (await call('POST', path, { did: unproven().did }, cast.member.token)).id as string;
    },
    async colleague() {
      await world.api('DELETE', `organizations/${ctid}/members/${bystander.id}`);
      await join(world.registry, bystander, ctid);
      return bystander.id;
    },
    async invitationElsewhere() {
      return tokenOf((await call('POST', `organizations/${await world.addOrganization()}/invitations`, {})).link);
    },
    async onboardingRequest() {
      return (await call('POST', 'organizations', { ctid: world.addRecord(), legalName: 'Asked' }, bystander.token))
        .id as string;
    },
    async delivery() {
      const id = await webhook();
      const { id: deliveryId } = await call('POST', `webhooks/${id}/test`);
      return { id, deliveryId };
    },
  };
}
