import type { JWTPayload } from 'jose';

export interface Profile {
  subject: string;
  name?: string;
  email?: string;
}

/** RFC 9068 marks the header, Keycloak the payload. For the rest, only an access token has scopes. */
export function isAccessToken(headerType: unknown, claims: JWTPayload): boolean {
  if (typeof headerType === 'string' && /^(application\/)?at\+jwt$/i.test(headerType)) return true;
  if (claims.typ !== undefined) return claims.typ === 'Bearer';
  return (claims.scope ?? claims.scp) !== undefined && (claims.nonce ?? claims.at_hash) === undefined;
}

/** Undefined when the subject is not one: OpenID Connect Core 1.0, section 2, allows 255 ASCII characters. */
export function profileOf({ sub, name, preferred_username, email }: JWTPayload): Profile | undefined {
  if (typeof sub !== 'string' || !/^[ -~]{1,255}$/.test(sub)) return undefined;
  return { subject: sub, name: oneLine(name) ?? oneLine(preferred_username), email: oneLine(email) };
}

function oneLine(claim: unknown): string | undefined {
  if (typeof claim !== 'string') return undefined;
  return (
    claim
      .slice(0, 254)
      .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
      .trim() || undefined
  );
}
