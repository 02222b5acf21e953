import { createRemoteJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { z } from 'zod';
import { RegistryError } from '../../../platform/problems/registry-error.js';
import { lazily } from '../realm/lazily.js';

const TIMEOUT_MS = 5000;
/** How often a token with an unknown `kid` may make us read the keys again. */
const REREAD_MS = 5000;

/** Finds an outside provider's keys by OpenID Connect Discovery, on first use, so that its outage stops no start. */
export function providerKeySet(issuer: string): JWTVerifyGetKey {
  const keySet = lazily(() => discover(issuer));
  return async (header, token) => {
    try {
      return await (
        await keySet()
      )(header, token);
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new RegistryError(
        'unavailable',
        `The registry cannot read the keys of its sign-in provider, ${issuer} (${reason}). Try again in a moment.`,
        { retryAfterSeconds: 5, cause },
      );
    }
  };
}

async function discover(issuer: string): Promise<JWTVerifyGetKey> {
  const response = await fetch(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`, {
    redirect: 'error',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const document: unknown = await response.json().catch(() => undefined);
  const { data } = z.object({ issuer: z.string(), jwks_uri: z.url() }).safeParse(document);
  if (!response.ok || !data) throw new Error(`it answered ${response.status} with no discovery document`);
  // OpenID Connect Discovery 1.0, section 4.3.
  if (data.issuer !== issuer) throw new Error(`it calls itself ${data.issuer}, and IIR_OIDC_ISSUER must be the same`);
  return createRemoteJWKSet(new URL(data.jwks_uri), { timeoutDuration: TIMEOUT_MS, cooldownDuration: REREAD_MS });
}
