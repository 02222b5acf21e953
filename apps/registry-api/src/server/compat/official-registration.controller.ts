import { didWebUrl } from '@app/did';
import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { z } from 'zod';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { parseInput } from '../../platform/http/input.js';
import { catalogue } from '../../platform/problems/catalogue.js';
import { only } from '../../platform/problems/outcome.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Challenges } from '../../registration/proving/challenges.js';
import { DidResolver } from '../../registration/proving/did-resolver.js';
import { Proofs } from '../../registration/proving/proofs.js';
import { Registrar } from '../../registration/proving/registrar.js';
import { challengeRequest, issuerRequest } from '../../registration/proving/proving.schemas.js';
import * as official from './official.schemas.js';

const TakesForms = (): MethodDecorator => ApiConsumes('application/x-www-form-urlencoded', 'application/json');

@ApiTags('Official client')
@Controller(official.OFFICIAL_PREFIXES)
export class OfficialRegistrationController {
  constructor(
    private readonly resolver: DidResolver,
    private readonly challenges: Challenges,
    private readonly proofs: Proofs,
    private readonly registrar: Registrar,
  ) {}

  @Get('validateDidKey')
  @Access('signed-in')
  @Answers("List a did:key's usable methods", 200, official.methodsSchema)
  @Problems('did_key_invalid')
  async validateDidKey(
    @Query({ schema: official.didQuery }) { did }: { did: string },
  ): Promise<z.infer<typeof official.methodsSchema>> {
    return { VerificationMethodIds: await this.usableMethods(did, 'key') };
  }

  @Get('validateDidWeb')
  @Access('signed-in')
  @Answers("List a did:web's usable methods", 200, official.methodsSchema)
  @Problems('did_web_invalid', 'did_web_unreachable')
  async validateDidWeb(
    @Query({ schema: official.didQuery }) { did }: { did: string },
  ): Promise<z.infer<typeof official.methodsSchema>> {
    return { VerificationMethodIds: await this.usableMethods(did, 'web'), DidDocumentUrl: didWebUrl(did).href };
  }

  @Post('createChallenges')
  @TakesForms()
  @Access('member')
  @Answers('Get challenges for methods of one DID', 200, official.officialChallengesSchema)
  @Problems('method_not_usable', 'challenge_failed')
  async createChallenges(
    @CurrentCaller() caller: Caller,
    @Body({ schema: official.createChallengesBody }) body: official.CreateChallengesBody,
  ): Promise<z.infer<typeof official.officialChallengesSchema>> {
    const verificationMethods = [body.VerificationMethodIds].flat();
    const did = verificationMethods[0]?.split('#')[0];
    const request = parseInput(challengeRequest, { ctid: body.Ctid, did, verificationMethods });
    return only(await this.challenges.issue(caller, [request])).map((payload) => ({
      Challenge: payload.challenge,
      Did: payload.did,
      Aud: payload.aud,
      Iat: payload.iat,
      Exp: payload.exp,
      Ctid: payload.ctid,
      CreatedDate: new Date(payload.iat * 1000).toISOString(),
    }));
  }

  @Post('validateJwt')
  @TakesForms()
  @Access('member')
  @Answers('Check a proof, and leave its challenge open', 200, official.validitySchema)
  @Problems(
    'proof_invalid',
    'challenge_not_found',
    'challenge_not_open',
    'proof_already_submitted',
    'proof_check_failed',
  )
  async validateJwt(
    @CurrentCaller() caller: Caller,
    @Body({ schema: official.validateJwtBody }) body: official.ValidateJwtBody,
  ): Promise<z.infer<typeof official.validitySchema>> {
    const proof = { jwt: body.Jwt, challengeId: body.ChallengeId };
    if (!(await this.proofs.isSaved(caller, proof))) only(await this.proofs.submit(caller, [proof], true));
    return { Valid: true };
  }

  @Post('saveChallengeToken')
  @TakesForms()
  @Access('member')
  @Answers('Submit a proof', 200, official.savedTokenSchema)
  @Problems(
    'proof_invalid',
    'token_invalid',
    'token_challenge_not_found',
    'proof_already_submitted',
    'proof_save_failed',
  )
  async saveChallengeToken(
    @CurrentCaller() caller: Caller,
    @Body({ schema: official.saveTokenBody }) { Ctid, ChallengeId, Token }: official.SaveTokenBody,
  ): Promise<z.infer<typeof official.savedTokenSchema>> {
    const proof = { jwt: Token, challengeId: ChallengeId, ctid: Ctid };
    const [outcome] = await this.proofs.submit(caller, [proof]);
    if (outcome instanceof RegistryError && !(await this.proofs.isSaved(caller, proof))) {
      throw outcome.code === 'challenge_not_found'
        ? new RegistryError('token_challenge_not_found', outcome.message)
        : outcome;
    }
    return { ChallengeId, Ctid, Token, IsTokenVerified: true, CreatedDate: new Date().toISOString() };
  }

  @Post('submitToIIR')
  @TakesForms()
  @Access('member')
  @Answers('Register a DID from its proofs', 200, official.submittedSchema)
  @Problems(
    'issuer_invalid',
    'proof_required',
    'already_registered',
    'did_taken',
    'did_revoked',
    'did_suspended',
    'issuer_failed',
  )
  async submit(
    @CurrentCaller() caller: Caller,
    @Body({ schema: official.submitBody }) body: official.SubmitBody,
  ): Promise<z.infer<typeof official.submittedSchema>> {
    const request = parseInput(issuerRequest, {
      ctid: body.CTID,
      did: body.DID,
      validFrom: dayOf(body.ValidFrom),
      validUntil: dayOf(body.ValidUntil),
      logo: body.LogoBase64 || undefined,
    });
    only(await this.registrar.register(caller, [request]));
    return { CTID: request.ctid, DID: request.did };
  }

  /** The official client knows two failures, 400 and 502, and takes an empty list as leave to use any method. */
  private async usableMethods(did: string, method: 'key' | 'web'): Promise<string[]> {
    const invalid = (detail: string): RegistryError => new RegistryError(`did_${method}_invalid`, detail);
    if (!did.startsWith(`did:${method}:`)) throw invalid(`This route takes a DID that starts with did:${method}:.`);
    const { verificationMethods } = await this.resolver.resolve(did).catch((error: RegistryError) => {
      const { status } = catalogue[error.code];
      if (status === 500) throw error;
      throw status < 500 ? invalid(error.message) : new RegistryError('did_web_unreachable', error.message);
    });
    const ids = verificationMethods.filter(({ usable }) => usable).map(({ id }) => id);
    if (ids.length === 0) throw invalid(`${did} has no usable verification method. Use a DID with a signing key.`);
    return ids;
  }
}

/** The client writes a day as its midnight, such as `2026-05-31T00:00:00+00:00`. */
function dayOf(text: string | null | undefined): string | undefined {
  return text?.replace(/T\d\d:\d\d[\d:.]*(Z|[+-]\d\d:?\d\d)?$/, '') || undefined;
}
