import { Module } from '@nestjs/common';
import { EventLog } from '../../platform/events/event-log.js';
import { JobRunner } from '../../platform/jobs/job-runner.js';
import { JobsModule } from '../../platform/jobs/jobs.module.js';
import { Settings } from '../../platform/settings/settings.js';
import { MailWorker } from './mail-worker.js';
import { Notices } from './notices.js';
import { SummaryWorker } from './summary-worker.js';

@Module({ imports: [JobsModule], providers: [MailWorker, Notices, SummaryWorker] })
export class MailModule {
  constructor(
    settings: Settings,
    events: EventLog,
    runner: JobRunner,
    notices: Notices,
    mail: MailWorker,
    summaries: SummaryWorker,
  ) {
    if (!settings.mail) return;
    events.onAppend((tx, appended) => notices.take(tx, appended));
    runner.add(mail);
    runner.add(summaries);
  }
}
