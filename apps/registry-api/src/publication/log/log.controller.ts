import { parseTilePath } from '@app/federation/log';
import { applyDecorators, Controller, Get, Header, Param, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiParam, ApiQuery, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access } from '../../access/callers/access.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { SUB } from '../federation/parameter-docs.js';
import { queryOf, requiredSubject } from '../federation/parameters.js';
import { LogFiles } from './reading/log-files.js';
import { LogOverview } from './reading/log-overview.js';
import * as schemas from './reading/log.schemas.js';

const Uncached = () => applyDecorators(Access('public'), Header('cache-control', 'no-store'));
const BySubject = () => ApiQuery({ name: 'sub', description: SUB.description, schema: { type: 'string' } });
const ByWitness = () =>
  ApiQuery({
    name: 'witness',
    description: "A witness's verifier key: use the latest checkpoint that it has cosigned.",
    required: false,
    schema: { type: 'string' },
  });
const File = (summary: string, type: string) =>
  applyDecorators(
    ApiOperation({ summary }),
    ApiResponse({ status: 200, description: 'Done.', content: { [type]: { schema: { type: 'string' } } } }),
    Problems('not_found'),
  );

/** PostgreSQL refuses a NUL, and nothing with one is in any log. */
const storable = (text: string): string => text.replaceAll('\0', '\ufffd');
const subjectOf = ({ url }: FastifyRequest): string => storable(requiredSubject(queryOf(url)));

function witnessOf({ url }: FastifyRequest): string | undefined {
  const vkey = new URLSearchParams(queryOf(url)).get('witness');
  // A verifier key holds no space, and a + that was sent as it is reads as one.
  return vkey ? storable(vkey).replaceAll(' ', '+') : undefined;
}

@ApiTags('Transparency log')
@Controller('log')
export class LogController {
  constructor(
    private readonly files: LogFiles,
    private readonly overview: LogOverview,
  ) {}

  @Get()
  @Uncached()
  @Answers("List the registry's logs", 200, schemas.logListSchema)
  @Problems('unavailable')
  async list(): Promise<schemas.LogList> {
    return { logs: (await this.overview.logs()).map(({ url, vkey }) => ({ url, vkey })) };
  }

  @Get('status')
  @Uncached()
  @Answers("Read each log's size and age, and what the witnesses have cosigned", 200, schemas.logStatusSchema)
  @Problems('unavailable')
  async status(): Promise<schemas.LogStatus> {
    return { logs: await this.overview.logs(), witnesses: await this.overview.witnesses() };
  }

  @Get('proof')
  @Uncached()
  @BySubject()
  @ByWitness()
  @Answers("Fetch a DID's latest entry, with the proof that it is in the present log", 200, schemas.logProofSchema)
  @Problems('invalid_request', 'not_found')
  proof(@Req() request: FastifyRequest): Promise<schemas.LogProof> {
    return this.files.proof(subjectOf(request), witnessOf(request));
  }

  @Get('changes')
  @Uncached()
  @BySubject()
  @Answers("Find the entries of a DID's latest 1,000 changes", 200, schemas.logChangesSchema)
  @Problems('invalid_request')
  async changes(@Req() request: FastifyRequest): Promise<schemas.LogChanges> {
    return { items: await this.overview.changesOf(subjectOf(request)) };
  }

  @Get(':id/checkpoint')
  @Uncached()
  @ByWitness()
  @File("Fetch a log's signed checkpoint, with its cosignatures", 'text/plain')
  async checkpoint(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const note = await this.files.checkpoint(storable(id), witnessOf(reply.request));
    void reply.type('text/plain; charset=utf-8').send(note);
  }

  @Get(':id/tile/*')
  @Access('public')
  @ApiParam({ name: 'path', description: 'As in C2SP tlog-tiles, such as `0/005` or `entries/x001/367.p/12`.' })
  @File('Fetch a tile of hashes, or a bundle of entries', 'application/octet-stream')
  async tile(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const tile = parseTilePath(`tile/${(reply.request.params as Record<string, string>)['*']}`);
    if (!tile) throw new RegistryError('not_found', 'That is not the path of a tile. Write it as tile/0/005.p/12.');
    const bytes = await this.files.tile(storable(id), tile);
    void reply
      .headers({ 'content-type': 'application/octet-stream', 'cache-control': 'public, max-age=604800, immutable' })
      .send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  }
}
