import { calculateJwkThumbprint } from 'jose/jwk/thumbprint';
import { compactVerify } from 'jose/jws/compact/verify';
import { asList, asObject, asText, excerpt, type JsonObject } from '../encoding/json.js';
import type { AnchorKey } from '../statements/anchor-key.js';
import { timestamp } from '../statements/claim-values.js';
import { tryDecodeJwt } from '../statements/decode-jwt.js';
import { notAuthentic } from './checklist.js';
import { CLOCK_LEEWAY_MS, fromEpochSeconds } from './time.js';
import type { CheckName } from './verification.js';

/** Which check a JWT belongs to, and what its messages call it. */
export interface Signed {
  check: CheckName;
  what: string;
}

/** The P-256 keys of a JWK set. Their `kid` is only what the set claims; compare keys by `thumbprintOf`. */
export function readAnchorKeys(jwks: unknown): AnchorKey[] {
  return asList(asObject(jwks).keys).flatMap((key) => readAnchorKey(key) ?? []);
}

export function readAnchorKey(value: unknown): AnchorKey | undefined {
  const jwk = asObject(value);
  const [x, y] = [asText(jwk.x), asText(jwk.y)];
  if (jwk.kty !== 'EC' || jwk.crv !== 'P-256' || !x || !y) return undefined;
  return { kid: asText(jwk.kid) ?? '', kty: 'EC', crv: 'P-256', x, y };
}

export function thumbprintOf(key: AnchorKey): Promise<string> {
  return calculateJwkThumbprint(key);
}

export function isSignedBy(jwt: string, key: AnchorKey): Promise<boolean> {
  return compactVerify(jwt, key, { algorithms: ['ES256'] }).then(
    () => true,
    () => false,
  );
}

/** OpenID Federation 1.0, section 3.2: the type, the key that `kid` names, and the signature. */
export async function checkSignature(
  jwt: string,
  typ: string,
  keys: readonly AnchorKey[],
  { check, what }: Signed,
): Promise<{ claims: JsonObject; key: AnchorKey }> {
  const decoded = tryDecodeJwt(jwt);
  if (!decoded) throw notAuthentic(check, `${what} is not a well-formed JWT; it was changed or damaged.`);
  const { header, claims } = decoded;
  if (header.typ !== typ) throw notAuthentic(check, `${what} has the type ${excerpt(header.typ)}, not ${typ}.`);
  const key = keys.find(({ kid }) => kid !== '' && kid === header.kid);
  if (!key) throw notAuthentic(check, `${what} names a signing key that the registry does not publish.`);
  if (!(await isSignedBy(jwt, key))) {
    throw notAuthentic(check, `${what} does not match its signature; it was changed or forged.`);
  }
  // Section 13.4: a receiver rejects what it is told that it must understand, and we know no extension.
  if (claims.crit !== undefined) throw notAuthentic(check, `${what} requires extensions that this verifier lacks.`);
  return { claims, key };
}

export function checkLifetime(claims: JsonObject, now: Date, { check, what }: Signed): { iat: Date; exp: Date } {
  const [iat, exp] = [fromEpochSeconds(claims.iat), fromEpochSeconds(claims.exp)];
  if (!iat || !exp) throw notAuthentic(check, `${what} does not say when it was signed and when it expires.`);
  if (exp <= now)
    throw notAuthentic(check, `${what} expired at ${timestamp(exp)}. Get a new one, or check this machine's clock.`);
  if (iat.getTime() > now.getTime() + CLOCK_LEEWAY_MS) {
    throw notAuthentic(check, `${what} is dated ${timestamp(iat)}, in the future. Check this machine's clock.`);
  }
  return { iat, exp };
}
