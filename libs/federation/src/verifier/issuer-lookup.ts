import { excerpt } from '../encoding/json.js';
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
];

/** Makes the LOOKUP_CHECKS for a DID or CTID, against a registry or a snapshot. Throws a CheckFailure. */
export type IssuerLookup = (subject: string, progress: Progress) => Promise<Issuer>;

export function notRegistered(subject: string): CheckFailure {
  const detail = isDid(subject)
    ? `${subject} is not registered. It never was, or it is revoked, suspended or left without a proven key.`
    : `${subject} has no registered DID.`;
  return new CheckFailure('registered', 'not_registered', detail);
}

export function checkSubject(subject: string, { did, ctid }: Issuer): Finding {
  if (did === subject) return passed(`The answer is about ${did}.`);
  if (!isDid(subject) && ctid?.toLowerCase() === subject && isDid(did)) return passed(`${did} belongs to ${subject}.`);
  throw notAuthentic('subject', `The answer is about ${excerpt(did)}, not about ${subject}.`);
}
