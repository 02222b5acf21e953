import { Global, Module } from '@nestjs/common';
import { EventLog } from './event-log.js';
import { EventsController } from './events.controller.js';
import { History } from './history.js';

@Global()
@Module({ controllers: [EventsController], providers: [EventLog, History], exports: [EventLog, History] })
export class EventsModule {}
