import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import { idField } from '../../access/callers/access.schemas.js';
import type { Caller } from '../../access/callers/caller.js';
import { RECORD_PROBLEMS } from '../credential-registry/credential-registry.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { only } from '../../platform/problems/outcome.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Organizations } from '../approved/organizations.js';
import { type OnboardingInput, onboardingRequest, toOrganization } from '../approved/organizations.schemas.js';
import { OnboardingRequests } from './onboarding-requests.js';
import {
  type DecisionBody,
  decisionBody,
  onboardedSchema,
  type OnboardedView,
  requestSchema,
  type RequestsQuery,
  requestsQuery,
  type RequestView,
} from './onboarding.schemas.js';

@ApiTags('Organizations')
@Controller('api/v1')
export class OnboardingController {
  constructor(
    private readonly organizations: Organizations,
    private readonly requests: OnboardingRequests,
  ) {}

  @Post('organizations')
  @Access('signed-in')
  @Answers('Onboard an organization: approved when an operator asks, else pending', 201, onboardedSchema)
  @ApiResponse({ status: 200, description: 'An operator asked again.', standardSchema: onboardedSchema })
  @Problems(...RECORD_PROBLEMS, 'legal_name_required', 'issuer_invalid', 'organization_exists', 'forbidden', 'conflict')
  async onboard(
    @CurrentCaller() caller: Caller,
    @Body({ schema: onboardingRequest }) asked: OnboardingInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<OnboardedView> {
    if (!caller.operator) return this.requests.ask(caller, asked);
    const { organization, created } = only(await this.organizations.onboard(caller, [asked]));
    if (!created) reply.status(200);
    return toOrganization(organization, caller);
  }

  @Get('onboarding-requests')
  @Access('signed-in')
  @Answers("List your requests to onboard, newest first; for an operator, everyone's", 200, pageOf(requestSchema))
  @Problems('invalid_request')
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: requestsQuery }) query: RequestsQuery,
  ): Promise<Page<RequestView>> {
    return this.requests.page(caller, query);
  }

  @Post('onboarding-requests/:id/approve')
  @Access('operator')
  @Answers("Approve a request, and make its requester the organization's admin", 200, requestSchema)
  @Problems('invalid_request', 'not_found', 'conflict')
  approve(
    @CurrentCaller() caller: Caller,
    @Param('id', { schema: idField }) id: string,
    @Body({ schema: decisionBody }) { note }: DecisionBody,
  ): Promise<RequestView> {
    return this.requests.decide(caller, id, 'approved', note);
  }

  @Post('onboarding-requests/:id/decline')
  @Access('operator')
  @Answers('Decline a request', 200, requestSchema)
  @Problems('invalid_request', 'not_found', 'conflict')
  decline(
    @CurrentCaller() caller: Caller,
    @Param('id', { schema: idField }) id: string,
    @Body({ schema: decisionBody }) { note }: DecisionBody,
  ): Promise<RequestView> {
    return this.requests.decide(caller, id, 'declined', note);
  }
}
