import { timestamp } from '../statements/claim-values.js';
import { isCalendarDate } from '../statements/validity-window.js';
import { invalidInput } from './checklist.js';

export const CLOCK_LEEWAY_MS = 300_000;

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** An ISO 8601 date, with or without a time. No offset means UTC, as in the VC Data Model 2.0, never local time. */
export function parseTime(text: string): Date | undefined {
  const [, date = '', time = '00:00', offset = 'Z'] = TIME.exec(text.trim()) ?? [];
  if (!isCalendarDate(date)) return undefined;
  const zone = /z/i.test(offset) ? 'Z' : `${offset.slice(0, 3)}:${offset.length > 3 ? offset.slice(-2) : '00'}`;
  return inRange(Date.parse(`${date}T${time}${zone}`));
}

/** A JWT's NumericDate. */
export function fromEpochSeconds(value: unknown): Date | undefined {
  return typeof value === 'number' ? inRange(value * 1000) : undefined;
}

/** The date that the caller wants the issuer judged at, if any. */
export function readAt(at: Date | string | undefined): Date | undefined {
  if (at === undefined) return undefined;
  const time = typeof at === 'string' ? parseTime(at) : inRange(Number(at ?? NaN));
  if (!time) throw invalidInput('The date must exist, and be written as 2026-05-31 or 2026-05-31T12:00:00Z.');
  return time;
}

export function currentTime(): Date {
  return new Date(Date.now());
}

export function utcDate(time: Date): string {
  return timestamp(time).slice(0, 10);
}

function inRange(milliseconds: number): Date | undefined {
  const time = new Date(milliseconds);
  return time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999 ? time : undefined;
}
