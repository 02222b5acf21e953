import type { EntityManager } from 'typeorm';
import type { Caller } from '../../access/callers/caller.js';
import { hashOf } from '../../access/callers/secret-token.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { callerOfLink } from './link-caller.js';
import { type Ending, SigningLink } from './signing-link.entity.js';

export const LINK_LIFE_DAYS = 14;

const REFUSALS: Record<Ending | 'expired' | 'unknown', string> = {
  completed: 'The registration was completed with this link. Nothing more needs to be done.',
  registered: 'This DID was registered in another way meanwhile. To add a key, ask the sender for a new link.',
  withdrawn: 'The organization withdrew this link. Ask its sender whether they still need your signature.',
  revoked: 'This DID was revoked after the link was made. Ask its sender whether it should be registered again.',
  maker_lost_access: 'The sender of this link no longer acts for the organization. Ask the organization for a new one.',
  expired: `A link lasts ${LINK_LIFE_DAYS} days, and this one has expired. Ask its sender for a new one.`,
  unknown: 'This registry does not know this link. Check that you have all of it, or ask its sender for a new one.',
};

export interface LiveLink {
  link: SigningLink;
  caller: Caller;
}

export async function requireLiveLink(db: EntityManager, token: string): Promise<LiveLink> {
  const [link] = await db.find(SigningLink, { where: { tokenHash: hashOf(token) }, relations: { maker: true } });
  if (!link) refuseLink('unknown');
  if (link.ending) refuseLink(link.ending);
  if (link.expiresAt <= new Date()) refuseLink('expired');
  return { link, caller: (await callerOfLink(db, link)) ?? refuseLink('maker_lost_access') };
}

function refuseLink(cause: keyof typeof REFUSALS): never {
  throw new RegistryError('link_invalid', REFUSALS[cause]);
}
