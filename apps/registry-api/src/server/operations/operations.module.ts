import { Global, Module } from '@nestjs/common';
import { MetricsController } from './metrics.controller.js';
import { Metrics } from '../../platform/operations/metrics.js';
import { RateLimit } from './rate-limit.js';
import { RequestLog } from './request-log.js';

@Global()
@Module({ controllers: [MetricsController], providers: [Metrics, RequestLog, RateLimit], exports: [Metrics] })
export class OperationsModule {}
