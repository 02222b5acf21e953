import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { JSON_TYPE, replyWith } from '../answers/answer.js';
import { Publishes } from '../answers/publishes.decorator.js';
import { ExtendedList } from './extended-list.js';
import { IssuerFetch, STATEMENT_MEDIA_TYPE } from './issuer-fetch.js';
import { IssuerList } from './issuer-list.js';
import { DID_EXAMPLE, DID_LIST, LIST_FILTERS, SUB } from './parameter-docs.js';
import { queryOf, requiredSubject } from './parameters.js';
import { RECORD_MEDIA_TYPE, RecordFetch } from './record-fetch.js';
import { EVENTS_TYPE, SubordinateEvents } from './subordinate-events.js';

@ApiTags('Issuer lookups')
@Controller('oidfed')
export class IssuerLookupsController {
  constructor(
    private readonly issuerFetch: IssuerFetch,
    private readonly recordFetch: RecordFetch,
    private readonly issuerList: IssuerList,
    private readonly extendedList: ExtendedList,
    private readonly subordinateEvents: SubordinateEvents,
  ) {}

  @Get('federation_fetch')
  @Publishes({
    summary: "Fetch an issuer's signed statement",
    description:
      'For a CTID: its last registered DID that is inside its validity window, else its last that is served. ' +
      'A revoked or suspended issuer is a 404. When the registry cannot tell, it answers 503, never 404.',
    type: STATEMENT_MEDIA_TYPE,
    query: { sub: { ...SUB, description: `${SUB.description} Or a CTID.`, needed: true } },
    errors: ['invalid_request', 'not_found'],
  })
  async fetch(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.issuerFetch.answer(queryOf(reply.request.url)));
  }

  @Get('issuer_record')
  @Publishes({
    summary: "Fetch a DID's signed record: its holders, interruptions and keys",
    description: 'For any DID that was ever registered, so a 200 does not mean that it is trusted.',
    type: RECORD_MEDIA_TYPE,
    query: {
      sub: { ...SUB, description: `${SUB.description} Or a CTID, for its DID at that time.`, needed: true },
      at: { description: 'With a CTID: an RFC 3339 time in UTC. The default is now.' },
    },
    errors: ['invalid_request', 'not_found'],
  })
  async record(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.recordFetch.answer(queryOf(reply.request.url)));
  }

  @Get('federation_list')
  @Publishes({
    summary: 'List the served DIDs',
    description: 'Sorted, and compressed for `Accept-Encoding: gzip`.',
    type: JSON_TYPE,
    schema: DID_LIST,
    query: LIST_FILTERS,
    errors: ['invalid_request'],
  })
  async list(@Res() reply: FastifyReply): Promise<void> {
    const { url, headers } = reply.request;
    replyWith(reply, await this.issuerList.answer(new URLSearchParams(queryOf(url)), headers['accept-encoding']));
  }

  @Get('federation_extended_list')
  @Publishes({
    summary: 'List the served issuers a page at a time, with details',
    type: JSON_TYPE,
    schema: {
      type: 'object',
      required: ['immediate_subordinate_entities'],
      properties: {
        immediate_subordinate_entities: { type: 'array', items: { type: 'object' } },
        next: { type: 'string' },
      },
      example: { immediate_subordinate_entities: [{ id: DID_EXAMPLE, registered: 1797811200, updated: 1797897600 }] },
    },
    query: {
      from: { description: 'The `next` of an earlier page.' },
      limit: { description: 'A page has at most 1,000 entries, or 100 with `claims`.', type: 'integer' },
      updated_after: { description: 'Epoch seconds, inclusive.', type: 'integer' },
      updated_before: { description: 'Epoch seconds, inclusive.', type: 'integer' },
      audit_timestamps: { description: 'Adds `registered` and `updated`.', type: 'boolean' },
      claims: { description: 'Comma-separated: `subordinate_statement`, `trust_marks`, or claims of the statement.' },
      ...LIST_FILTERS,
    },
    errors: ['invalid_request', 'page_not_found'],
  })
  async page(@Res() reply: FastifyReply): Promise<void> {
    replyWith(reply, await this.extendedList.answer(new URLSearchParams(queryOf(reply.request.url))));
  }

  @Get('federation_subordinate_events')
  @Publishes({
    summary: "Fetch a DID's signed history",
    description: 'The latest 1,000 events, oldest first. A revoked or suspended DID keeps its history.',
    type: `application/${EVENTS_TYPE}`,
    query: {
      sub: { ...SUB, needed: true },
      from: { description: 'The `next` of an answer, for the events before it.' },
    },
    errors: ['invalid_request', 'not_found'],
  })
  async events(@Res() reply: FastifyReply): Promise<void> {
    const query = queryOf(reply.request.url);
    replyWith(
      reply,
      await this.subordinateEvents.answer(requiredSubject(query), new URLSearchParams(query).get('from')),
    );
  }
}
