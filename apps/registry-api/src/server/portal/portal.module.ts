import { fileURLToPath } from 'node:url';
import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Settings } from '../../platform/settings/settings.js';
import { providerOrigins } from './provider-origins.js';
import { addSecurityHeaders } from './security-headers.js';
import { serveDownloads } from './serve-downloads.js';
import { servePortal } from './serve-portal.js';

const BUILT_PORTAL = fileURLToPath(new URL('../../../../registry-web', import.meta.url));
const BUILT_DOWNLOADS = fileURLToPath(new URL('../../../../../downloads', import.meta.url));

@Module({})
export class PortalModule implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    const fastify = this.host.httpAdapter.getInstance<FastifyInstance>();
    const { publicUrl, oidc } = this.settings;
    const provider = oidc && providerOrigins(oidc.issuer);
    const connectTo = async (): Promise<string[]> => [publicUrl, ...((await provider?.()) ?? [])];
    addSecurityHeaders(fastify, this.settings);
    void fastify.register((scope) => servePortal(scope, BUILT_PORTAL, connectTo));
    void fastify.register((scope) => serveDownloads(scope, BUILT_DOWNLOADS));
  }
}
