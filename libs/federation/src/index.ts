export { parseCtid } from './ctid.js';
export { isCalendarDate, windowContains, type ValidityWindow } from './validity-window.js';

export type { AnchorKey } from './statements/anchor-key.js';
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
export { SNAPSHOT_LIFETIME_SECONDS } from './snapshot/format.js';
export { writeSnapshot } from './snapshot/write-snapshot.js';

export type { Anchor, Check, CheckName, Issuer, Outcome, Verification } from './verifier/verification.js';
