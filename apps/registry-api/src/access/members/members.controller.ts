import { Body, Controller, Delete, Get, Param, Patch, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../callers/access.js';
import { idField } from '../callers/access.schemas.js';
import type { Caller } from '../callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Ctid } from '../../platform/http/path-parameters.js';
import { type Page, pageOf, type PageQuery, pageQuery } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Members } from './members.js';
import { type MemberChange, memberChange, memberSchema, type MemberView } from './members.schemas.js';

@ApiTags('Members')
@Controller('api/v1/organizations/:ctid/members')
export class MembersController {
  constructor(private readonly members: Members) {}

  @Get()
  @Access('member')
  @Answers("List an organization's members", 200, pageOf(memberSchema))
  @Problems('invalid_request', 'ctid_invalid', 'organization_not_found')
  list(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<MemberView>> {
    return this.members.page(caller, ctid, query);
  }

  @Patch(':personId')
  @Access('admin')
  @Answers("Change a member's role", 200, memberSchema)
  @Problems('invalid_request', 'ctid_invalid', 'not_found', 'conflict')
  setRole(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Param('personId', { schema: idField }) personId: string,
    @Body({ schema: memberChange }) { role }: MemberChange,
  ): Promise<MemberView> {
    return this.members.setRole(caller, ctid, personId, role);
  }

  @Delete(':personId')
  @Access('admin')
  @Answers('Remove a member; any member may remove themselves', 204)
  @Problems('invalid_request', 'ctid_invalid', 'not_found', 'conflict')
  remove(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Param('personId', { schema: idField }) personId: string,
  ): Promise<void> {
    return this.members.remove(caller, ctid, personId);
  }
}
