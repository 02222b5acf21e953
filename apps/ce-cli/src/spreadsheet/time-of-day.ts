import { isCalendarDate } from '@app/federation';

const TIME =
  /(?:t|,? (?:at )?)(\d{1,2}):(\d{2})(?::\d{2}(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d{2}):?(\d{2})?)?$/;
const DAY_MINUTES = 1440;

interface TimeOfDay {
  /** Since midnight, as written. */
  minutes: number;
  offsetMinutes: number;
}

/** Takes the time off the end of a date that is written in lower case. */
export function splitTime(text: string): { day: string; time?: TimeOfDay } {
  const match = TIME.exec(text);
  if (!match) return { day: text };
  const [, hours, minutes, half, sign, offsetHours = 0, offsetMinutes = 0] = match;
  if (Number(hours) > 23 || Number(minutes) > 59) return { day: text };
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * (sign === '-' ? -1 : 1);
  return { day: text.slice(0, match.index), time: { minutes: hour * 60 + Number(minutes), offsetMinutes: offset } };
}

/**
 * The registry's dates are UTC, and an offset can put a time on another day there. A day's first or last minute is
 * how programs write a whole day, so the clock on which the time is one decides. Any other such time is ambiguous.
 */
export function dayMeant(written: string, { minutes, offsetMinutes }: TimeOfDay): string | undefined {
  const utcMinutes = minutes - offsetMinutes;
  const isEdgeOfDay = (minute: number) => minute % DAY_MINUTES === 0 || (minute + 1) % DAY_MINUTES === 0;
  if (isEdgeOfDay(minutes) || Math.floor(utcMinutes / DAY_MINUTES) === 0) return written;
  const utc = new Date(Date.parse(written) + utcMinutes * 60_000).toISOString().slice(0, 10);
  return isEdgeOfDay(utcMinutes) && isCalendarDate(utc) ? utc : undefined;
}
