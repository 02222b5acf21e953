import type { Challenge, Resolution } from '@app/did';
import { Body, Controller, Delete, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf } from '../../platform/http/page.js';
import { Ctid, Did } from '../../platform/http/path-parameters.js';
import { APPROVAL_PROBLEMS } from '../../organizations/approved/approval.js';
import { only } from '../../platform/problems/outcome.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Challenges } from './challenges.js';
import { DID_PROBLEMS, DidResolver } from './did-resolver.js';
import { Proofs, type Submission } from './proofs.js';
import {
  type ChallengeRequest,
  challengeRequest,
  challengesSchema,
  proofRequest,
  resolutionSchema,
  resolveQuery,
  type Unfinished,
  type UnfinishedQuery,
  unfinishedQuery,
  unfinishedSchema,
  type VerifiedProof,
  verifiedProofSchema,
} from './proving.schemas.js';
import { UnfinishedRegistrations } from './unfinished-registrations.js';

@ApiTags('Challenges and proofs')
@Controller('api/v1')
export class ProvingController {
  constructor(
    private readonly resolver: DidResolver,
    private readonly challenges: Challenges,
    private readonly proofs: Proofs,
    private readonly unfinished: UnfinishedRegistrations,
  ) {}

  @Get('dids/resolve')
  @Access('signed-in')
  @Answers("List a DID's verification methods", 200, resolutionSchema)
  @Problems(...DID_PROBLEMS)
  resolve(@Query({ schema: resolveQuery }) { did }: { did: string }): Promise<Resolution> {
    return this.resolver.resolve(did);
  }

  @Post('challenges')
  @Access('member')
  @Answers('Get a challenge for each usable verification method', 200, challengesSchema)
  @Problems(
    'ctid_required',
    'ctid_invalid',
    ...APPROVAL_PROBLEMS,
    ...DID_PROBLEMS,
    'method_not_usable',
    'no_usable_method',
    'challenge_failed',
  )
  async challenge(
    @CurrentCaller() caller: Caller,
    @Body({ schema: challengeRequest }) request: ChallengeRequest,
  ): Promise<{ challenges: Challenge[] }> {
    return { challenges: only(await this.challenges.issue(caller, [request])) };
  }

  @Post('proofs')
  @Access('member')
  @Answers('Submit a signed challenge', 201, verifiedProofSchema)
  @Problems('proof_invalid', 'challenge_not_found', 'challenge_not_open', 'proof_already_submitted', 'key_compromised')
  @Problems(...APPROVAL_PROBLEMS, ...DID_PROBLEMS, 'proof_check_failed', 'proof_save_failed')
  async prove(
    @CurrentCaller() caller: Caller,
    @Body({ schema: proofRequest }) proof: Submission,
  ): Promise<VerifiedProof> {
    return only(await this.proofs.submit(caller, [proof]));
  }

  @Get('organizations/:ctid/registrations')
  @Access('member')
  @Answers("List an organization's unfinished registrations", 200, pageOf(unfinishedSchema))
  @Problems('ctid_invalid', 'invalid_request')
  listUnfinished(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Query({ schema: unfinishedQuery }) query: UnfinishedQuery,
  ): Promise<Page<Unfinished>> {
    return this.unfinished.page(caller, ctid, query);
  }

  @Delete('organizations/:ctid/registrations/:did')
  @Access('member')
  @Answers('Discard an unfinished registration', 204)
  @Problems('ctid_invalid', 'did_invalid')
  discard(@CurrentCaller() caller: Caller, @Ctid() ctid: string, @Did() did: string): Promise<void> {
    return this.unfinished.discard(caller, ctid, did);
  }
}
