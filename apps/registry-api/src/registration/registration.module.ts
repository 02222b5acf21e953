import { Module } from '@nestjs/common';
import { OrganizationChanges } from '../organizations/approved/organization-changes.js';
import { OrganizationsModule } from '../organizations/approved/organizations.module.js';
import { BatchesController } from './batches.controller.js';
import { followOrganization, followSuspension } from './issuers/follow-organization.js';
import { IssuerProfiles } from './issuers/issuer-profiles.js';
import { Challenges } from './proving/challenges.js';
import { Checks } from './proving/checks.js';
import { DidResolver } from './proving/did-resolver.js';
import { IssuerChanges } from './issuers/issuer-changes.js';
import { IssuerStanding } from './issuers/issuer-standing.js';
import { IssuersController } from './issuers.controller.js';
import { Proofs } from './proving/proofs.js';
import { ProvingController } from './proving/proving.controller.js';
import { Registrar } from './proving/registrar.js';
import { UnfinishedRegistrations } from './proving/unfinished-registrations.js';

@Module({
  imports: [OrganizationsModule],
  controllers: [ProvingController, IssuersController, BatchesController],
  providers: [
    DidResolver,
    Checks,
    Challenges,
    Proofs,
    Registrar,
    IssuerChanges,
    IssuerStanding,
    IssuerProfiles,
    UnfinishedRegistrations,
  ],
  exports: [DidResolver, Challenges, Proofs, Registrar, IssuerProfiles],
})
export class RegistrationModule {
  constructor(organizations: OrganizationChanges) {
    organizations.addFollower({ updated: followOrganization, statusChanged: followSuspension });
  }
}
