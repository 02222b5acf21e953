import type { Content } from '../credentials/content.js';
import { readEnd } from '../credentials/credential-time.js';
import { excerpt } from '../encoding/json.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { CLOCK_LEEWAY_MS, currentTime, utcDate } from '../verifier/time.js';

/** The credential's own dates, judged at the time asked for, else now. */
export function checkDates(content: Content, at: Date | undefined): Finding {
  const { validFrom, ends, unreadableDate } = content;
  const time = at ?? currentTime();
  const end = endOf(content);
  if (end && end < time) throw new CheckFailure('credential_dates', 'expired', `It expired on ${dayOf(end, time)}.`);
  const unreadable = ends.find((written) => !readEnd(written));
  if (unreadable !== undefined) {
    const detail = `Its end date, ${excerpt(JSON.stringify(unreadable, ['@value']))}, cannot be read, so it may have expired. Ask the issuer.`;
    throw new CheckFailure('credential_dates', 'invalid_input', detail);
  }
  // A credential that was issued a moment ago must pass on a machine whose clock is a little behind.
  if (validFrom && validFrom.getTime() > time.getTime() + (at ? 0 : CLOCK_LEEWAY_MS)) {
    throw new CheckFailure('credential_dates', 'not_yet_valid', `It is not valid before ${dayOf(validFrom, time)}.`);
  }
  const detail = end ? `It is valid until ${utcDate(end)}.` : 'It has no end date.';
  return unreadableDate === undefined ? passed(detail) : remark(`${detail} One of its other dates cannot be read.`);
}

export function endOf({ ends }: Content): Date | undefined {
  return ends.flatMap((end) => readEnd(end) ?? []).toSorted((a, b) => a.getTime() - b.getTime())[0];
}

/** With the time of day when that is what decides. */
function dayOf(bound: Date, judged: Date): string {
  const day = utcDate(bound);
  return day === utcDate(judged) ? `${day} at ${bound.toISOString().slice(11, 16)} UTC` : day;
}
