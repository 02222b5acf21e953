import { Body, Controller, Get, Param, Patch, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Access, CurrentCaller } from '../callers/access.js';
import { idField } from '../callers/access.schemas.js';
import type { Caller } from '../callers/caller.js';
import { People } from './people.js';
import {
  type PeopleQuery,
  peopleQuery,
  type PersonChange,
  personChange,
  personSchema,
  type PersonView,
} from './people.schemas.js';

@ApiTags('People')
@Controller('api/v1')
export class PeopleController {
  constructor(private readonly people: People) {}

  @Get('people')
  @Access('operator')
  @Answers('List everyone who has signed in, by name', 200, pageOf(personSchema))
  @Problems('invalid_request')
  list(@Query({ schema: peopleQuery }) query: PeopleQuery): Promise<Page<PersonView>> {
    return this.people.page(query);
  }

  @Patch('people/:id')
  @Access('operator')
  @Answers('Make or unmake an operator; disable or enable a person', 200, personSchema)
  @Problems('invalid_request', 'not_found', 'conflict')
  update(
    @CurrentCaller() caller: Caller,
    @Param('id', { schema: idField }) id: string,
    @Body({ schema: personChange }) body: PersonChange,
  ): Promise<PersonView> {
    return this.people.update(caller, id, body);
  }
}
