import { Module } from '@nestjs/common';
import { AnchorModule } from '../anchor/anchor.module.js';
import { FastLane } from './fast-lane.js';
import { AnchorDocumentsController } from './federation/anchor-documents.controller.js';
import { AnchorDocuments } from './federation/anchor-documents.js';
import { ExtendedList } from './federation/extended-list.js';
import { IssuerFetch } from './federation/issuer-fetch.js';
import { IssuerList } from './federation/issuer-list.js';
import { IssuerLookupsController } from './federation/issuer-lookups.controller.js';
import { OrganizationIssuers } from './federation/organization-issuers.js';
import { RecordFetch } from './federation/record-fetch.js';
import { SubordinateEvents } from './federation/subordinate-events.js';
import { TrustMarksController } from './federation/trust-marks.controller.js';
import { TrustMarks } from './federation/trust-marks.js';
import { HealthController } from './health.controller.js';
import { LogController } from './log/log.controller.js';
import { LogFiles } from './log/reading/log-files.js';
import { LogOverview } from './log/reading/log-overview.js';
import { Witnesses } from './log/witnessing/witnesses.js';
import { Sequencer } from './log/writing/sequencer.js';
import { LookupMetrics } from './lookup-metrics.js';
import { PeersController } from './peers/peers.controller.js';
import { Peers } from './peers/peers.js';
import { LookupDatabase } from './replica/lookup-database.js';
import { Replica } from './replica/replica.js';
import { SnapshotController } from './snapshot/snapshot.controller.js';
import { Snapshots } from './snapshot/snapshots.js';
import { Records } from './statements/records.js';
import { Statements } from './statements/statements.js';
import { Warmer } from './statements/warmer.js';
import { TrqpController } from './trqp/trqp.controller.js';
import { TrustQueries } from './trqp/trust-queries.js';

@Module({
  imports: [AnchorModule],
  controllers: [
    AnchorDocumentsController,
    IssuerLookupsController,
    SnapshotController,
    TrustMarksController,
    TrqpController,
    PeersController,
    LogController,
    HealthController,
  ],
  providers: [
    Replica,
    LookupDatabase,
    Statements,
    Records,
    RecordFetch,
    Warmer,
    AnchorDocuments,
    OrganizationIssuers,
    IssuerFetch,
    IssuerList,
    ExtendedList,
    SubordinateEvents,
    TrustMarks,
    Snapshots,
    TrustQueries,
    Peers,
    Sequencer,
    Witnesses,
    LogFiles,
    LogOverview,
    LookupMetrics,
    FastLane,
  ],
})
export class PublicationModule {}
