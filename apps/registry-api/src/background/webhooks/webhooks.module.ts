import { Module } from '@nestjs/common';
import { EventLog } from '../../platform/events/event-log.js';
import { JobQueue } from '../../platform/jobs/job-queue.js';
import { JobRunner } from '../../platform/jobs/job-runner.js';
import { JobsModule } from '../../platform/jobs/jobs.module.js';
import { announceEvents } from './announce-events.js';
import { Deliveries } from './deliveries.js';
import { DeliveryWorker } from './delivery-worker.js';
import { WebhooksController } from './webhooks.controller.js';
import { Webhooks } from './webhooks.js';

@Module({
  imports: [JobsModule],
  controllers: [WebhooksController],
  providers: [Webhooks, Deliveries, DeliveryWorker],
})
export class WebhooksModule {
  constructor(events: EventLog, jobs: JobQueue, runner: JobRunner, worker: DeliveryWorker) {
    announceEvents(events, jobs);
    runner.add(worker);
  }
}
