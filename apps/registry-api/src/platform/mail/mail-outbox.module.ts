import { Global, Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module.js';
import { MailOutbox } from './mail-outbox.js';

@Global()
@Module({ imports: [JobsModule], providers: [MailOutbox], exports: [MailOutbox] })
export class MailOutboxModule {}
