import { isCalendarDate } from '@app/federation';
import { monthNamed } from './month-names.js';
import { dayMeant, splitTime } from './time-of-day.js';

export type DateOrder = 'mdy' | 'dmy';
export type DateReading = { date: string } | { cause: string; fix: string };

const WRITE_ISO = 'Write the date as YYYY-MM-DD, such as 2026-05-31.';
const STATE_ORDER = 'Write the dates as YYYY-MM-DD, or give --date-order mdy or --date-order dmy.';
const MAX_LENGTH = 80;
const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d{1,2})[-/.] ?(\d{1,2})\.?|(\d{2})(\d{2}))$/;
const YEAR_LAST = /^(\d{1,2}) ?([-/.]) ?(\d{1,2}) ?\2 ?(\d{4}|\d{2})$/;
const FILLER = /^(?:st|nd|rd|th|of|de|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?)$/;

/** Reads the dates of one file. It must `observe` them all first, since any row may show that the day comes first. */
export class DateReader {
  /** For each separator, the first row with a date that can be read in only that order. */
  private readonly shown = { dmy: new Map<string, number>(), mdy: new Map<string, number>() };

  constructor(private readonly statedOrder?: DateOrder) {}

  observe(text: string, row: number): void {
    const numeric = readBothWays(splitTime(normalize(text)).day);
    if (!numeric || Boolean(numeric.mdy) === Boolean(numeric.dmy)) return;
    const shown = this.shown[numeric.dmy ? 'dmy' : 'mdy'];
    if (!shown.has(numeric.separator)) shown.set(numeric.separator, row);
  }

  read(text: string): DateReading {
    const { day, time } = splitTime(normalize(text));
    const numeric = readBothWays(day);
    const reading = numeric ? this.chooseOrder(numeric, day) : readPlainly(day);
    if (!time || !('date' in reading)) return reading;
    const date = dayMeant(reading.date, time);
    if (date) return { date };
    return { cause: `${reading.date} is ambiguous: at that time and offset it is another day in UTC.`, fix: WRITE_ISO };
  }

  private chooseOrder(numeric: BothWays, text: string): DateReading {
    const { separator, mdy, dmy } = numeric;
    if (!mdy && !dmy) return notADate(text);
    const onlyIn = (order: DateOrder, reason: string): DateReading => {
      const date = numeric[order];
      return date ? { date } : { cause: `${text} does not exist when read as ${reason}.`, fix: STATE_ORDER };
    };
    if (mdy === dmy) return onlyIn('mdy', 'written');
    if (this.statedOrder) return onlyIn(this.statedOrder, `--date-order ${this.statedOrder} says`);

    const dayFirstRow = this.shown.dmy.get(separator);
    const monthFirstRow = this.shown.mdy.get(separator);
    if (dayFirstRow !== undefined && (monthFirstRow === undefined || !mdy)) return onlyIn('dmy', 'day first');
    if (dayFirstRow !== undefined) {
      const cause = `The file has dates with the day first (row ${dayFirstRow}) and with the month first (row ${monthFirstRow}), so ${text} is ambiguous.`;
      return { cause, fix: STATE_ORDER };
    }
    if (monthFirstRow !== undefined) return onlyIn('mdy', 'month first');
    if (separator === '.') return onlyIn('dmy', 'day first');
    if (separator === '/' && this.shown.dmy.size === 0) return onlyIn('mdy', 'month first');
    return { cause: `${text} is ambiguous: it may be ${mdy} or ${dmy}.`, fix: STATE_ORDER };
  }
}

interface BothWays extends Partial<Record<DateOrder, string>> {
  separator: string;
}

function readBothWays(text: string): BothWays | undefined {
  const [, first, separator, second, year] = YEAR_LAST.exec(text) ?? [];
  if (!separator) return undefined;
  return { separator, mdy: dateOf(year, first, second), dmy: dateOf(year, second, first) };
}

function normalize(cell: string): string {
  return cell
    .slice(0, MAX_LENGTH)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/\p{Pd}/gu, '-');
}

function readPlainly(text: string): DateReading {
  const parts = YEAR_FIRST.exec(text);
  const date = parts ? dateOf(parts[1], parts[2] ?? parts[4], parts[3] ?? parts[5]) : readWithMonthName(text);
  return date ? { date } : notADate(text);
}

function readWithMonthName(text: string): string | undefined {
  const words = (text.match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => !FILLER.test(word));
  const numbers = text.match(/\d+/g) ?? [];
  const month = words.length === 1 ? monthNamed(words.join('')) : undefined;
  if (!month || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return dateOf(year, String(month), day);
}

/** Excel saves years with two digits. From 70 on, the century is anyone's guess. */
function dateOf(year = '', month = '', day = ''): string | undefined {
  const fullYear = /^[0-6]\d$/.test(year) ? `20${year}` : year;
  const date = `${fullYear}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return isCalendarDate(date) ? date : undefined;
}

/** Quotes only a few digits: a cell that is no date may be a private key that slipped into the column. */
function notADate(text: string): DateReading {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    const fix = 'Format the column as dates in the spreadsheet and save it again, or write YYYY-MM-DD.';
    return { cause: "The cell holds a spreadsheet's serial number, not a date.", fix };
  }
  if (/^\d{1,2}\D\w{1,3}\D[7-9]\d$/.test(text)) return { cause: 'The year needs four digits.', fix: WRITE_ISO };
  const isQuotable = /^\d[\d ./-]{0,11}$/.test(text);
  return { cause: `${isQuotable ? text : 'The cell'} is not a date that exists.`, fix: WRITE_ISO };
}
