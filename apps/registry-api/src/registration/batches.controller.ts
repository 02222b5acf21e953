import type { Challenge } from '@app/did';
import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../access/callers/access.js';
import type { Caller } from '../access/callers/caller.js';
import { AnswersBatch, type Batch, batchOf, type BatchResults, toResults } from '../platform/http/batch.js';
import { advance } from '../platform/problems/outcome.js';
import { issuerUpdateRow, type IssuerUpdateRow, type Updated, updatedSchema } from './issuers/issuers.schemas.js';
import { Challenges } from './proving/challenges.js';
import { Checks } from './proving/checks.js';
import { IssuerChanges } from './issuers/issuer-changes.js';
import { Proofs, type Submission } from './proving/proofs.js';
import { Registrar } from './proving/registrar.js';
import * as schemas from './proving/proving.schemas.js';

@ApiTags('Batches')
@Controller('api/v1/batches')
export class BatchesController {
  constructor(
    private readonly checks: Checks,
    private readonly challenges: Challenges,
    private readonly proofs: Proofs,
    private readonly registrar: Registrar,
    private readonly changes: IssuerChanges,
  ) {}

  @Post('checks')
  @Access('member')
  @AnswersBatch('Check organizations and DIDs, and change nothing', schemas.checkSchema)
  async check(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(schemas.checkRequest, { dryRun: true }) }) { rows }: Batch<schemas.CheckRequest>,
  ): Promise<BatchResults<schemas.Check>> {
    return toResults(await this.checks.check(caller, rows));
  }

  @Post('challenges')
  @Access('member')
  @AnswersBatch('Get challenges', schemas.challengesSchema)
  async challenge(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(schemas.challengeRequest) }) { rows }: Batch<schemas.ChallengeRequest>,
  ): Promise<BatchResults<{ challenges: Challenge[] }>> {
    return toResults(advance(await this.challenges.issue(caller, rows), (challenges) => ({ challenges })));
  }

  @Post('proofs')
  @Access('member')
  @AnswersBatch('Submit signed challenges', schemas.verifiedProofSchema)
  async prove(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(schemas.proofRequest, { dryRun: true }) }) { rows, dryRun }: Batch<Submission>,
  ): Promise<BatchResults<schemas.VerifiedProof>> {
    return toResults(await this.proofs.submit(caller, rows, dryRun));
  }

  @Post('issuers')
  @Access('member')
  @AnswersBatch('Register DIDs', schemas.registeredSchema)
  async register(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(schemas.issuerRequest) }) { rows }: Batch<schemas.IssuerRequest>,
  ): Promise<BatchResults<schemas.Registered>> {
    return toResults(await this.registrar.register(caller, rows));
  }

  @Post('issuer-updates')
  @Access('member')
  @AnswersBatch("Change issuers' dates or logos", updatedSchema)
  async update(
    @CurrentCaller() caller: Caller,
    @Body({ schema: batchOf(issuerUpdateRow) }) { rows }: Batch<IssuerUpdateRow>,
  ): Promise<BatchResults<Updated>> {
    return toResults(await this.changes.update(caller, rows));
  }
}
