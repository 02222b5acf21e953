import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram } from 'prom-client';
import { Metrics } from '../platform/operations/metrics.js';
import { Replica } from './replica/replica.js';
import { Records } from './statements/records.js';
import { Statements } from './statements/statements.js';

/** Timing every lookup would cost a good part of what the lookup does. */
const TIME_ONE_IN = 64;

/** The counts of one route of the fast lane. They are plain numbers until /metrics is read. */
export class RouteMeter {
  readonly byStatus = new Map<number, number>();
  private begun = 0;

  constructor(
    readonly route: string,
    private readonly durations: Histogram,
  ) {}

  /** Gives what `end` needs. */
  begin(): number | undefined {
    return this.begun++ % TIME_ONE_IN === 0 ? performance.now() : undefined;
  }

  end(status: number, startedAt: number | undefined): void {
    this.byStatus.set(status, (this.byStatus.get(status) ?? 0) + 1);
    if (startedAt !== undefined) this.durations.observe({ route: this.route }, (performance.now() - startedAt) / 1000);
  }
}

/** Nothing here names a DID or a caller. */
@Injectable()
export class LookupMetrics {
  private readonly meters: RouteMeter[] = [];
  private readonly durations: Histogram;

  constructor({ registry }: Metrics, replica: Replica, statements: Statements, records: Records) {
    const registers = [registry];
    const gauge = (name: string, help: string, read: () => number): void => {
      const metric: Gauge = new Gauge({ name, help, registers, collect: () => metric.set(read()) });
    };
    const counter = (name: string, help: string, labelNames: string[], fill: (metric: Counter) => void): void => {
      const metric: Counter = new Counter({
        name,
        help,
        labelNames,
        registers,
        collect: () => {
          metric.reset();
          fill(metric);
        },
      });
    };
    const total = (measure: 'bytes' | 'size'): number =>
      statements.stores.reduce((sum, store) => sum + store[measure], 0);
    const stores = [...statements.stores, records.store];

    this.durations = new Histogram({
      name: 'iir_lookup_duration_seconds',
      help: `The time to answer a lookup, for one in ${TIME_ONE_IN}.`,
      labelNames: ['route'],
      buckets: [0.0001, 0.0005, 0.002, 0.01, 0.05, 0.25, 1, 5],
      registers,
    });
    counter('iir_lookups_total', 'Lookups answered.', ['route', 'status'], (metric) => {
      for (const { route, byStatus } of this.meters) {
        for (const [status, count] of byStatus) metric.inc({ route, status }, count);
      }
    });
    counter('iir_statement_cache_requests_total', 'Statements asked for, held or not.', ['result'], (metric) => {
      for (const [result, count] of Object.entries(statements.lookups)) metric.inc({ result }, count);
    });
    gauge('iir_statement_cache_bytes', 'The size of the signed statements that are held.', () => total('bytes'));
    gauge('iir_statement_cache_entries', 'Signed statements that are held.', () => total('size'));
    gauge('iir_oldest_statement_age_seconds', 'The age of the oldest statement that is held.', () =>
      Math.max(0, ...statements.stores.map((store) => Date.now() / 1000 - store.oldestSignedAt())),
    );
    gauge('iir_answer_store_bytes', 'The disk space that statements and records take.', () =>
      stores.reduce((sum, { diskBytes }) => sum + diskBytes, 0),
    );
    counter('iir_answer_store_failures_total', 'Answers that could not be kept.', ['cause'], (metric) => {
      for (const { failures } of stores) {
        for (const [cause, count] of Object.entries(failures)) metric.inc({ cause }, count);
      }
    });
    gauge('iir_served_issuers', 'Issuers that are served.', () => replica.index.servedCount);
    gauge(
      'iir_database_lag_seconds',
      'The time since lookups were last confirmed current.',
      () => replica.freshness.ageMs() / 1000,
    );
  }

  meter(route: string): RouteMeter {
    const meter = new RouteMeter(route, this.durations);
    this.meters.push(meter);
    return meter;
  }
}
