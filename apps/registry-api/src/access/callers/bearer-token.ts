import type { FastifyRequest } from 'fastify';
import { RegistryError } from '../../platform/problems/registry-error.js';

export function bearerTokenOf({ headers }: FastifyRequest): string {
  const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (token) return token;
  throw new RegistryError('not_signed_in', 'Sign in, and send your token in the header "Authorization: Bearer".');
}
