import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { shareWithPrimary } from './worker-metrics.js';

/** What /metrics shows. Each module registers its own figures; their `collect` must outlast a database outage. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();
  private readonly ofAllWorkers = shareWithPrimary(this.registry);

  constructor() {
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  text(): Promise<string> {
    return this.ofAllWorkers?.() ?? this.registry.metrics();
  }
}
