import { publishedKey, type AnchorKey } from './anchor-key.js';
import { epochSeconds, webUrl } from './claim-values.js';
import { STATEMENT_LIFETIME_SECONDS, type Jwk } from './issuer-statement.js';

export interface AnchorFacts {
  /** The public URL followed by /oidfed. */
  entityId: string;
  did: string;
  ctid: string;
  name: string;
  homepage?: string;
  logoUrl?: string;
  policyUrl: string;
  /** Every key that signs now, soon will, or signed something that has not expired. */
  keys: readonly AnchorKey[];
  /** Key-succession statements. A configuration needs those of its own keys, a snapshot the whole unbroken chain. */
  successions?: readonly string[];
  /** Whether it serves issuer records. A verifier then insists on them. */
  records?: boolean;
  /** The transparency log that takes in its changes now. */
  log?: { url: string; vkey: string };
}

interface EntityConfigurationClaims {
  iss: string;
  sub: string;
  iat: number;
  exp: number;
  jwks: { keys: Jwk[] };
  metadata: {
    federation_entity: Record<string, string | undefined>;
    credential_registry_entity: { ctid: string };
    issuer_identity: { did: string; transparency_log?: AnchorFacts['log'] };
  };
  trust_mark_issuers: Record<string, string[]>;
  key_successions?: readonly string[];
}

export function trustMarkType(entityId: string): string {
  return `${entityId}/trust-marks/verified-issuer`;
}

export function entityConfigurationClaims(anchor: AnchorFacts, now: Date): EntityConfigurationClaims {
  const { entityId } = anchor;
  const iat = epochSeconds(now);
  return {
    iss: entityId,
    sub: entityId,
    iat,
    exp: iat + STATEMENT_LIFETIME_SECONDS,
    jwks: { keys: anchor.keys.map(publishedKey) },
    metadata: {
      federation_entity: {
        organization_name: anchor.name,
        organization_uri: webUrl(anchor.homepage),
        homepage_uri: webUrl(anchor.homepage),
        logo_uri: webUrl(anchor.logoUrl),
        policy_uri: anchor.policyUrl,
        federation_fetch_endpoint: `${entityId}/federation_fetch`,
        federation_list_endpoint: `${entityId}/federation_list`,
        federation_extended_list_endpoint: `${entityId}/federation_extended_list`,
        federation_subordinate_events_endpoint: `${entityId}/federation_subordinate_events`,
        federation_historical_keys_endpoint: `${entityId}/federation_historical_keys`,
        federation_trust_mark_endpoint: `${entityId}/federation_trust_mark`,
        federation_trust_mark_status_endpoint: `${entityId}/federation_trust_mark_status`,
        federation_trust_mark_list_endpoint: `${entityId}/federation_trust_marked_list`,
        issuer_record_endpoint: anchor.records ? `${entityId}/issuer_record` : undefined,
      },
      credential_registry_entity: { ctid: anchor.ctid },
      issuer_identity: { did: anchor.did, transparency_log: anchor.log },
    },
    trust_mark_issuers: { [trustMarkType(entityId)]: [entityId] },
    key_successions: anchor.successions?.length ? anchor.successions : undefined,
  };
}
