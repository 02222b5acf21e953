import type { Jwk } from '../statements/issuer-statement.js';

export type Outcome =
  /** Every check passed. */
  | 'trusted'
  /** The registry itself says that it does not serve this issuer. */
  | 'not_registered'
  /** The issuer is registered, but the date is outside its validity window. */
  | 'outside_window'
  /** An answer or a snapshot is forged, changed, expired, or from an anchor other than the pinned one. */
  | 'not_authentic'
  /** The registry gave no usable answer, so nothing is known of the issuer. */
  | 'unreachable'
  /** The DID, CTID, date, pinned key, registry address or credential cannot be read. */
  | 'invalid_input'
  /** The credential has no proof, or one made by a DID other than its issuer. */
  | 'issuer_mismatch'
  /** The credential's proof names a key that was never proven, was retired before its date, or is compromised. */
  | 'key_not_trusted'
  /** The credential's signature is missing or malformed, or does not hold under the registry's key. */
  | 'signature_invalid'
  /** The signature's suite, or one of the credential's contexts, is unknown. This is no accusation. */
  | 'signature_not_checked'
  /** By the credential's own signed dates. */
  | 'expired'
  | 'not_yet_valid'
  /** By the credential's status list. */
  | 'revoked'
  | 'suspended'
  /** All else holds, but the status list cannot be had, read or believed. */
  | 'status_unknown';

/** Whether the outcome is neither a pass nor a finding against the credential or its issuer. */
export function isUndecided(outcome: Outcome): boolean {
  return ['invalid_input', 'signature_not_checked', 'status_unknown', 'unreachable'].includes(outcome);
}

export type CheckName =
  | 'input'
  | 'credential_issuer'
  | 'anchor'
  | 'anchor_key'
  | 'registered'
  | 'signature'
  | 'freshness'
  | 'subject'
  /** Listed only when it was made. */
  | 'log'
  | 'window'
  | 'credential_key'
  | 'credential_format'
  | 'credential_signature'
  | 'issuer_name'
  | 'credential_dates'
  | 'credential_status';

export interface Check {
  name: CheckName;
  /** A few words for people, which do not depend on the status. */
  title: string;
  /** `remark` is a pass that the verifier should read. `skipped` follows a failure. */
  status: 'passed' | 'remark' | 'failed' | 'skipped';
  detail: string;
}

/** Who the issuer is, from a statement that proved authentic. Its URLs are http or https; `logo` may be a data URI. */
export interface Issuer {
  did: string;
  ctid?: string;
  name?: string;
  legalName?: string;
  homepage?: string;
  logo?: string;
  registryUri?: string;
  validFrom?: string;
  validUntil?: string;
  registeredAt?: string;
  keys: Jwk[];
  retiredKeys: { jwk: Jwk; retiredAt: string; reason: string }[];
}

export interface Anchor {
  entityId: string;
  name?: string;
  ctid?: string;
  did?: string;
  policyUrl?: string;
  /** The thumbprint of the key that the anchor signs with now: the value to pin. */
  key: string;
  pinned: boolean;
}

export interface Verification {
  outcome: Outcome;
  /** One sentence: who is trusted, or the detail of the check that failed. */
  summary: string;
  checks: Check[];
  issuer?: Issuer;
  anchor?: Anchor;
  /** The signed statement, once it proved authentic. A snapshot has none. */
  statement?: string;
}
