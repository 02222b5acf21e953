import type { FastifyReply } from 'fastify';
import type Provider from 'oidc-provider';
import { newSecretToken } from '../../callers/secret-token.js';
import { REALM } from '../realm/realm.js';

// OWASP's "device cookie": proof that this browser once knew the password. It only earns its own allowance of guesses.

const COOKIE = 'iir_browser';
const LIFE_MS = 365 * 24 * 60 * 60 * 1000;

const cookiesOf = (provider: Provider, reply: FastifyReply) =>
  provider.createContext(reply.request.raw, reply.raw).cookies;

export function rememberBrowser(provider: Provider, reply: FastifyReply, passwordStamp: string): void {
  const options = { signed: true, path: REALM, maxAge: LIFE_MS, sameSite: 'lax' } as const;
  cookiesOf(provider, reply).set(COOKIE, `${passwordStamp}.${newSecretToken()}`, options);
}

export function browserMark(provider: Provider, reply: FastifyReply): string | undefined {
  return cookiesOf(provider, reply).get(COOKIE, { signed: true });
}
