import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Access, CurrentCaller } from '../callers/access.js';
import { idField } from '../callers/access.schemas.js';
import type { Caller } from '../callers/caller.js';
import { ApiTokens } from './api-tokens.js';
import {
  type NewToken,
  newTokenSchema,
  type TokenBody,
  tokenBody,
  tokenSchema,
  type TokensQuery,
  tokensQuery,
  type TokenView,
} from './tokens.schemas.js';

@ApiTags('API tokens')
@Controller('api/v1/tokens')
export class TokensController {
  constructor(private readonly tokens: ApiTokens) {}

  @Post()
  @Access('admin')
  @Answers('Make an API token that acts as a member of the named organizations', 201, newTokenSchema)
  @Problems('invalid_request', 'organization_not_found')
  create(@CurrentCaller() caller: Caller, @Body({ schema: tokenBody }) body: TokenBody): Promise<NewToken> {
    return this.tokens.create(caller, body);
  }

  @Get()
  @Access('admin')
  @Answers('List the API tokens of the organizations that you administer, newest first', 200, pageOf(tokenSchema))
  @Problems('invalid_request', 'ctid_invalid')
  list(@CurrentCaller() caller: Caller, @Query({ schema: tokensQuery }) query: TokensQuery): Promise<Page<TokenView>> {
    return this.tokens.page(caller, query);
  }

  @Delete(':id')
  @Access('admin')
  @Answers('Revoke an API token for every organization that you administer', 204)
  @Problems('invalid_request', 'not_found')
  revoke(@CurrentCaller() caller: Caller, @Param('id', { schema: idField }) id: string): Promise<void> {
    return this.tokens.revoke(caller, id);
  }
}
