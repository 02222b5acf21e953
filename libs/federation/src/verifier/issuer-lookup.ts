import { excerpt } from '../encoding/json.js';
import type { IssuerRecord } from '../records/issuer-record.js';
import { CheckFailure, notAuthentic, passed, type Finding, type Progress } from './checklist.js';
import { isDid } from './subject.js';
import type { CheckName, Issuer } from './verification.js';

export const LOOKUP_CHECKS: readonly CheckName[] = [
  'anchor',
  'anchor_key',
  'registered',
  'signature',
  'freshness',
  'subject',
  'log',
];

/** What the registry signed about a DID. */
export interface Known {
  record: IssuerRecord;
  /** Its present holder, while it is served. */
  served?: Issuer;
}

/** Makes the LOOKUP_CHECKS against a registry or a snapshot. `at` picks a CTID's DID. Throws a CheckFailure. */
export type IssuerLookup = (subject: string, progress: Progress, at?: Date) => Promise<Known>;

export function notRegistered(subject: string, { ever = false } = {}): CheckFailure {
  const detail = isDid(subject)
    ? `${subject} is not registered${ever ? ', and never was' : '. It never was, or it is revoked, suspended or left without a proven key'}.`
    : `${subject} has no registered DID.`;
  return new CheckFailure('registered', 'not_registered', detail);
}

export function checkSubject(subject: string, { sub: did, holders }: IssuerRecord): Finding {
  if (did === subject) return passed(`The answer is about ${did}.`);
  if (!isDid(subject) && isDid(did) && holders.some(({ ctid }) => ctid.toLowerCase() === subject)) {
    return passed(`${did} was registered by ${subject}.`);
  }
  throw notAuthentic('subject', `The answer is about ${excerpt(did)}, not about ${subject}.`);
}
