import { Body, Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, CurrentCaller } from '../access/callers/access.js';
import type { Caller } from '../access/callers/caller.js';
import { Answers } from '../platform/http/answers.decorator.js';
import { Problems } from '../platform/problems/problems.decorator.js';
import { Anchor } from './anchor.js';
import {
  anchorSchema,
  type AnchorView,
  type RotationBody,
  rotationBody,
  rotationSchema,
  type RotationView,
  toAnchorView,
} from './anchor.schemas.js';
import { KeyRotation } from './key-rotation.js';

@ApiTags('Anchor')
@Controller('api/v1/anchor')
export class AnchorController {
  constructor(
    private readonly anchor: Anchor,
    private readonly rotation: KeyRotation,
  ) {}

  @Get()
  @Access('public')
  @Answers("Read the registry's own identity and the state of its keys", 200, anchorSchema)
  @Problems('rate_limited')
  read(): AnchorView {
    return toAnchorView(this.anchor, new Date());
  }

  @Post('rotate-key')
  @Access('operator')
  @Answers("Replace the registry's signing key", 200, rotationSchema)
  @Problems('invalid_request')
  async rotateKey(
    @CurrentCaller() caller: Caller,
    @Body({ schema: rotationBody }) body: RotationBody,
  ): Promise<RotationView> {
    const { kid, signsFrom } = await this.rotation.rotate(caller, body);
    return { kid, signsFrom: signsFrom.toISOString() };
  }
}
