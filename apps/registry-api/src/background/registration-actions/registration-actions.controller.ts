import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access } from '../../access/callers/access.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { RegistrationActions } from './registration-actions.js';
import {
  actionSchema,
  type ActionsQuery,
  actionsQuery,
  actionsSchema,
  type ActionsView,
  type ActionView,
  retriedSchema,
} from './registration-actions.schemas.js';

@ApiTags('Registration actions')
@Controller('api/v1/registration-actions')
export class RegistrationActionsController {
  constructor(private readonly actions: RegistrationActions) {}

  @Get()
  @Access('operator')
  @Answers('List the actions for the Credential Registry, newest first', 200, actionsSchema)
  @Problems('invalid_request')
  list(@Query({ schema: actionsQuery }) query: ActionsQuery): Promise<ActionsView> {
    return this.actions.overview(query);
  }

  @Post('retry')
  @Access('operator')
  @Answers('Publish again every action whose last attempt failed', 202, retriedSchema)
  retryFailed(): Promise<{ retried: number }> {
    return this.actions.retryFailed();
  }

  @Post(':id/retry')
  @Access('operator')
  @Answers('Publish an action again, under the same CTID', 202, actionSchema)
  @Problems('not_found')
  retry(@Param('id') id: string): Promise<ActionView> {
    return this.actions.retry(id);
  }
}
