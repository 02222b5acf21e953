import { Controller, Get, Header } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Access } from '../access/callers/access.js';
import { Answers } from '../platform/http/answers.decorator.js';
import { Problems } from '../platform/problems/problems.decorator.js';
import { Replica } from './replica/replica.js';

const livenessSchema = z.object({ status: z.literal('alive') });

const readinessSchema = z.object({
  status: z.literal('ready'),
  database: z.enum(['up', 'down']).describe('While it is down, the server answers lookups from what it holds.'),
});

@ApiTags('Health')
@Controller()
export class HealthController {
  constructor(private readonly replica: Replica) {}

  @Get('healthz')
  @Access('public')
  @Header('cache-control', 'no-store')
  @Answers('Ask whether the process lives', 200, livenessSchema)
  alive(): z.infer<typeof livenessSchema> {
    return { status: 'alive' };
  }

  /** Ready through IIR_MAX_STALE_SECONDS of an outage, or a load balancer would drop every server at once. */
  @Get('readyz')
  @Access('public')
  @Header('cache-control', 'no-store')
  @Answers('Ask whether the server can answer lookups', 200, readinessSchema)
  @Problems('unavailable')
  async ready(): Promise<z.infer<typeof readinessSchema>> {
    await this.replica.requireServing();
    return { status: 'ready', database: this.replica.freshness.lost ? 'down' : 'up' };
  }
}
