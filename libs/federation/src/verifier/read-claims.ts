import { asList, asObject, asText, type JsonObject } from '../encoding/json.js';
import { webUrl } from '../statements/claim-values.js';
import type { Jwk } from '../statements/issuer-statement.js';
import { isCalendarDate } from '../statements/validity-window.js';
import { notAuthentic } from './checklist.js';
import type { Anchor, Issuer } from './verification.js';

const IMAGE_DATA_URI = /^data:image\/(?:png|jpeg|webp);base64,[A-Za-z0-9+/]+=*$/;

/** Reads a statement's claims, or a line of a snapshot. */
export function readIssuer(claims: JsonObject): Issuer {
  const metadata = asObject(claims.metadata);
  const entity = asObject(metadata.federation_entity);
  const record = asObject(metadata.credential_registry_entity);
  const identity = asObject(metadata.issuer_identity);
  const logo = asText(entity.logo_uri);
  return {
    did: asText(claims.sub) ?? '',
    ctid: asText(record.ctid),
    name: asText(entity.organization_name),
    legalName: asText(asObject(metadata.institution_additional_information).legal_name),
    homepage: webUrl(entity.organization_uri ?? entity.homepage_uri),
    logo: logo && IMAGE_DATA_URI.test(logo) ? logo : webUrl(logo),
    registryUri: webUrl(record.ce_url ?? record.url),
    validFrom: readBound(identity.valid_from),
    validUntil: readBound(identity.valid_until),
    registeredAt: asText(identity.registered_at),
    keys: asList(asObject(claims.jwks).keys).map(readJwk),
    retiredKeys: asList(identity.retired_keys)
      .map(asObject)
      .map(({ jwk, retired_at, reason }) => ({
        jwk: readJwk(jwk),
        retiredAt: asText(retired_at) ?? '',
        reason: asText(reason) ?? 'unspecified',
      })),
  };
}

/** Reads a configuration's claims, or the first line of a snapshot. */
export function readAnchor(claims: JsonObject, key: string, pinned: boolean): Anchor {
  const metadata = asObject(claims.metadata);
  const entity = asObject(metadata.federation_entity);
  return {
    entityId: asText(claims.iss) ?? '',
    name: asText(entity.organization_name),
    ctid: asText(asObject(metadata.credential_registry_entity).ctid),
    did: asText(asObject(metadata.issuer_identity).did),
    policyUrl: webUrl(entity.policy_uri),
    key,
    pinned,
  };
}

export function readJwk(value: unknown): Jwk {
  const source = asObject(value);
  const jwk: Jwk = { kty: asText(source.kty) ?? '' };
  for (const member of ['kid', 'crv', 'x', 'y', 'n', 'e'] as const) {
    const text = asText(source[member]);
    if (text) jwk[member] = text;
  }
  return jwk;
}

/** A bound that cannot be read must not pass for no bound. */
export function readBound(value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && isCalendarDate(value))) return value;
  throw notAuthentic('window', "The issuer's validity window is not written as dates.");
}
