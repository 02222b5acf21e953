import { Module } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { JobQueue } from './job-queue.js';
import { JobRunner } from './job-runner.js';

@Module({
  providers: [
    // Open before the application starts, so that a command which only makes a change can enqueue its jobs too.
    {
      provide: JobQueue,
      inject: [DataSource],
      useFactory: (dataSource: DataSource) => JobQueue.open(dataSource),
    },
    JobRunner,
  ],
  exports: [JobQueue, JobRunner],
})
export class JobsModule {}
