import { Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { Settings } from '../platform/settings/settings.js';
import { IDENTITY_PROVIDER, type IdentityProvider } from './sign-in/realm/identity-provider.js';
import { bearerTokenOf } from './callers/bearer-token.js';
import type { Caller } from './callers/caller.js';
import { callerFor } from './callers/person-caller.js';
import { isSameToken } from './callers/secret-token.js';
import { API_TOKEN_PREFIX, ApiTokens } from './tokens/api-tokens.js';

const ADMIN: Caller = { kind: 'admin-token', id: 'admin', label: 'Admin token', operator: true, roles: new Map() };

/** Tells whom a request's bearer token stands for. */
@Injectable()
export class Authenticator {
  private readonly callers = new WeakMap<FastifyRequest, Promise<Caller>>();

  constructor(
    private readonly settings: Settings,
    private readonly dataSource: DataSource,
    private readonly apiTokens: ApiTokens,
    @Inject(IDENTITY_PROVIDER) private readonly provider: IdentityProvider,
  ) {}

  /** The rate limit and the guard both ask, and the token is checked once. */
  callerOf(request: FastifyRequest): Promise<Caller> {
    const caller = this.callers.get(request) ?? this.identify(request);
    this.callers.set(request, caller);
    return caller;
  }

  private async identify(request: FastifyRequest): Promise<Caller> {
    const token = bearerTokenOf(request);
    const { adminToken } = this.settings;
    if (adminToken && isSameToken(token, adminToken)) return ADMIN;
    if (token.startsWith(API_TOKEN_PREFIX)) return this.apiTokens.callerFor(token);
    return callerFor(this.dataSource.manager, await this.provider.personOf(token));
  }
}
