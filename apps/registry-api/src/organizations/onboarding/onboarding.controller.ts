import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, CurrentCaller } from '../../auth/access.js';
import type { Caller } from '../../auth/caller.js';
import { RECORD_PROBLEMS } from '../../credential-registry/credential-registry.js';
import { Answers } from '../../http/answers.decorator.js';
import { only } from '../../problems/outcome.js';
import { Problems } from '../../problems/problems.decorator.js';
import { Organizations } from '../organizations.js';
import {
  type OnboardingInput,
  onboardingRequest,
  organizationSchema,
  type OrganizationView,
  toOrganization,
} from '../organizations.schemas.js';

@ApiTags('Organizations')
@Controller('api/v1')
export class OnboardingController {
  constructor(private readonly organizations: Organizations) {}

  @Post('organizations')
  @Access('operator')
  @Answers('Onboard an organization', 201, organizationSchema)
  @Problems(...RECORD_PROBLEMS, 'legal_name_required', 'issuer_invalid', 'organization_exists')
  async onboard(
    @CurrentCaller() caller: Caller,
    @Body({ schema: onboardingRequest }) asked: OnboardingInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<OrganizationView> {
    const { organization, created } = only(await this.organizations.onboard(caller, [asked]));
    if (!created) reply.status(200);
    return toOrganization(organization, caller);
  }
}
