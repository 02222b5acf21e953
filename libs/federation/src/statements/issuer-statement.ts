import type { ValidityWindow } from './validity-window.js';
import { epochSeconds, timestamp, webUrl } from './claim-values.js';

// OpenID Federation 1.0, section 3: verifiers reject a statement without this typ,
// so that no other JWT signed by the same key can pass for one.
export const ENTITY_STATEMENT_TYPE = 'entity-statement+jwt';
export const STATEMENT_LIFETIME_SECONDS = 86_400;

export interface Jwk {
  kty: string;
  kid?: string;
  crv?: string;
  x?: string;
  y?: string;
  n?: string;
  e?: string;
}

/** What the registry knows of an issuer. A value that is absent, null or empty gives no claim. */
export interface IssuerFacts extends ValidityWindow {
  did: string;
  ctid: string;
  name: string;
  legalName?: string | null;
  homepage?: string | null;
  /** The image URL of the organization's record. */
  image?: string | null;
  /** The uploaded logo, as a data URI. */
  logo?: string | null;
  registryUri: string;
  registeredAt: Date;
  /** The proven keys; `id` is the verification method's absolute id. */
  keys: readonly { id: string; jwk: Jwk }[];
  retiredKeys?: readonly { id: string; jwk: Jwk; retiredAt: Date; reason: string }[];
}

/** The part of a statement that describes the issuer. It is also one line of a snapshot. */
interface IssuerClaims {
  sub: string;
  jwks: { keys: Jwk[] };
  metadata: {
    federation_entity: {
      organization_name: string;
      organization_uri?: string;
      homepage_uri?: string;
      logo_uri?: string;
    };
    institution_additional_information?: { legal_name: string };
    credential_registry_entity: { ctid: string; ce_url: string; url: string };
    issuer_identity: {
      did: string;
      verification_methods: string[];
      valid_from?: string;
      valid_until?: string;
      logo_url?: string;
      registered_at: string;
      retired_keys?: { jwk: Jwk; retired_at: string; reason: string }[];
    };
  };
}

export interface IssuerStatementClaims extends IssuerClaims {
  iss: string;
  iat: number;
  exp: number;
  source_endpoint: string;
}

export function issuerStatementClaims(entityId: string, issuer: IssuerFacts, now: Date): IssuerStatementClaims {
  const { sub, jwks, metadata } = issuerClaims(issuer);
  const iat = epochSeconds(now);
  const exp = iat + STATEMENT_LIFETIME_SECONDS;
  return { iss: entityId, sub, iat, exp, source_endpoint: `${entityId}/federation_fetch`, jwks, metadata };
}

export function issuerClaims(issuer: IssuerFacts): IssuerClaims {
  const homepage = webUrl(issuer.homepage);
  const image = webUrl(issuer.image);
  const retiredKeys = issuer.retiredKeys?.map(({ id, jwk, retiredAt, reason }) => ({
    jwk: { kid: id, ...jwk },
    retired_at: retiredAt.toISOString(),
    reason,
  }));
  return {
    sub: issuer.did,
    jwks: { keys: issuer.keys.map(({ id, jwk }) => ({ kid: id, ...jwk })) },
    metadata: {
      federation_entity: {
        organization_name: issuer.name,
        organization_uri: homepage,
        // The name that organization_uri had up to draft 42, and the only one that wallets read.
        homepage_uri: homepage,
        logo_uri: issuer.logo || image,
      },
      institution_additional_information: issuer.legalName ? { legal_name: issuer.legalName } : undefined,
      credential_registry_entity: { ctid: issuer.ctid, ce_url: issuer.registryUri, url: issuer.registryUri },
      issuer_identity: {
        did: issuer.did,
        verification_methods: issuer.keys.map(({ id }) => id),
        valid_from: issuer.validFrom || undefined,
        valid_until: issuer.validUntil || undefined,
        logo_url: image,
        registered_at: timestamp(issuer.registeredAt),
        retired_keys: retiredKeys?.length ? retiredKeys : undefined,
      },
    },
  };
}
