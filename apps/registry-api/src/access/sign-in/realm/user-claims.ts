import type { Person } from '../../callers/person.entity.js';

/** OpenID Connect Core 1.0, section 5.1. The server sends no mail, so no address is ever verified. */
export function userClaims({ subject, name, email }: Person): { sub: string; [claim: string]: unknown } {
  return { sub: subject, name, preferred_username: email, email, email_verified: false };
}
