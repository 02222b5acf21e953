import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Problems } from '../../platform/problems/problems.decorator.js';
import { Peers } from './peers.js';
import { type PeerBody, peerBody, peerSchema, type PeerView, toPeer } from './peers.schemas.js';

@ApiTags('Peers')
@Controller('api/v1/peers')
export class PeersController {
  constructor(private readonly peers: Peers) {}

  @Get()
  @Access('operator')
  @Answers('List the registries that this one recognizes', 200, z.object({ items: z.array(peerSchema) }))
  async list(): Promise<{ items: PeerView[] }> {
    return { items: (await this.peers.list()).map(toPeer) };
  }

  @Post()
  @Access('operator')
  @Answers('Recognize another registry', 201, peerSchema)
  @Problems('invalid_request', 'conflict')
  async add(@CurrentCaller() caller: Caller, @Body({ schema: peerBody }) body: PeerBody): Promise<PeerView> {
    return toPeer(await this.peers.add(caller, body));
  }

  @Delete(':id')
  @Access('operator')
  @Answers('Stop recognizing a registry', 204)
  @Problems('invalid_request', 'not_found')
  remove(@CurrentCaller() caller: Caller, @Param('id', { schema: z.guid() }) id: string): Promise<void> {
    return this.peers.remove(caller, id);
  }
}
