import { asObject } from '../encoding/json.js';
import { isCalendarDate } from '../statements/validity-window.js';
import { fromEpochSeconds, parseTime } from '../verifier/time.js';

const DAY_MS = 86_400_000;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** How issuers' programs depart from RFC 3339, and the way back. */
const SPELLINGS: [RegExp, string][] = [
  // Java's ZonedDateTime, and JavaScript's Date.toString.
  [/\s*(\[[\w/+:-]+]|\(.+\))$/, ''],
  // Go's Time.String, and a Z after Python's isoformat.
  [/([+-]\d\d:?\d\d)(Z| [A-Z]{3,5})$/, '$1'],
  [/\s*(UTC|GMT)(?=[+-])/, ''],
  [/\s*(UTC|GMT)$/, 'Z'],
  [/^(\d{4})(\d\d)(\d\d)(?=T|$)/, '$1-$2-$3'],
  [/T(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3'],
  [/^(\d{4})\/(\d\d)\/(\d\d)/, '$1-$2-$3'],
  [/(:\d\d),(\d)/, '$1.$2'],
  // A leap second.
  [/(:\d\d):60/, '$1:59'],
  // XML Schema lets a date have a zone.
  [/^(\d{4}-\d\d-\d\d)(?=Z$|[+-]\d\d:\d\d$)/, '$1T00:00'],
];

/** A time in any spelling that has one meaning. 05/06/2024 has two, and is not read. */
export function readTime(written: unknown): Date | undefined {
  const value = asObject(written)['@value'] ?? written;
  if (typeof value === 'number') return fromEpoch(value);
  if (typeof value !== 'string' || value.length > 100) return undefined;
  const text = value.trim();
  if (/^\d{9,}(\.\d+)?$/.test(text)) return fromEpoch(Number(text));
  return parseTime(SPELLINGS.reduce((time, [pattern, mended]) => time.replace(pattern, mended), withMonthNumber(text)));
}

/** An end that is only a date includes that day. */
export function readEnd(written: unknown): Date | undefined {
  const isDay = typeof written === 'string' && isCalendarDate(written.trim());
  return isDay ? new Date(Date.parse(written.trim()) + DAY_MS - 1) : readTime(written);
}

/** Seconds, unless that would be past the year 9999: then milliseconds, or microseconds. */
function fromEpoch(value: number): Date | undefined {
  return fromEpochSeconds(value) ?? fromEpochSeconds(value / 1000) ?? fromEpochSeconds(value / 1_000_000);
}

/** "Tue, 02 Jan 2024" and "January 2, 2024" become 2024-01-02. */
function withMonthNumber(text: string): string {
  const match = /^(?:[a-z]{3,9},? )??(?:(\d\d?) ([a-z]{3,9})|([a-z]{3,9}) (\d\d?)),? (\d{4})/i.exec(text);
  if (!match) return text;
  const month = MONTHS.indexOf((match[2] ?? match[3] ?? '').slice(0, 3).toLowerCase()) + 1;
  const day = match[1] ?? match[4] ?? '';
  return `${match[5]}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}${text.slice(match[0].length)}`;
}
