import { HISTORICAL_KEYS_TYPE } from '@app/federation';
import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { JSON_TYPE, replyWith } from '../answers/answer.js';
import { Publishes } from '../answers/publishes.decorator.js';
import { AnchorDocuments } from './anchor-documents.js';
import { STATEMENT_MEDIA_TYPE } from './issuer-fetch.js';

@ApiTags('Trust anchor')
@Controller()
export class AnchorDocumentsController {
  constructor(private readonly documents: AnchorDocuments) {}

  @Get('oidfed/.well-known/openid-federation')
  @Publishes({
    summary: "Read the trust anchor's entity configuration",
    description:
      "Its `jwks` verifies every statement. Its metadata has the anchor's name, DID, CTID, policy and endpoints.",
    type: STATEMENT_MEDIA_TYPE,
  })
  async configuration(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.documents.answer('configuration'));
  }

  @Get('oidfed/federation_historical_keys')
  @Publishes({
    summary: 'List the keys that the anchor has replaced',
    description: 'Each has a `succession`, signed by it, that names the next key, or is `revoked` as compromised.',
    type: `application/${HISTORICAL_KEYS_TYPE}`,
  })
  async historicalKeys(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.documents.answer('historicalKeys'));
  }

  @Get('.well-known/did.json')
  @Publishes({
    summary: "Read the anchor's own did:web document",
    description:
      'It has the same keys as the entity configuration, and services that name the policy and the endpoints.',
    type: JSON_TYPE,
    schema: { type: 'object', example: { id: 'did:web:registry.example', verificationMethod: [], service: [] } },
  })
  async didDocument(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.documents.answer('didDocument'));
  }
}
