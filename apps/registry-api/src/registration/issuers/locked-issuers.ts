import type { Change } from '../../platform/events/change.js';
import { Approvals } from '../../organizations/approved/approval.js';
import type { Organization } from '../../organizations/approved/organization.entity.js';
import { Issuer } from './entities.js';
import { type StoredIssuer, loadIssuers, lockDids, refuseUnknownIssuer } from './issuer-records.js';
import type { IssuerSubject } from './warnings.js';

export interface LockedIssuer extends StoredIssuer {
  organization: Organization;
  subject: IssuerSubject;
}

/** Locks issuers for a change, and gives a function that finds each or refuses it as unknown. */
export async function lockIssuers(change: Change, rows: { did: string }[]): Promise<(did: string) => LockedIssuer> {
  await lockDids(change, rows);
  // The issuers are read after their organizations are locked, since an organization's suspension changes them.
  const owners = await change.tx
    .createQueryBuilder(Issuer, 'issuer')
    .select('issuer.org_ctid', 'ctid')
    .where('issuer.did = ANY(:dids)', { dids: rows.map(({ did }) => did) })
    .getRawMany<{ ctid: string }>();
  const approvals = await Approvals.load(change.tx, owners);
  const records = await loadIssuers(change.tx, rows);

  return (did) => {
    const record = records.get(did) ?? refuseUnknownIssuer(did);
    const organization = approvals.onboarded(record.issuer.ctid);
    return { ...record, organization, subject: { did, ctid: organization.ctid, recordHash: organization.recordHash } };
  };
}

export async function lockIssuer(change: Change, did: string): Promise<LockedIssuer> {
  return (await lockIssuers(change, [{ did }]))(did);
}
