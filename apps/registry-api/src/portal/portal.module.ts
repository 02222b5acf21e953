import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Settings } from '../settings/settings.js';
import { addSecurityHeaders, portalPolicy } from './security-headers.js';
import { servePortal } from './serve-portal.js';

@Module({})
export class PortalModule implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    const { publicUrl, oidc } = this.settings;
    const policy = portalPolicy(oidc ? [publicUrl, new URL(oidc.issuer).origin] : [publicUrl]);
    addSecurityHeaders(fastify, this.settings);
    void fastify.register((scope) => servePortal(scope, () => Promise.resolve(policy)));
  }
}
