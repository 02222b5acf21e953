import { Any, type EntityManager } from 'typeorm';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { KnownOrganization } from './known-organization.entity.js';

/** A suspended organization counts: its admins must still be able to manage who acts for it. */
export async function requireOnboarded(db: EntityManager, ctids: string[]): Promise<void> {
  const found = await db.find(KnownOrganization, { select: { ctid: true }, where: { ctid: Any(ctids) } });
  const known = new Set(found.map(({ ctid }) => ctid));
  const missing = ctids.find((ctid) => !known.has(ctid));
  if (missing) refuseUnknownOrganization(missing);
}

export function refuseUnknownOrganization(ctid: string): never {
  throw new RegistryError('organization_not_found', `${ctid} is not onboarded. Check the CTID, or onboard it first.`, {
    field: 'ctid',
  });
}
