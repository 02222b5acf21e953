import { Module } from '@nestjs/common';
import { CredentialRegistryModule } from '../credential-registry/credential-registry.module.js';
import { OrganizationSearchController } from './organization-search.controller.js';
import { OrganizationSearch } from './organization-search.js';

@Module({
  imports: [CredentialRegistryModule],
  controllers: [OrganizationSearchController],
  providers: [OrganizationSearch],
})
export class OrganizationSearchModule {}
