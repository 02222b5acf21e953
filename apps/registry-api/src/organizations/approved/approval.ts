import type { EntityManager } from 'typeorm';
import { type Caller, requireRole } from '../../access/callers/caller.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Organization } from './organization.entity.js';

export const APPROVAL_PROBLEMS = ['organization_not_approved', 'organization_suspended'] as const;

/** The organizations that a request names, for asking which of them may register. */
export class Approvals {
  private constructor(private readonly organizations: Map<string, Organization>) {}

  /** Inside a transaction the rows are locked, so that a suspension or renaming cannot slip past a registration. */
  static async load(manager: EntityManager, rows: { ctid: string }[]): Promise<Approvals> {
    const query = manager
      .createQueryBuilder(Organization, 'organization')
      .where('organization.org_ctid = ANY(:ctids)', { ctids: [...new Set(rows.map(({ ctid }) => ctid))] });
    if (manager.queryRunner?.isTransactionActive) query.setLock('pessimistic_read');
    return new Approvals(new Map((await query.getMany()).map((organization) => [organization.ctid, organization])));
  }

  /** Approved at some time, perhaps suspended since. */
  onboarded(ctid: string): Organization {
    const organization = this.organizations.get(ctid);
    if (organization) return organization;
    throw new RegistryError(
      'organization_not_approved',
      `${ctid} is not onboarded, or its request is not yet approved. Check the CTID; onboard it in the portal or with "ce iir org add ${ctid}".`,
      { field: 'ctid' },
    );
  }

  /** The organization rule: only an approved organization registers DIDs, and only through its members. */
  require(caller: Caller, ctid: string): Organization {
    requireRole(caller, ctid, 'member');
    const organization = this.onboarded(ctid);
    if (organization.status === 'approved') return organization;
    throw new RegistryError('organization_suspended', `An operator suspended ${ctid}. Ask them to reinstate it.`, {
      field: 'ctid',
    });
  }
}
