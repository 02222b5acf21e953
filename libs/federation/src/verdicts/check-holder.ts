import type { Content } from '../credentials/content.js';
import { excerpt } from '../encoding/json.js';
import { lastHolder, type Holder, type IssuerRecord } from '../records/issuer-record.js';
import { barOn, isServed, judgeRecord, type Obstacle } from '../records/judge-record.js';
import { CheckFailure, passed, remark, type Finding, type Progress } from '../verifier/checklist.js';
import type { Known } from '../verifier/issuer-lookup.js';
import { issuerOfHolder } from '../verifier/read-record.js';
import { currentTime, utcDate } from '../verifier/time.js';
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

/** Now, and no earlier than the record's last change, so that a clock which is behind does not undo that. */
export function presentOf({ interruptions, keys }: IssuerRecord): Date {
  const times = [
    ...interruptions.flatMap(({ from, until }) => [from, until]),
    ...keys.map((key) => key.retired_at ?? key.added_at),
  ];
  return new Date(
    times.reduce((latest, time) => Math.max(latest, Date.parse(time ?? '') || 0), currentTime().getTime()),
  );
}

/** Where no date could make a difference, the answer needs no date, and so no signature. */
export function checkAnyHolder({ record }: Known): void {
  if (record.holders.every((holder) => barOn(record, holder))) checkBar(record, lastHolder(record));
}

/** Finds whose the DID was on the date of issue, else at the time asked for, and makes it the result's issuer. */
export function checkHolder({ record, served }: Known, { issuedAt, at }: Dates, progress: Progress): Holder {
  const { holder } = judgeRecord(record, issuedAt ?? at ?? presentOf(record));
  checkBar(record, holder);
  const last = lastHolder(record);
  progress.issuer = holder === last && served ? served : issuerOfHolder(record, holder);
  if (holder !== last) progress.statement = undefined;
  if (holder.ctid !== last.ctid) {
    progress.findings.registered = remark(
      `The DID was then ${nameOf(holder)}'s. It has since passed to ${nameOf(last)}.`,
    );
  } else if (!isServed(record)) {
    progress.findings.registered = remark('The issuer has no key in use now. That ends nothing that it signed before.');
  }
  return holder;
}

function checkBar(record: IssuerRecord, holder: Holder): void {
  const bar = barOn(record, holder);
  if (bar) throw notAuthorized('registered', `${record.sub} was registered to ${nameOf(holder)}.`, bar);
}

/** The credential rule: a lack of good keys counts against no credential. Its own key is judged instead. */
export function checkDateOfIssue(record: IssuerRecord, holder: Holder, { issuedAt, at }: Dates): Finding {
  const check = (time: Date | undefined, occasion: string) =>
    checkAuthorized(record, time, occasion, ({ kind }) => kind !== 'unproven' && kind !== 'keys_compromised');
  // Another holder's interruptions do not touch this one's credentials.
  const asked = at && judgeRecord(record, at).holder === holder ? check(at, 'the date asked for') : undefined;
  const finding = issuedAt ? check(issuedAt, 'the date of issue') : asked;
  return finding ?? remark(`The credential has no date of issue. ${check(undefined, 'today').detail}`);
}

/** `occasion` says what the date is: "today", or "the date of issue". */
export function checkAuthorized(
  record: IssuerRecord,
  at: Date | undefined,
  occasion: string,
  counts: (obstacle: Obstacle) => boolean = () => true,
): Finding {
  const time = at ?? presentOf(record);
  const { holder, obstacles } = judgeRecord(record, time);
  const obstacle = obstacles.find(counts);
  const date = `${utcDate(time)} (${occasion})`;
  if (obstacle && obstacle.kind !== 'window') {
    throw notAuthorized(
      at ? 'window' : 'registered',
      `${nameOf(holder)} was not authorized to use ${record.sub} on ${date}.`,
      obstacle,
    );
  }
  const { valid_from: from, valid_until: until } = holder;
  const bounds = [from && `from ${from}`, until && `until ${until}`].filter(Boolean).join(' ');
  if (!bounds) return passed('The registration has no start or end date.');
  if (!obstacle) return passed(`${date} is inside the issuer's validity window, ${bounds}.`);
  throw new CheckFailure('window', 'outside_window', `${date} is outside the issuer's validity window, ${bounds}.`);
}

function notAuthorized(check: 'registered' | 'window', lead: string, { detail }: Obstacle): CheckFailure {
  return new CheckFailure(check, 'not_registered', `${lead} ${detail}`);
}

export function nameOf({ name, ctid }: Holder): string {
  return name ?? ctid;
}
