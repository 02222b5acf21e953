import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access } from '../../access/callers/access.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { type Answer, replyWith } from '../answers/answer.js';
import { authorizationSchema, querySchema, recognitionSchema } from './query.js';
import { withRequestId } from './request-id.js';
import { TrustQueries } from './trust-queries.js';

@ApiTags('Trust Registry Query Protocol')
@Controller('trqp')
export class TrqpController {
  constructor(private readonly queries: TrustQueries) {}

  @Post('authorization')
  @Access('public')
  @Answers('Ask whether a DID is, or at some time was, authorized to issue credentials', 200, authorizationSchema)
  @Problems('invalid_request', 'not_found', 'unavailable')
  async authorization(@Body({ schema: querySchema }) body: unknown, @Res() reply: FastifyReply): Promise<void> {
    send(reply, await this.queries.authorization(body));
  }

  @Post('recognition')
  @Access('public')
  @Answers('Ask whether this registry recognizes another as a peer', 200, recognitionSchema)
  @Problems('invalid_request', 'not_found', 'unavailable')
  async recognition(@Body({ schema: querySchema }) body: unknown, @Res() reply: FastifyReply): Promise<void> {
    send(reply, await this.queries.recognition(body));
  }
}

function send(reply: FastifyReply, answer: Answer): void {
  replyWith(reply, withRequestId(answer, reply.request.raw));
}
