import { Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { JobRunner } from '../platform/jobs/job-runner.js';
import { JobsModule } from '../platform/jobs/jobs.module.js';
import { pruner } from '../platform/jobs/pruner.js';
import { REMEMBERED_DAYS } from '../registration/proving/unfinished-registrations.js';

@Module({ imports: [JobsModule] })
export class PruningModule {
  constructor(runner: JobRunner, dataSource: DataSource) {
    const delivered =
      'created_at < $1 AND (due_at IS NULL OR webhook_id IN (SELECT id FROM webhooks WHERE disabled_at IS NOT NULL))';
    runner.add(pruner(dataSource, { queue: 'webhook-log', table: 'webhook_deliveries', old: delivered, keptDays: 30 }));
    const refused = 'created_at < $1 AND due_at IS NULL';
    runner.add(pruner(dataSource, { queue: 'mail-log', table: 'mails', old: refused, keptDays: 7 }));
    const unanswered = "state <> 'used' AND expires_at < $1";
    runner.add(
      pruner(dataSource, { queue: 'challenges', table: 'challenges', old: unanswered, keptDays: REMEMBERED_DAYS }),
    );
  }
}
