import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { sendProblem } from '../../platform/problems/problem.filter.js';
import { toRefusal } from '../../platform/problems/refusal.js';
import { SecretBox } from '../../platform/settings/secret-box.js';
import { Settings } from '../../platform/settings/settings.js';
import { Accounts } from './accounts/accounts.js';
import { PasswordChanges } from './accounts/password-changes.js';
import { Throttle } from './accounts/throttle.js';
import { BuiltInProvider } from './built-in-provider.js';
import { lazily } from './realm/lazily.js';
import { sendPage } from './pages/form.js';
import { messagePage, PAGE_POLICY } from './pages/layout.js';
import { addResetRoutes } from './pages/reset-routes.js';
import { addSignInRoutes } from './pages/sign-in-routes.js';
import { addProtocolRoutes } from './provider/protocol-routes.js';
import { ProviderKeys } from './provider/provider-keys.js';
import { ResetLinks } from './accounts/reset-links.js';
import { addForgotRoutes } from './pages/forgot-routes.js';

const FORM = 'application/x-www-form-urlencoded';
const MAX_FORM_BYTES = 32 * 1024;

/** Serves the built-in provider under /realms, unless an outside provider is set. */
@Injectable()
export class RealmRoutes implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly settings: Settings,
    private readonly dataSource: DataSource,
    private readonly secretBox: SecretBox,
    private readonly keys: ProviderKeys,
    private readonly tokens: BuiltInProvider,
    private readonly accounts: Accounts,
    private readonly passwords: PasswordChanges,
    private readonly resetLinks: ResetLinks,
    private readonly throttle: Throttle,
  ) {}

  private readonly provider = lazily(async () => {
    const { createProvider } = await import('./provider/create-provider.js');
    const { settings, accounts, dataSource, secretBox } = this;
    return createProvider({
      publicUrl: settings.publicUrl,
      keys: await this.keys.load(),
      accounts,
      dataSource,
      secretBox,
    });
  });

  onModuleInit(): void {
    if (this.settings.oidc) return;
    this.addScope((scope) => addProtocolRoutes(scope, this.provider, this.tokens, this.throttle));
    this.addScope((scope) => {
      scope.removeAllContentTypeParsers();
      scope.addContentTypeParser(FORM, { parseAs: 'string', bodyLimit: MAX_FORM_BYTES }, (_request, body, done) =>
        done(null, new URLSearchParams(String(body))),
      );
      addSignInRoutes(scope, this.provider, this.accounts, !!this.settings.mail);
      if (this.settings.mail) addForgotRoutes(scope, this.resetLinks);
      addResetRoutes(scope, this.provider, this.passwords);
    });
  }

  private addScope(addRoutes: (scope: FastifyInstance) => void): void {
    const { protocol, host } = new URL(this.settings.publicUrl);
    void this.host.httpAdapter.getInstance<FastifyInstance>().register((scope, _options, done) => {
      scope.addHook('preHandler', (request, reply, next) => {
        // Links and the cookies' Secure flag follow IIR_PUBLIC_URL, whatever a proxy or a caller claims.
        Object.assign(request.raw.headers, { 'x-forwarded-proto': protocol.slice(0, -1), 'x-forwarded-host': host });
        reply.headers({ 'content-security-policy': PAGE_POLICY, 'cache-control': 'no-store' });
        next();
      });
      scope.setErrorHandler(sendFailure);
      addRoutes(scope);
      done();
    });
  }
}

function sendFailure(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  if (!request.headers.accept?.includes('text/html')) return sendProblem(error, request, reply);
  const refusal = toRefusal(error);
  if (refusal.code === 'internal') request.log.error({ err: refusal.cause }, 'sign-in failed');
  const title = refusal.code === 'link_invalid' ? 'This link no longer works' : 'Sign-in did not work';
  sendPage(reply.header('content-security-policy', PAGE_POLICY), messagePage(title, refusal.message), refusal);
}
