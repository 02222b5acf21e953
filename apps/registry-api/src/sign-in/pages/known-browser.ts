import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import { hashOf, newSecretToken } from '../../auth/secret-token.js';
import { REALM } from '../realm.js';

// OWASP's "device cookie": proof that this browser once knew the password. It only earns its own allowance of guesses.

const COOKIE = 'iir_browser';
const LIFE_MS = 365 * 24 * 60 * 60 * 1000;

const cookiesOf = (provider: Provider, reply: FastifyReply) =>
  provider.createContext(reply.request.raw, reply.raw).cookies;

export function rememberBrowser(provider: Provider, reply: FastifyReply, email: string): void {
  const options = { signed: true, path: REALM, maxAge: LIFE_MS, sameSite: 'lax' } as const;
  cookiesOf(provider, reply).set(COOKIE, `${hashOf(email)}.${newSecretToken()}`, options);
}

export function knownBrowser(provider: Provider, reply: FastifyReply, email: string): string | undefined {
  const value = cookiesOf(provider, reply).get(COOKIE, { signed: true });
  return value?.startsWith(`${hashOf(email)}.`) ? value : undefined;
}
