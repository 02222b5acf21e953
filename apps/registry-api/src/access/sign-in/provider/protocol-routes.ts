import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type Provider from 'oidc-provider';
import { bearerTokenOf } from '../../callers/bearer-token.js';
import { signInStarts } from '../accounts/allowances.js';
import type { Throttle } from '../accounts/throttle.js';
import type { IdentityProvider } from '../realm/identity-provider.js';
import { OFFICIAL_REALMS, PROTOCOL, REALM } from '../realm/realm.js';
import { userClaims } from '../realm/user-claims.js';

const STARTS = /\/(auth|device|logout)\/?(\?|$)/i;

/** Hands the OAuth and OpenID Connect endpoints to oidc-provider. */
export function addProtocolRoutes(
  scope: FastifyInstance,
  loadProvider: () => Promise<Provider>,
  tokens: IdentityProvider,
  throttle: Throttle,
): void {
  // The library reads the body itself, within its own limit.
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser('*', (_request, _body, done) => done(null));

  const method = ['GET', 'POST'];
  for (const realm of [REALM, ...OFFICIAL_REALMS]) {
    scope.route({
      method,
      url: `${realm}${PROTOCOL}/userinfo`,
      handler: async (request) => userClaims(await tokens.personOf(bearerTokenOf(request))),
    });
    scope.route({
      method,
      url: `${realm}/*`,
      async handler(request, reply) {
        if (STARTS.test(request.url)) await throttle.spend(signInStarts(request.ip));
        await handOver(await loadProvider(), request, reply);
      },
    });
  }
}

function handOver(provider: Provider, { raw, url }: FastifyRequest, reply: FastifyReply): Promise<void> {
  // Whichever realm was asked for, the library sees itself mounted at its own, and so links only to that.
  const path = url.replace(/^.*?\/realms\/[^/]+/, '');
  Object.assign(raw, { url: path, originalUrl: undefined, baseUrl: REALM });
  for (const [name, value] of Object.entries(reply.getHeaders())) if (value) reply.raw.setHeader(name, value);
  reply.hijack();
  return provider.callback()(raw, reply.raw);
}
