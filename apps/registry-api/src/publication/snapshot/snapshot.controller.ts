import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { cacheable, replyWith, unlessHeld } from '../answers/answer.js';
import { Publishes } from '../answers/publishes.decorator.js';
import { flag, queryOf } from '../federation/parameters.js';
import { SNAPSHOT_LAG_SECONDS, Snapshots } from './snapshots.js';

const SNAPSHOT_MEDIA_TYPE = 'application/gzip';

@ApiTags('Issuer lookups')
@Controller('oidfed/snapshot')
export class SnapshotController {
  constructor(private readonly snapshots: Snapshots) {}

  @Get()
  @Publishes({
    summary: 'Download every served issuer, for checks with no network',
    description:
      "Gzipped JSON Lines, without uploaded logos. The first line has the format's version and the anchor's keys. " +
      'The last is a JWT with the count and the SHA-256 of all before it, and lives 7 days.',
    type: SNAPSHOT_MEDIA_TYPE,
    schema: { type: 'string', format: 'binary' },
    query: { records: { description: "Adds each DID's record, also of those that are not served.", type: 'boolean' } },
    errors: ['invalid_request'],
  })
  download(@Res() reply: FastifyReply): Promise<void> {
    const records = flag(new URLSearchParams(queryOf(reply.request.url)), 'records');
    return this.snapshots[records ? 'withRecords' : 'plain'].withLatest(({ file, etag }) => {
      const head = cacheable(SNAPSHOT_MEDIA_TYPE, '', etag);
      Object.assign(head.headers, {
        'content-length': file.size,
        'content-disposition': 'attachment; filename="issuers.jsonl.gz"',
        'cache-control': `public, max-age=${SNAPSHOT_LAG_SECONDS}, must-revalidate`,
      });
      if (unlessHeld(head, reply.request.raw).status === 304) replyWith(reply, head);
      else void reply.headers(head.headers).send(file.read());
    });
  }
}
