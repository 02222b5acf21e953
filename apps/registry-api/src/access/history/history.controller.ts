import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../callers/access.js';
import type { Caller } from '../callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { eventSchema, type EventsQuery, eventsQuery, type EventView } from '../../platform/events/events.schemas.js';
import { History } from './history.js';

@ApiTags('History')
@Controller('api/v1/events')
export class EventsController {
  constructor(private readonly history: History) {}

  @Get()
  @Access('member')
  @Answers('Read the event log, newest first', 200, pageOf(eventSchema))
  @Problems('invalid_request', 'ctid_invalid')
  list(@CurrentCaller() caller: Caller, @Query({ schema: eventsQuery }) query: EventsQuery): Promise<Page<EventView>> {
    return this.history.page(caller, query);
  }
}
