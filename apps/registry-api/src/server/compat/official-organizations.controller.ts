import { Controller, Get, Query } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import { type Caller, hasRole } from '../../access/callers/caller.js';
import { CredentialRegistry, RECORD_PROBLEMS } from '../../organizations/credential-registry/credential-registry.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Organizations } from '../../organizations/approved/organizations.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { ctidQuery, detailSchema, membershipSchema, OFFICIAL_PREFIXES, resourceSchema } from './official.schemas.js';

type CtidQuery = z.output<typeof ctidQuery>;

@ApiTags('Official client')
@Controller(OFFICIAL_PREFIXES)
export class OfficialOrganizationsController {
  constructor(
    private readonly organizations: Organizations,
    private readonly credentialRegistry: CredentialRegistry,
  ) {}

  @Get('isUserAMember/:sub')
  @ApiParam({ name: 'sub', type: String, description: 'Ignored: the token tells who asks.' })
  @Access('signed-in')
  @Answers('Tell whether the caller may register DIDs for an organization', 200, membershipSchema)
  @Problems('ctid_required', 'ctid_invalid')
  async isMember(
    @CurrentCaller() caller: Caller,
    @Query({ schema: ctidQuery }) { ctid }: CtidQuery,
  ): Promise<z.infer<typeof membershipSchema>> {
    const organization = (await this.organizations.find([{ ctid }])).get(ctid);
    return { valid: hasRole(caller, ctid, 'member') && organization?.status === 'approved' };
  }

  @Get('getRegistryResource')
  @Access('signed-in')
  @Answers('Describe an organization', 200, resourceSchema)
  @Problems(...RECORD_PROBLEMS.filter((code) => code !== 'record_not_found'))
  async resource(
    @CurrentCaller() caller: Caller,
    @Query({ schema: ctidQuery }) { ctid }: CtidQuery,
  ): Promise<z.infer<typeof resourceSchema>> {
    const own = hasRole(caller, ctid, 'member') ? (await this.organizations.find([{ ctid }])).get(ctid) : undefined;
    try {
      const { name, legalName, registryUri, homepage, image } =
        own ?? (await this.credentialRegistry.organization(ctid));
      return {
        ExistsInRegistry: true,
        CTID: ctid,
        Name: name,
        LegalName: legalName ?? name,
        CredentialRegistryUri: registryUri,
        RegistryUri: registryUri,
        SubjectWebpage: homepage,
        Image: image,
      };
    } catch (error) {
      if (error instanceof RegistryError && error.code === 'record_not_found')
        return { ExistsInRegistry: false, CTID: ctid };
      throw error;
    }
  }

  @Get('getOrganizationIIRDetail')
  @Access('member')
  @Answers("Give an organization's legal name and logo", 200, detailSchema)
  @Problems('ctid_required', 'ctid_invalid', 'organization_not_found')
  async detail(
    @CurrentCaller() caller: Caller,
    @Query({ schema: ctidQuery }) { ctid }: CtidQuery,
  ): Promise<z.infer<typeof detailSchema>> {
    const { legalName, image } = await this.organizations.get(caller, ctid);
    return { valid: true, data: { CTID: ctid, LegalName: legalName, LogoUrl: image } };
  }
}
