import { hasConfirmedAddress, type Person } from '../../callers/person.entity.js';

/** OpenID Connect Core 1.0, section 5.1. */
export function userClaims(person: Person): { sub: string; [claim: string]: unknown } {
  const { subject, name, email } = person;
  return { sub: subject, name, preferred_username: email, email, email_verified: hasConfirmedAddress(person) };
}
