import { Any, type EntityManager } from 'typeorm';
import { Organization } from '../organization.entity.js';
import { refuseUnknownOrganization } from '../organizations.js';

/** A suspended organization counts: its admins must still be able to manage who acts for it. */
export async function requireOnboarded(db: EntityManager, ctids: string[]): Promise<void> {
  const found = await db.find(Organization, { select: { ctid: true }, where: { ctid: Any(ctids) } });
  const known = new Set(found.map(({ ctid }) => ctid));
  const missing = ctids.find((ctid) => !known.has(ctid));
  if (missing) refuseUnknownOrganization(missing);
}
