import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { CredentialRegistry } from '../../organizations/credential-registry/credential-registry.js';
import { ONLY_LANE, type Worker } from '../../platform/jobs/worker.js';
import { log } from '../../platform/operations/log.js';
import { OrganizationChanges } from '../../organizations/approved/organization-changes.js';
import { Organization, ENDED } from '../../organizations/approved/organization.entity.js';
import { catalogue } from '../../platform/problems/catalogue.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';
import { CheckSchedule } from './check-schedule.js';
import { MONITOR } from './monitor-actor.js';

/** Reads each organization's Credential Registry record again. One that cannot be read changes no statement. */
@Injectable()
export class RecordMonitor implements Worker {
  readonly queue = 'monitor-records';
  private readonly schedule: CheckSchedule;

  constructor(
    private readonly dataSource: DataSource,
    private readonly credentialRegistry: CredentialRegistry,
    private readonly changes: OrganizationChanges,
    settings: Settings,
  ) {
    // Few at once: all records are on one host.
    const checked = { table: 'organizations', keyColumn: 'org_ctid', concurrency: 4 } as const;
    this.schedule = new CheckSchedule(dataSource, checked, settings.monitorIntervalSeconds);
  }

  lanes(): Promise<string[]> {
    return Promise.resolve([ONLY_LANE]);
  }

  depth(): Promise<number> {
    return this.schedule.dueCount();
  }

  async takeTurn(_key: string, stopping: AbortSignal): Promise<Date> {
    const unread: { ctid: string; cause: string }[] = [];
    const check = async (ctid: string): Promise<'done' | 'retry'> => {
      try {
        await this.readAgain(ctid);
        return 'done';
      } catch (error) {
        if (!(error instanceof RegistryError)) throw error;
        unread.push({ ctid, cause: error.message });
        return catalogue[error.code].status >= 500 ? 'retry' : 'done';
      }
    };
    const next = await this.schedule.takeTurn(check, stopping);
    if (unread.length > 0)
      log.warn({ count: unread.length, first: unread[0] }, 'organization records could not be read again');
    return next;
  }

  private async readAgain(ctid: string): Promise<void> {
    const known = await this.dataSource.manager.findOneByOrFail(Organization, { ctid });
    const record = await this.credentialRegistry.organization(ctid).catch((error: unknown) => {
      if (error instanceof RegistryError && error.code === 'record_not_found') return undefined;
      throw error;
    });
    const lifeCycleStatus = record ? record.lifeCycleStatus : 'deleted';
    if (lifeCycleStatus !== known.lifeCycleStatus) {
      await this.changes.takeLifeCycle(MONITOR, ctid, lifeCycleStatus);
      if (ENDED.includes(lifeCycleStatus ?? ''))
        log.warn({ ctid, lifeCycleStatus }, "an organization's record has ended");
    }
    if (record && (record.recordHash !== known.recordHash || record.registryUri !== known.registryUri)) {
      await this.changes.takeRecord(MONITOR, record);
    }
  }
}
