import { Module } from '@nestjs/common';
import { CredentialRegistryModule } from '../../organizations/credential-registry/credential-registry.module.js';
import { EventLog } from '../../platform/events/event-log.js';
import { JobRunner } from '../../platform/jobs/job-runner.js';
import { JobsModule } from '../../platform/jobs/jobs.module.js';
import { OrganizationsModule } from '../../organizations/approved/organizations.module.js';
import { DidMonitor } from './did-monitor.js';
import { RecordMonitor } from './record-monitor.js';
import { updateWatchList } from './watch-list.js';

@Module({
  imports: [JobsModule, CredentialRegistryModule, OrganizationsModule],
  providers: [DidMonitor, RecordMonitor],
})
export class MonitorModule {
  constructor(events: EventLog, runner: JobRunner, dids: DidMonitor, records: RecordMonitor) {
    events.onAppend(updateWatchList);
    runner.add(dids);
    runner.add(records);
  }
}
