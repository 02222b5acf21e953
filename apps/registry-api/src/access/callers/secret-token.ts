import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export function newSecretToken(): string {
  return randomBytes(32).toString('base64url');
}

/** What is stored in a token's place. With 256 random bits there is nothing for a slow hash to protect. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

export function isSameToken(one: string, other: string): boolean {
  return timingSafeEqual(Buffer.from(hashOf(one)), Buffer.from(hashOf(other)));
}
