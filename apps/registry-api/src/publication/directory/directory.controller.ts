import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { publicEventSchema } from '../../platform/events/events.schemas.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { type Page, pageOf, type PageQuery, pageQuery } from '../../platform/http/page.js';
import { Ctid, Did } from '../../platform/http/path-parameters.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import {
  issuerSchema,
  type IssuerSummary,
  issuerSummarySchema,
} from '../../registration/issuers/issuer-view.schemas.js';
import { sendRevalidated } from '../answers/answer.js';
import { DirectoryCounts } from './directory-counts.js';
import { Directory } from './directory.js';
import {
  type CountsQuery,
  countsQuery,
  countsSchema,
  type DirectoryQuery,
  directoryQuery,
} from './directory.schemas.js';
import { IssuerProfiles } from '../../registration/issuers/issuer-profiles.js';

@ApiTags('Directory')
@Controller('api/v1')
export class DirectoryController {
  constructor(
    private readonly directory: Directory,
    private readonly counts: DirectoryCounts,
    private readonly profiles: IssuerProfiles,
  ) {}

  @Get('issuers')
  @Access('public')
  @Answers('Search the served issuers', 200, pageOf(issuerSummarySchema))
  @Problems('invalid_request', 'ctid_invalid', 'rate_limited', 'unavailable')
  async search(@Query({ schema: directoryQuery }) query: DirectoryQuery, @Res() reply: FastifyReply): Promise<void> {
    sendRevalidated(reply, JSON.stringify(await this.directory.search(query)));
  }

  @Get('issuer-counts')
  @Access('public')
  @Answers('Count the served issuers that match, and their organizations; up to 30 s old', 200, countsSchema)
  @Problems('invalid_request', 'rate_limited', 'unavailable')
  async count(@Query({ schema: countsQuery }) { q }: CountsQuery, @Res() reply: FastifyReply): Promise<void> {
    sendRevalidated(reply, JSON.stringify(await this.counts.of(q)));
  }

  @Get('issuers/:did')
  @Access('public')
  @Answers('Show an issuer, with its proofs and history', 200, issuerSchema)
  @Problems('did_invalid', 'issuer_not_found', 'rate_limited', 'unavailable')
  async get(@Did() did: string, @Res() reply: FastifyReply): Promise<void> {
    sendRevalidated(reply, JSON.stringify(await this.profiles.get(did)));
  }

  @Get('issuers/:did/history')
  @Access('public')
  @Answers("Read an issuer's public history, newest first", 200, pageOf(publicEventSchema))
  @Problems('did_invalid', 'invalid_request', 'issuer_not_found', 'rate_limited', 'unavailable')
  async history(
    @Did() did: string,
    @Query({ schema: pageQuery }) query: PageQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendRevalidated(reply, JSON.stringify(await this.profiles.history(did, query)));
  }

  @Get('issuers/:did/logo')
  @Access('public')
  @ApiProduces('image/png', 'image/jpeg', 'image/webp')
  @Answers("Get an issuer's uploaded logo", 200)
  @Problems('did_invalid', 'not_found', 'rate_limited', 'unavailable')
  async logo(@Did() did: string, @Res() reply: FastifyReply): Promise<void> {
    const { type, bytes } = await this.profiles.logo(did);
    sendRevalidated(reply, bytes, type);
  }

  @Get('organizations/:ctid/issuers')
  @Access('member')
  @Answers("List an organization's issuers, of every status", 200, pageOf(issuerSummarySchema))
  @Problems('ctid_invalid', 'invalid_request')
  ofOrganization(
    @CurrentCaller() caller: Caller,
    @Ctid() ctid: string,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<IssuerSummary>> {
    return this.directory.ofOrganization(caller, ctid, query);
  }
}
