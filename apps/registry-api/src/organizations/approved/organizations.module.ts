import { Module } from '@nestjs/common';
import { CredentialRegistryModule } from '../credential-registry/credential-registry.module.js';
import { OrganizationChanges } from './organization-changes.js';
import { OrganizationsController } from './organizations.controller.js';
import { Organizations } from './organizations.js';

@Module({
  imports: [CredentialRegistryModule],
  controllers: [OrganizationsController],
  providers: [Organizations, OrganizationChanges],
  exports: [Organizations, OrganizationChanges],
})
export class OrganizationsModule {}
