import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Authenticator } from '../../access/authenticator.js';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { Settings } from '../../platform/settings/settings.js';

const LIMITED = /^\/(api|iir-api)\//;
const REMEMBERED_CALLERS = 20_000;

@Injectable()
export class RateLimit implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly settings: Settings,
    private readonly authenticator: Authenticator,
  ) {}

  onModuleInit(): void {
    const max = this.settings.rateLimit;
    if (max === 0) return;
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    const keyGenerator = (request: FastifyRequest) => this.callerKey(request);
    // Not awaited: that would bind the routes to Fastify's error handler before Nest has set its own.
    void fastify.register(rateLimit, {
      global: false,
      max,
      timeWindow: 60_000,
      cache: REMEMBERED_CALLERS,
      keyGenerator,
    });
    let count: ReturnType<FastifyInstance['createRateLimit']> | undefined;

    fastify.addHook('onRequest', async (request) => {
      // By the route that matched, since the router also takes /%61pi/.
      if (!LIMITED.test(request.routeOptions.url ?? request.url)) return;
      count ??= fastify.createRateLimit();
      const allowance = await count(request);
      if (allowance.isAllowed || !allowance.isExceeded) return;
      const retryAfterSeconds = Math.max(1, allowance.ttlInSeconds);
      const detail = `One caller may make ${max} requests a minute. Wait ${retryAfterSeconds} s, then send this again.`;
      throw new RegistryError('rate_limited', detail, { retryAfterSeconds });
    });
  }

  /** Only a token that passed its check has an allowance of its own, or each made-up one would get a fresh one. */
  private async callerKey(request: FastifyRequest): Promise<string> {
    const caller = request.headers.authorization && (await this.authenticator.callerOf(request).catch(() => undefined));
    return caller ? `${caller.kind} ${caller.id}` : normalizeIP(request.ip);
  }
}
