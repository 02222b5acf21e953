import type { FastifyInstance } from 'fastify';
import type { Settings } from '../../platform/settings/settings.js';

const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Swagger UI's page has inline styles, and its own scripts add more. */
const SWAGGER = `${NOTHING}; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'`;

/**
 * Without `allow-same-origin` the page has an origin of its own, which the portal's scripts cannot reach into. The
 * file itself holds the rest of its policy, so that a saved copy has it too.
 */
export const SIGNING_PAGE_POLICY = "sandbox allow-scripts allow-downloads; connect-src 'none'; frame-ancestors 'none'";

/** Wallets' lookups are never pages, and each header there is paid for on every credential shown. */
const LOOKUP = /^\/(oidfed|trqp|log)\//;

/** Images are the one thing that other sites may supply: organizations' logos are wherever their records say. */
export function portalPolicy(connectTo: string[]): string {
  return [
    NOTHING,
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data: https: http:",
    `connect-src ${["'self'", ...new Set(connectTo)].join(' ')}`,
    "require-trusted-types-for 'script'",
  ].join('; ');
}

/** Gives every answer a policy that allows nothing. A route that serves a page replaces it with its own. */
export function addSecurityHeaders(fastify: FastifyInstance, { publicUrl }: Settings): void {
  const headers = {
    'content-security-policy': NOTHING,
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    // Not `no-referrer`, under which browsers post the sign-in form with `Origin: null`.
    'referrer-policy': 'same-origin',
    ...(publicUrl.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  };
  const swaggerHeaders = { ...headers, 'content-security-policy': SWAGGER };

  fastify.addHook('onRequest', ({ url }, reply, done) => {
    if (LOOKUP.test(url)) reply.header('x-content-type-options', 'nosniff');
    else reply.headers(url.startsWith('/swagger') ? swaggerHeaders : headers);
    done();
  });
}
