import { Controller, Get, Header } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Access } from '../../access/callers/access.js';
import { Answers } from '../../platform/http/answers.decorator.js';
import { Metrics } from '../../platform/operations/metrics.js';

const metricsText = z.string().meta({ examples: ['iir_queue_depth{queue="webhooks"} 0\n'] });

@ApiTags('Operations')
@Controller('metrics')
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get()
  @Access('operator')
  @Answers("Read this server's figures, in Prometheus's text format", 200, metricsText)
  @ApiProduces('text/plain')
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  @Header('cache-control', 'no-store')
  read(): Promise<string> {
    return this.metrics.text();
  }
}
