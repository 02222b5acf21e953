import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../../access/callers/access.js';
import type { Caller } from '../../access/callers/caller.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Attention } from './attention.js';
import { attentionSchema, type AttentionView } from './attention.schemas.js';

@ApiTags('People')
@Controller('api/v1')
export class AttentionController {
  constructor(private readonly attention: Attention) {}

  @Get('me/attention')
  @Access('signed-in')
  @Answers('List what waits for you, and what is failing', 200, attentionSchema)
  async list(@CurrentCaller() caller: Caller): Promise<AttentionView> {
    return { items: await this.attention.of(caller) };
  }
}
