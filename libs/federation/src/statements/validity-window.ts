/** UTC dates as YYYY-MM-DD, both inclusive. An absent date is no bound. */
export interface ValidityWindow {
  validFrom?: string | null;
  validUntil?: string | null;
}

const DAY_MS = 86_400_000;

/** Whether the text is a YYYY-MM-DD date that exists. The calendar has no year 0, and PostgreSQL refuses it. */
export function isCalendarDate(text: string): boolean {
  if (!/^(?!0000)\d{4}-\d{2}-\d{2}$/.test(text)) return false;
  const date = new Date(text);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text);
}

export function windowContains({ validFrom, validUntil }: ValidityWindow, at: Date): boolean {
  const time = at.getTime();
  return (!validFrom || time >= Date.parse(validFrom)) && (!validUntil || time < Date.parse(validUntil) + DAY_MS);
}
