import type { Content } from '../credentials/content.js';
import { excerpt } from '../encoding/json.js';
import { windowContains } from '../statements/validity-window.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { currentTime, utcDate } from '../verifier/time.js';
import type { Issuer } from '../verifier/verification.js';
import { unreadableCredential } from './judge-file.js';

/** The times at which a credential's issuer and key are judged. */
export interface Dates {
  issuedAt?: Date;
  signedAt?: Date;
  /** The time that the caller asks about. */
  at?: Date;
}

export function datesOf({ issuedAt, signedAt, unreadableDate }: Content, at: Date | undefined): Dates {
  if (issuedAt || at || unreadableDate === undefined) return { issuedAt, signedAt, at };
  const shown = typeof unreadableDate === 'string' ? `, ${excerpt(unreadableDate)},` : '';
  throw unreadableCredential(
    `The credential's date of issue${shown} is not a time such as 2026-05-31T12:00:00Z. Give the date to judge it at.`,
  );
}

export function checkDateOfIssue(issuer: Issuer, { issuedAt, at }: Dates): Finding {
  const asked = at && checkWindow(issuer, at, 'the date asked for');
  const finding = issuedAt ? checkWindow(issuer, issuedAt, 'the date of issue') : asked;
  return (
    finding ?? remark(`The credential has no date of issue. ${checkWindow(issuer, currentTime(), 'today').detail}`)
  );
}

/** `occasion` says what the date is: "today", or "the date of issue". */
export function checkWindow(issuer: Issuer, at: Date, occasion: string): Finding {
  const { validFrom, validUntil } = issuer;
  const bounds = [validFrom && `from ${validFrom}`, validUntil && `until ${validUntil}`].filter(Boolean).join(' ');
  if (!bounds) return passed('The registration has no start or end date.');
  const date = `${utcDate(at)} (${occasion})`;
  if (windowContains(issuer, at)) return passed(`${date} is inside the issuer's validity window, ${bounds}.`);
  throw new CheckFailure('window', 'outside_window', `${date} is outside the issuer's validity window, ${bounds}.`);
}
