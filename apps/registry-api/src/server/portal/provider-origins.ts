import { z } from 'zod';
import { log } from '../../platform/operations/log.js';

const TIMEOUT_MS = 2000;
const ASK_AGAIN_MS = 60_000;

/** The origin of a web address, if it is plain enough to stand in a policy. */
const origin = z
  .url({ protocol: /^https?$/ })
  .transform((address) => new URL(address).origin)
  .refine((text) => /^[\w.:/-]+$/.test(text));

const endpoints = z.object({ token_endpoint: origin, revocation_endpoint: origin.optional() });

async function discover(issuer: string): Promise<string[]> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS), redirect: 'error' });
  return Object.values(endpoints.parse(await response.json()));
}

/** The origins that the portal calls to sign in. Some providers keep their endpoints on another host than the issuer. */
export function providerOrigins(issuer: string): () => Promise<string[]> {
  let found = Promise.resolve<string[]>([]);
  let askAt = 0;

  return async () => {
    if (Date.now() >= askAt) {
      askAt = Infinity;
      found = discover(issuer).catch((error: unknown) => {
        log.warn({ err: error }, "the sign-in provider's endpoints could not be read");
        askAt = Date.now() + ASK_AGAIN_MS;
        return [];
      });
    }
    return [new URL(issuer).origin, ...(await found)];
  };
}
