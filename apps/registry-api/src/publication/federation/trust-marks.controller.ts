import { Body, Controller, Get, HttpCode, Post, Res } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { JSON_TYPE, replyWith } from '../answers/answer.js';
import { Publishes } from '../answers/publishes.decorator.js';
import { IssuerList, listOf } from './issuer-list.js';
import { DID_LIST, MARK_TYPE_EXAMPLE, SUB } from './parameter-docs.js';
import { invalid, optionalSubject, queryOf, requiredSubject } from './parameters.js';
import { MARK_STATUS_TYPE, MARK_TYPE, TrustMarks } from './trust-marks.js';

const MAX_MARK_LENGTH = 16 * 1024;

const TRUST_MARK_TYPE = {
  description: "The anchor's entity id followed by /trust-marks/verified-issuer.",
  example: MARK_TYPE_EXAMPLE,
  needed: true,
} as const;

@ApiTags('Trust marks')
@Controller('oidfed')
export class TrustMarksController {
  constructor(
    private readonly marks: TrustMarks,
    private readonly list: IssuerList,
  ) {}

  @Get('federation_trust_mark')
  @Publishes({
    summary: "Fetch an issuer's trust mark",
    description: 'Every served issuer has one. It lives 24 hours.',
    type: `application/${MARK_TYPE}`,
    query: { trust_mark_type: TRUST_MARK_TYPE, sub: { ...SUB, needed: true } },
    errors: ['invalid_request', 'not_found'],
  })
  async mark(@Res() reply: FastifyReply): Promise<void> {
    const query = queryOf(reply.request.url);
    replyWith(reply, await this.marks.answer(requiredSubject(query), this.requiredType(query)));
  }

  @Get('federation_trust_marked_list')
  @Publishes({
    summary: 'List the DIDs that hold the trust mark',
    type: JSON_TYPE,
    schema: DID_LIST,
    query: { trust_mark_type: TRUST_MARK_TYPE, sub: SUB },
    errors: ['invalid_request'],
  })
  async holders(@Res() reply: FastifyReply): Promise<void> {
    const query = queryOf(reply.request.url);
    const type = this.requiredType(query);
    const did = optionalSubject(query);
    if (did !== undefined) replyWith(reply, listOf((await this.marks.holds(did, type)) ? [did] : []));
    else if (type !== this.marks.type) replyWith(reply, listOf([]));
    else replyWith(reply, await this.list.all(reply.request.headers['accept-encoding']));
  }

  @Post('federation_trust_mark_status')
  @HttpCode(200)
  @ApiConsumes('application/x-www-form-urlencoded')
  @ApiBody({ schema: { type: 'object', required: ['trust_mark'], properties: { trust_mark: { type: 'string' } } } })
  @Publishes({
    summary: 'Ask whether a trust mark still holds',
    description: "The answer's `status` is `active`, `expired`, `revoked` or `invalid`.",
    type: `application/${MARK_STATUS_TYPE}`,
    cached: false,
    errors: ['invalid_request', 'not_found'],
  })
  async status(@Body() body: { trust_mark?: unknown } | undefined, @Res() reply: FastifyReply): Promise<void> {
    const mark = body?.trust_mark;
    if (typeof mark !== 'string' || !mark) throw invalid('trust_mark is missing. Post it once, form-encoded.');
    if (mark.length > MAX_MARK_LENGTH) throw invalid('trust_mark is over the limit of 16 KiB.');
    replyWith(reply, await this.marks.statusAnswer(mark.trim()));
  }

  private requiredType(query: string): string {
    const type = new URLSearchParams(query).get('trust_mark_type');
    if (!type) throw invalid(`trust_mark_type is missing. This registry issues ${this.marks.type}.`);
    return type;
  }
}
