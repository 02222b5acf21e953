import { Module } from '@nestjs/common';
import { OrganizationChanges } from '../organizations/approved/organization-changes.js';
import { OrganizationsModule } from '../organizations/approved/organizations.module.js';
import { EventLog } from '../platform/events/event-log.js';
import { BatchesController } from './batches.controller.js';
import { HandOverController } from './hand-over/hand-over.controller.js';
import { HandOver } from './hand-over/hand-over.js';
import { endOvertakenLinks } from './hand-over/link-endings.js';
import { SigningLinks } from './hand-over/signing-links.js';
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
  controllers: [ProvingController, IssuersController, BatchesController, HandOverController],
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
    SigningLinks,
    HandOver,
  ],
  exports: [DidResolver, Challenges, Proofs, Registrar, IssuerProfiles],
})
export class RegistrationModule {
  constructor(organizations: OrganizationChanges, events: EventLog) {
    events.onAppend(endOvertakenLinks);
    organizations.addFollower({ updated: followOrganization, statusChanged: followSuspension });
  }
}
