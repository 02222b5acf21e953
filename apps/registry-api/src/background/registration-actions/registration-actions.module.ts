import { Module } from '@nestjs/common';
import { CredentialRegistryModule } from '../../organizations/credential-registry/credential-registry.module.js';
import { EventLog } from '../../platform/events/event-log.js';
import { JobRunner } from '../../platform/jobs/job-runner.js';
import { JobsModule } from '../../platform/jobs/jobs.module.js';
import { ActionWorker } from './action-worker.js';
import { RegistrationActionsController } from './registration-actions.controller.js';
import { RegistrationActions } from './registration-actions.js';

@Module({
  imports: [JobsModule, CredentialRegistryModule],
  controllers: [RegistrationActionsController],
  providers: [RegistrationActions, ActionWorker],
})
export class RegistrationActionsModule {
  constructor(events: EventLog, actions: RegistrationActions, runner: JobRunner, worker: ActionWorker) {
    events.onAppend((tx, appended) => actions.follow(tx, appended));
    runner.add(worker);
  }
}
