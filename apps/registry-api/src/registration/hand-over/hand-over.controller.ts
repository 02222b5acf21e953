import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import { idField } from '../../access/callers/access.schemas.js';
import type { Caller } from '../../access/callers/caller.js';
import { APPROVAL_PROBLEMS } from '../../organizations/approved/approval.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Ctid } from '../../platform/http/path-parameters.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { DID_PROBLEMS } from '../proving/did-resolver.js';
import { HandOver } from './hand-over.js';
import * as schemas from './hand-over.schemas.js';
import { SigningLinks } from './signing-links.js';

const STANDING_PROBLEMS = [...APPROVAL_PROBLEMS, ...DID_PROBLEMS, 'did_taken', 'did_revoked', 'did_suspended'] as const;

/** The public routes take the link's token in the body, since addresses end up in logs. */
@ApiTags('Signing links')
@Controller('api/v1')
export class HandOverController {
  constructor(
    private readonly links: SigningLinks,
    private readonly handOver: HandOver,
  ) {}

  @Post('organizations/:ctid/signing-links')
  @Access('member')
  @Answers("Make a link with which a key's holder completes a registration, within 14 days", 201, schemas.newLinkSchema)
  @Problems('ctid_invalid', 'issuer_invalid', ...STANDING_PROBLEMS)
  create(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: schemas.linkRequest }) request: schemas.LinkRequest,
  ): Promise<schemas.NewLink> {
    return this.links.create(caller, ctid, request);
  }

  @Get('organizations/:ctid/signing-links')
  @Access('member')
  @Answers(
    "List the open signing links, and the caller's own that were completed or expired in the last 7 days",
    200,
    pageOf(schemas.linkSchema),
  )
  @Problems('ctid_invalid', 'invalid_request')
  list(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Query({ schema: schemas.linksQuery }) query: schemas.LinksQuery,
  ): Promise<Page<schemas.LinkView>> {
    return this.links.page(caller, ctid, query);
  }

  @Delete('organizations/:ctid/signing-links/:id')
  @Access('member')
  @Answers('Withdraw a signing link', 204)
  @Problems('ctid_invalid', 'invalid_request', 'not_found')
  withdraw(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Param('id', { schema: idField }) id: string,
  ): Promise<void> {
    return this.links.withdraw(caller, ctid, id);
  }

  @Post('signing-links/open')
  @Access('public')
  @Answers('Read what a signing link asks for, and get its challenges', 200, schemas.openedSchema)
  @Problems('invalid_request', 'link_invalid', 'rate_limited', ...STANDING_PROBLEMS, 'challenge_failed')
  open(@Body({ schema: schemas.openRequest }) { token }: schemas.OpenRequest): Promise<schemas.Opened> {
    return this.handOver.open(token);
  }

  @Post('signing-links/complete')
  @Access('public')
  @Answers("Send a signing link's proofs, which completes its registration", 200, schemas.completionSchema)
  @Problems('invalid_request', 'link_invalid', 'rate_limited', ...STANDING_PROBLEMS)
  @Problems('proof_invalid', 'challenge_not_found', 'challenge_not_open', 'proof_already_submitted', 'key_compromised')
  @Problems('proof_required', 'already_registered', 'too_many_keys')
  @Problems('proof_check_failed', 'proof_save_failed', 'issuer_failed')
  complete(
    @Body({ schema: schemas.completionRequest }) request: schemas.CompletionRequest,
  ): Promise<schemas.Completion> {
    return this.handOver.complete(request);
  }
}
