import { isCalendarDate } from '@app/federation';

const UTC_TIME = /^(\d{4}-\d{2}-\d{2})T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(\.\d+)?(?:Z|[+-]00:00)$/i;

/** RFC 3339, in UTC. A leap second is read as the second before it, and digits past the millisecond are dropped. */
export function parseUtcTime(text: string): Date | undefined {
  const [, date = '', hour, minute, second, fraction = '.'] = UTC_TIME.exec(text) ?? [];
  if (!isCalendarDate(date)) return undefined;
  return new Date(
    `${date}T${hour}:${minute}:${second === '60' ? '59' : second}${fraction.padEnd(4, '0').slice(0, 4)}Z`,
  );
}
