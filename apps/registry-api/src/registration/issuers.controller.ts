import { Body, Controller, Patch, Post, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, CurrentCaller } from '../access/callers/access.js';
import type { Caller } from '../access/callers/caller.js';
import { type Justification, justification, type Remark, remark } from '../platform/events/justification.js';
import { IssuerProfiles } from './issuers/issuer-profiles.js';
import { Answers } from '../platform/http/answers.decorator.js';
import { Did } from '../platform/http/path-parameters.js';
import { APPROVAL_PROBLEMS } from '../organizations/approved/approval.js';
import { only } from '../platform/problems/outcome.js';
import { Problems } from '../platform/problems/problems.decorator.js';
import { type IssuerDetails, issuerSchema } from './issuers/issuer-view.schemas.js';
import { type IssuerUpdate, issuerUpdate, type KeyRemoval, keyRemoval } from './issuers/issuers.schemas.js';
import { DID_PROBLEMS } from './proving/did-resolver.js';
import { IssuerChanges } from './issuers/issuer-changes.js';
import { IssuerStanding } from './issuers/issuer-standing.js';
import { Registrar } from './proving/registrar.js';
import { type IssuerRequest, issuerRequest } from './proving/proving.schemas.js';

@ApiTags('Issuers')
@Controller('api/v1/issuers')
export class IssuersController {
  constructor(
    private readonly registrar: Registrar,
    private readonly changes: IssuerChanges,
    private readonly standing: IssuerStanding,
    private readonly profiles: IssuerProfiles,
  ) {}

  @Post()
  @Access('member')
  @Answers('Register a DID from its proofs', 201, issuerSchema)
  @ApiResponse({
    status: 200,
    description: 'New proofs added keys. Dates and logo are unchanged.',
    standardSchema: issuerSchema,
  })
  @Problems('issuer_invalid', 'proof_required', 'already_registered', 'did_taken', 'did_revoked', 'did_suspended')
  @Problems(
    'ctid_required',
    'ctid_invalid',
    ...APPROVAL_PROBLEMS,
    ...DID_PROBLEMS,
    'too_large',
    'too_many_keys',
    'issuer_failed',
  )
  async register(
    @CurrentCaller() caller: Caller,
    @Body({ schema: issuerRequest }) request: IssuerRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<IssuerDetails> {
    const { did, outcome } = only(await this.registrar.register(caller, [request]));
    if (outcome === 'keys_added') reply.status(200);
    return this.profiles.get(did);
  }

  @Patch(':did')
  @Access('member')
  @Answers("Change an issuer's dates or logo", 200, issuerSchema)
  @Problems('issuer_invalid', 'issuer_not_found', 'did_revoked', 'organization_suspended')
  async update(
    @CurrentCaller() caller: Caller,
    @Did() did: string,
    @Body({ schema: issuerUpdate }) values: IssuerUpdate,
  ): Promise<IssuerDetails> {
    only(await this.changes.update(caller, [{ ...values, did }]));
    return this.profiles.get(did);
  }

  @Post(':did/remove-key')
  @Access('member')
  @Answers('Retire one key of an issuer', 200, issuerSchema)
  @Problems('issuer_invalid', 'issuer_not_found', 'not_found', 'key_ambiguous')
  async removeKey(
    @CurrentCaller() caller: Caller,
    @Did() did: string,
    @Body({ schema: keyRemoval }) removal: KeyRemoval,
  ): Promise<IssuerDetails> {
    await this.changes.removeKey(caller, did, removal);
    return this.profiles.get(did);
  }

  @Post(':did/revoke')
  @Access('member')
  @Answers('Revoke a DID', 200, issuerSchema)
  @Problems('issuer_invalid', 'issuer_not_found', 'did_revoked')
  async revoke(
    @CurrentCaller() caller: Caller,
    @Did() did: string,
    @Body({ schema: justification }) why: Justification,
  ): Promise<IssuerDetails> {
    await this.standing.revoke(caller, did, why);
    return this.profiles.get(did);
  }

  @Post(':did/suspend')
  @Access('operator')
  @Answers('Suspend a DID', 200, issuerSchema)
  @Problems('issuer_invalid', 'issuer_not_found', 'did_suspended')
  async suspend(
    @CurrentCaller() caller: Caller,
    @Did() did: string,
    @Body({ schema: justification }) why: Justification,
  ): Promise<IssuerDetails> {
    await this.standing.suspend(caller, did, why);
    return this.profiles.get(did);
  }

  @Post(':did/reinstate')
  @Access('operator')
  @Answers("Lift a DID's suspension", 200, issuerSchema)
  @Problems('issuer_not_found', 'conflict')
  async reinstate(
    @CurrentCaller() caller: Caller,
    @Did() did: string,
    @Body({ schema: remark }) { note }: Remark,
  ): Promise<IssuerDetails> {
    await this.standing.reinstate(caller, did, note);
    return this.profiles.get(did);
  }
}
