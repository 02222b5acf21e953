import { Injectable } from '@nestjs/common';
import { refuseUnknownOrganization } from '../../access/callers/require-onboarded.js';
import type { Justification } from '../../platform/events/justification.js';
import type { LocatedRecord } from '../credential-registry/credential-registry.js';
import type { Change } from '../../platform/events/change.js';
import type { Actor } from '../../platform/events/event.entity.js';
import { EventLog } from '../../platform/events/event-log.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Organization, ENDED } from './organization.entity.js';
import { searchTextOf } from './search-text.js';

const PUBLISHED = ['name', 'legalName', 'homepage', 'image', 'registryUri'] as const;

/** Is called inside the change's transaction, while the organization's row is locked. */
interface Follower {
  updated(change: Change, organization: Organization, values: Record<string, unknown>): Promise<void>;
  statusChanged(change: Change, organization: Organization, why: Partial<Justification>): Promise<void>;
}

/** What happens to an organization after its approval. */
@Injectable()
export class OrganizationChanges {
  private readonly followers: Follower[] = [];

  constructor(private readonly events: EventLog) {}

  addFollower(follower: Follower): void {
    this.followers.push(follower);
  }

  suspend(operator: Actor, ctid: string, why: Justification): Promise<Organization> {
    return this.setStatus(operator, ctid, 'suspended', why);
  }

  reinstate(operator: Actor, ctid: string, note?: string): Promise<Organization> {
    return this.setStatus(operator, ctid, 'approved', { note });
  }

  setLegalName(operator: Actor, ctid: string, legalName: string): Promise<Organization> {
    return this.locked(operator, ctid, (change, organization) => this.update(change, organization, { legalName }));
  }

  acceptName(operator: Actor, ctid: string, reviewed?: string): Promise<Organization> {
    return this.locked(operator, ctid, (change, organization) => {
      const name = organization.pendingName;
      if (name && name === (reviewed ?? name)) return this.update(change, organization, { name, pendingName: null });
      const waiting = name ? `The name that waits is now "${name}"` : 'No new name waits';
      throw new RegistryError('conflict', `${waiting}. Look at ${ctid} again.`);
    });
  }

  /** Takes in a record that was read again. A new name only waits, so that an edit elsewhere renames no issuer. */
  takeRecord(
    actor: Actor,
    { ctid, name, homepage, image, registryUri, recordHash }: LocatedRecord,
  ): Promise<Organization> {
    return this.locked(actor, ctid, (change, organization) => {
      const pendingName = name === organization.name ? null : name;
      if (pendingName !== organization.pendingName) {
        const type = pendingName ? 'organization.name_proposed' : 'organization.name_withdrawn';
        change.record({ type, ctid, data: { name }, recordHash });
      }
      return this.update(change, organization, { homepage, image, registryUri, recordHash, pendingName });
    });
  }

  takeLifeCycle(actor: Actor, ctid: string, lifeCycleStatus: string | null): Promise<Organization> {
    return this.locked(actor, ctid, async (change, organization) => {
      const was = organization.lifeCycleStatus;
      if (was === lifeCycleStatus) return organization;
      await change.tx.update(Organization, { ctid }, { lifeCycleStatus });
      if ([was, lifeCycleStatus].some((status) => status && ENDED.includes(status))) {
        change.record({ type: 'organization.life_cycle_changed', ctid, data: { lifeCycleStatus, was } });
      }
      return { ...organization, lifeCycleStatus };
    });
  }

  private setStatus(
    operator: Actor,
    ctid: string,
    status: Organization['status'],
    why: Partial<Justification>,
  ): Promise<Organization> {
    return this.locked(operator, ctid, async (change, organization) => {
      if (organization.status === status) {
        throw new RegistryError('conflict', `${ctid} is already ${status}. Nothing needs to be done.`);
      }
      await change.tx.update(Organization, { ctid }, { status });
      const type = status === 'suspended' ? 'organization.suspended' : 'organization.reinstated';
      change.record({ type, ctid, ...why, recordHash: organization.recordHash });
      for (const follower of this.followers) await follower.statusChanged(change, { ...organization, status }, why);
      return { ...organization, status };
    });
  }

  private locked(
    actor: Actor,
    ctid: string,
    work: (change: Change, organization: Organization) => Promise<Organization>,
  ): Promise<Organization> {
    return this.events.commit(actor, async (change) => {
      const organization = await change.tx.findOne(Organization, {
        where: { ctid },
        lock: { mode: 'for_no_key_update' },
      });
      return work(change, organization ?? refuseUnknownOrganization(ctid));
    });
  }

  private async update(change: Change, before: Organization, values: Partial<Organization>): Promise<Organization> {
    const searchText = searchTextOf({ ...before, ...values });
    const after = { ...before, ...values, searchText };
    await change.tx.update(Organization, { ctid: after.ctid }, { ...values, searchText });

    const changed = PUBLISHED.filter((member) => before[member] !== after[member]);
    if (changed.length > 0) {
      const data = Object.fromEntries(changed.map((member) => [member, after[member]]));
      change.record({ type: 'organization.updated', ctid: after.ctid, data, recordHash: after.recordHash });
      for (const follower of this.followers) await follower.updated(change, after, data);
    }
    return after;
  }
}
