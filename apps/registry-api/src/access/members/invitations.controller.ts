import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../callers/access.js';
import { idField, type LinkBody, linkBody } from '../callers/access.schemas.js';
import type { Caller } from '../callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Ctid } from '../../platform/http/path-parameters.js';
import { type Page, pageOf, type PageQuery, pageQuery } from '../../platform/http/page.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Invitations } from './invitations.js';
import {
  type Acceptance,
  acceptanceSchema,
  type InvitationBody,
  invitationBody,
  invitationSchema,
  type InvitationView,
  type NewInvitation,
  newInvitationSchema,
} from './members.schemas.js';

@ApiTags('Members')
@Controller('api/v1')
export class InvitationsController {
  constructor(private readonly invitations: Invitations) {}

  @Post('organizations/:ctid/invitations')
  @Access('admin')
  @Answers('Make an invitation link that works once, within 7 days', 201, newInvitationSchema)
  @Problems('invalid_request', 'ctid_invalid', 'organization_not_found')
  create(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: invitationBody }) body: InvitationBody,
  ): Promise<NewInvitation> {
    return this.invitations.create(caller, ctid, body);
  }

  @Get('organizations/:ctid/invitations')
  @Access('admin')
  @Answers('List the open invitations, newest first', 200, pageOf(invitationSchema))
  @Problems('invalid_request', 'ctid_invalid', 'organization_not_found')
  list(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<InvitationView>> {
    return this.invitations.page(caller, ctid, query);
  }

  @Delete('organizations/:ctid/invitations/:id')
  @Access('admin')
  @Answers('Withdraw an invitation', 204)
  @Problems('invalid_request', 'ctid_invalid', 'not_found')
  withdraw(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Param('id', { schema: idField }) id: string,
  ): Promise<void> {
    return this.invitations.withdraw(caller, ctid, id);
  }

  @Post('invitations/accept')
  @Access('signed-in')
  @Answers('Accept an invitation, or the link that makes the first operator', 200, acceptanceSchema)
  @Problems('invalid_request', 'forbidden', 'conflict', 'link_invalid')
  accept(@CurrentCaller() caller: Caller, @Body({ schema: linkBody }) { token }: LinkBody): Promise<Acceptance> {
    return this.invitations.accept(caller, token);
  }
}
