import { windowContains } from '../validity-window.js';
import { CheckFailure, passed, type Finding } from './checklist.js';
import { utcDate } from './time.js';
import type { Issuer } from './verification.js';

/** `occasion` says what the date is: "today", or "the date of issue". */
export function checkWindow(issuer: Issuer, at: Date, occasion: string): Finding {
  const { validFrom, validUntil } = issuer;
  const bounds = [validFrom && `from ${validFrom}`, validUntil && `until ${validUntil}`].filter(Boolean).join(' ');
  if (!bounds) return passed('The registration has no start or end date.');
  const date = `${utcDate(at)} (${occasion})`;
  if (windowContains(issuer, at)) return passed(`${date} is inside the issuer's validity window, ${bounds}.`);
  throw new CheckFailure('window', 'outside_window', `${date} is outside the issuer's validity window, ${bounds}.`);
}
