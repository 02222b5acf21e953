import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Counter, Histogram } from 'prom-client';
import type { CallerRequest } from '../../access/callers/access.js';
import { log } from '../../platform/operations/log.js';
import { Metrics } from '../../platform/operations/metrics.js';

/** Nothing records who asked about which issuer, and health probes would drown the rest. */
const UNRECORDED = /^\/(oidfed|trqp|log|\.well-known|healthz|readyz)\b/;

/** One log line and one measurement for each request. They name its route, never its URL, which may hold a DID. */
@Injectable()
export class RequestLog implements OnModuleInit {
  private readonly requests: Counter<'method' | 'route' | 'status'>;
  private readonly delays: Histogram<'method' | 'route'>;

  constructor(
    private readonly host: HttpAdapterHost,
    { registry }: Metrics,
  ) {
    this.requests = new Counter({
      name: 'iir_http_requests_total',
      help: 'Requests answered, lookups aside.',
      labelNames: ['method', 'route', 'status'],
      registers: [registry],
    });
    this.delays = new Histogram({
      name: 'iir_http_request_duration_seconds',
      help: 'Time taken to answer a request, lookups aside.',
      labelNames: ['method', 'route'],
      buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
      registers: [registry],
    });
  }

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    fastify.addHook('onRequest', (request, reply, done) => {
      if (!UNRECORDED.test(request.url)) {
        reply.raw.setHeader('x-request-id', request.id);
        reply.raw.once('finish', this.record.bind(this, request, reply, performance.now()));
      }
      done();
    });
  }

  private record({ method, routeOptions, caller, id }: CallerRequest, reply: FastifyReply, startedAt: number): void {
    const ms = Math.round((performance.now() - startedAt) * 10) / 10;
    const route = routeOptions.url ?? 'none';
    const status = reply.raw.statusCode;
    this.requests.inc({ method, route, status });
    this.delays.observe({ method, route }, ms / 1000);
    log.info({ requestId: id, method, route, status, ms, caller: caller && `${caller.kind}:${caller.id}` }, 'request');
  }
}
