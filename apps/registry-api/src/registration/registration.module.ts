import { Module } from '@nestjs/common';
import { DirectoryModule } from '../directory/directory.module.js';
import { BatchesController } from './batches.controller.js';
import { Challenges } from './challenges.js';
import { Checks } from './checks.js';
import { DidResolver } from './did-resolver.js';
import { IssuerChanges } from './issuer-changes.js';
import { IssuerStanding } from './issuer-standing.js';
import { IssuersController } from './issuers.controller.js';
import { Proofs } from './proofs.js';
import { ProvingController } from './proving.controller.js';
import { Registrar } from './registrar.js';
import { UnfinishedRegistrations } from './unfinished-registrations.js';

@Module({
  imports: [DirectoryModule],
  controllers: [ProvingController, IssuersController, BatchesController],
  providers: [
    DidResolver,
    Checks,
    Challenges,
    Proofs,
    Registrar,
    IssuerChanges,
    IssuerStanding,
    UnfinishedRegistrations,
  ],
  exports: [DidResolver, Challenges, Proofs, Registrar],
})
export class RegistrationModule {}
