import { Any, IsNull } from 'typeorm';
import type { Change } from '../../platform/events/change.js';
import type { Organization } from '../../organizations/approved/organization.entity.js';
import type { Justification } from '../../platform/events/justification.js';
import { Issuer } from './entities.js';
import { endInterruptions, startInterruptions } from './interruptions.js';

/** An organization's names and links are in each of its issuers' statements. The caller has locked its row. */
export async function followOrganization(
  change: Change,
  organization: Organization,
  values: Record<string, unknown>,
): Promise<void> {
  const { ctid, searchText, recordHash } = organization;
  const registered = { ctid, revocationReason: IsNull() };
  await change.tx.update(Issuer, registered, { searchText, updatedAt: change.now });
  for (const { did } of await change.tx.find(Issuer, { select: { did: true }, where: registered })) {
    change.record({ type: 'issuer.updated', ctid, did, recordHash, data: { changed: ['organization'], ...values } });
  }
}

/** Suspends or reinstates an organization's issuers with it. An issuer's own suspension is a separate matter. */
export async function followSuspension(
  change: Change,
  organization: Organization,
  why: Partial<Justification>,
): Promise<void> {
  const { ctid, recordHash } = organization;
  const suspended = organization.status === 'suspended';
  // A DID that is revoked meanwhile keeps the suspension, so that it cannot escape to another organization.
  const which = suspended ? { revocationReason: IsNull() } : { organizationSuspended: true };
  const issuers = await change.tx.findBy(Issuer, { ctid, ...which });
  const dids = issuers.map(({ did }) => did);
  await change.tx.update(Issuer, { did: Any(dids) }, { organizationSuspended: suspended, updatedAt: change.now });
  if (suspended) await startInterruptions(change, dids, 'organization_suspended', why);
  else await endInterruptions(change, dids, 'organization_suspended');

  for (const { did, hasKey } of issuers.filter((issuer) => !issuer.suspensionReason && !issuer.revocationReason)) {
    const status = suspended ? 'suspended' : hasKey ? 'active' : 'unproven';
    const type = suspended ? 'issuer.suspended' : 'issuer.reinstated';
    change.record({ type, ctid, did, recordHash, ...why, data: { scope: 'organization', status } });
  }
}
