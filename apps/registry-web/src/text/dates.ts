import type { ValidityWindow } from '@app/federation';

// Validity dates are UTC days, and must not move with the reader's time zone.
const day = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
const moment = new Intl.DateTimeFormat('en-US', {
  year: 'numeric',
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  timeZoneName: 'short',
});

function format(style: Intl.DateTimeFormat, value: string | number): string {
  const date = new Date(value);
  return Number.isNaN(date.getTime()) ? String(value) : style.format(date);
}

export const formatDay = (date: string): string => format(day, date);

export const formatMoment = (time: string | number): string => format(moment, time);

export const today = (): string => new Date().toISOString().slice(0, 10);

export function describeWindow({ validFrom, validUntil }: ValidityWindow, write = formatDay): string {
  if (validFrom && validUntil) return `${write(validFrom)} to ${write(validUntil)}`;
  if (validFrom) return `From ${write(validFrom)}`;
  return validUntil ? `Until ${write(validUntil)}` : 'No date limits';
}
