import { Module } from '@nestjs/common';
import { CredentialRegistryModule } from '../../organizations/credential-registry/credential-registry.module.js';
import { OrganizationsModule } from '../../organizations/approved/organizations.module.js';
import { RegistrationModule } from '../../registration/registration.module.js';
import { OfficialOrganizationsController } from './official-organizations.controller.js';
import { OfficialRegistrationController } from './official-registration.controller.js';

@Module({
  imports: [CredentialRegistryModule, OrganizationsModule, RegistrationModule],
  controllers: [OfficialOrganizationsController, OfficialRegistrationController],
})
export class CompatModule {}
