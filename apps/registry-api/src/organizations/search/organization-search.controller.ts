import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { OrganizationSearch } from './organization-search.js';
import { type SearchQuery, searchQuery, type SearchResult, searchResultSchema } from './organization-search.schemas.js';

@ApiTags('Organizations')
@Controller('api/v1')
export class OrganizationSearchController {
  constructor(private readonly organizations: OrganizationSearch) {}

  @Get('organization-search')
  @Access('signed-in')
  @Answers('Find Credential Registry records by name', 200, searchResultSchema)
  @Problems('invalid_request', 'not_an_organization', 'record_unusable')
  @Problems('credential_registry_unavailable', 'credential_registry_timeout')
  search(@CurrentCaller() caller: Caller, @Query({ schema: searchQuery }) { q }: SearchQuery): Promise<SearchResult> {
    return this.organizations.search(caller, q);
  }
}
