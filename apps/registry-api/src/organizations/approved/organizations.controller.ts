import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { type Justification, justification, remark, type Remark } from '../../platform/events/justification.js';
import { CredentialRegistry, type LocatedRecord, RECORD_PROBLEMS } from '../credential-registry/credential-registry.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { AnswersBatch, type Batch, batchOf, type BatchResults, toResults } from '../../platform/http/batch.js';
import { Ctid } from '../../platform/http/path-parameters.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { advance } from '../../platform/problems/outcome.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { OrganizationChanges } from './organization-changes.js';
import { Organizations } from './organizations.js';
import {
  nameAcceptance,
  type OnboardingInput,
  onboardingRequest,
  organizationSchema,
  type OrganizationsQuery,
  organizationsQuery,
  organizationUpdate,
  type OrganizationView,
  recordSchema,
  toOrganization,
} from './organizations.schemas.js';

const onboardedSchema = z.object({ ...organizationSchema.shape, created: z.boolean() });

@ApiTags('Organizations')
@Controller('api/v1')
export class OrganizationsController {
  constructor(
    private readonly organizations: Organizations,
    private readonly changes: OrganizationChanges,
    private readonly credentialRegistry: CredentialRegistry,
  ) {}

  @Get('records/:ctid')
  @Access('signed-in')
  @Answers("Read an organization's Credential Registry record", 200, recordSchema)
  @Problems(...RECORD_PROBLEMS)
  record(@Ctid() ctid: string): Promise<LocatedRecord> {
    return this.credentialRegistry.organization(ctid);
  }

  @Get('organizations')
  @Access('signed-in')
  @Answers("List the caller's organizations; for an operator, all", 200, pageOf(organizationSchema))
  @Problems('invalid_request')
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: organizationsQuery }) query: OrganizationsQuery,
  ): Promise<Page<OrganizationView>> {
    return this.organizations.page(caller, query);
  }

  @Post('batches/organizations')
  @Access('operator')
  @AnswersBatch('Onboard organizations', onboardedSchema)
  async onboardMany(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(onboardingRequest, { dryRun: true }) }) { rows, dryRun }: Batch<OnboardingInput>,
  ): Promise<BatchResults<z.infer<typeof onboardedSchema>>> {
    const outcomes = await this.organizations.onboard(caller, rows, dryRun);
    return toResults(
      advance(outcomes, ({ organization, created }) => ({ ...toOrganization(organization, caller), created })),
    );
  }

  @Get('organizations/:ctid')
  @Access('member')
  @Answers('Show an organization', 200, organizationSchema)
  @Problems('ctid_invalid', 'organization_not_found')
  get(@CurrentCaller() caller: Caller, @Ctid() ctid: string): Promise<OrganizationView> {
    return this.organizations.show(caller, ctid);
  }

  @Patch('organizations/:ctid')
  @Access('operator')
  @Answers("Change an organization's legal name", 200, organizationSchema)
  @Problems('ctid_invalid', 'issuer_invalid', 'organization_not_found')
  async update(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: organizationUpdate }) { legalName }: z.output<typeof organizationUpdate>,
  ): Promise<OrganizationView> {
    return toOrganization(await this.changes.setLegalName(caller, ctid, legalName), caller);
  }

  @Post('organizations/:ctid/accept-name')
  @Access('operator')
  @Answers("Accept the new name in an organization's record", 200, organizationSchema)
  @Problems('ctid_invalid', 'organization_not_found', 'conflict')
  async acceptName(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: nameAcceptance }) { name }: z.output<typeof nameAcceptance>,
  ): Promise<OrganizationView> {
    return toOrganization(await this.changes.acceptName(caller, ctid, name), caller);
  }

  @Post('organizations/:ctid/suspend')
  @Access('operator')
  @Answers('Suspend an organization and all its issuers', 200, organizationSchema)
  @Problems('ctid_invalid', 'issuer_invalid', 'organization_not_found', 'conflict')
  async suspend(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: justification }) why: Justification,
  ): Promise<OrganizationView> {
    return { ...toOrganization(await this.changes.suspend(caller, ctid, why), caller), suspensionReason: why.reason };
  }

  @Post('organizations/:ctid/reinstate')
  @Access('operator')
  @Answers("Lift an organization's suspension", 200, organizationSchema)
  @Problems('ctid_invalid', 'organization_not_found', 'conflict')
  async reinstate(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Body({ schema: remark }) { note }: Remark,
  ): Promise<OrganizationView> {
    return toOrganization(await this.changes.reinstate(caller, ctid, note), caller);
  }
}
