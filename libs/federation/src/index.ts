export { findCtid, parseCtid } from './statements/ctid.js';
export { isCalendarDate, windowContains, type ValidityWindow } from './statements/validity-window.js';

export type { AnchorKey } from './statements/anchor-key.js';
export { epochSeconds } from './statements/claim-values.js';
export { entityConfigurationClaims, trustMarkType, type AnchorFacts } from './statements/entity-configuration.js';
export {
  ENTITY_STATEMENT_TYPE,
  STATEMENT_LIFETIME_SECONDS,
  issuerStatementClaims,
  type IssuerFacts,
  type IssuerStatementClaims,
  type Jwk,
} from './statements/issuer-statement.js';
export {
  HISTORICAL_KEYS_TYPE,
  historicalKeysClaims,
  signKeySuccession,
  type HistoricalKey,
} from './statements/key-succession.js';
export { signJwt, type Signer } from './statements/sign-jwt.js';
export {
  ISSUER_RECORD_TYPE,
  issuerRecordClaims,
  type Holder,
  type Interruption,
  type IssuerRecord,
  type RecordKey,
} from './records/issuer-record.js';
export { judgeRecord, recordOfOrganization, type Judgement } from './records/judge-record.js';
export { keysOfHolder } from './records/record-keys.js';
export { readRecord } from './verifier/read-record.js';
export { isByIssuer } from './verdicts/describe-verdict.js';
export { writeSnapshot, type SnapshotIssuer } from './snapshot/write-snapshot.js';

export { createVerifier, type Verifier } from './verdicts/create-verifier.js';
export type { Anchor, Check, CheckName, Issuer, Outcome, Verification } from './verifier/verification.js';
export { isUndecided } from './verifier/verification.js';
export { verifyIssuer, type DateOptions, type TrustOptions } from './verdicts/verify-issuer.js';
export { MAX_CREDENTIAL_BYTES } from './credentials/credential-file.js';
export type { ContextStore } from './signatures/messages/contexts.js';
export type { CredentialFileVerification, CredentialVerification } from './verdicts/judge-file.js';
export { verifyCredential, type CredentialOptions } from './verdicts/verify-credential.js';
export { verifyCredentialIssuer } from './verdicts/verify-credential-issuer.js';
export { verifySnapshot, type SnapshotVerification } from './snapshot/snapshot-lookup.js';
export { decodeJwt } from './statements/decode-jwt.js';
export { isolate, isolateWithin } from './encoding/isolate.js';
