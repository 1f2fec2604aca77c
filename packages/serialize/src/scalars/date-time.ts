// Written by hand: `Date.parse` accepts 30 February and reads a time without an offset as local,
// and both it and `toISOString` cost more than the rest of a typical record.

const DAY = 86_400_000;
const FIRST_INSTANT = -62_167_219_200_000;
const LAST_INSTANT = 253_402_300_799_999;
const DAYS_IN_400_YEARS = 146_097;
const DAYS_FROM_YEAR_ZERO = 719_468;
const [PLUS, MINUS, POINT, ZERO, COLON, T, Z] = [43, 45, 46, 48, 58, 84, 90];

/** Whether a value is a valid `Date` in the years 0000 to 9999, which are all that RFC 3339 can write. */
export function isInstant(value: unknown): value is Date {
  return value instanceof Date && value.getTime() >= FIRST_INSTANT && value.getTime() <= LAST_INSTANT;
}

export function isCalendarDay(value: unknown): boolean {
  return typeof value === 'string' && value.length === 10 && !Number.isNaN(daysAtStart(value));
}

export function parseDateTime(text: string): Date | undefined {
  if (text.length < 16 || !'Tt '.includes(text.charAt(10)) || text.charCodeAt(13) !== COLON) return undefined;
  let time = daysAtStart(text) * DAY + (pair(text, 11, 23) * 60 + pair(text, 14, 59)) * 60_000;
  let index = 16;
  if (text.length > 18 && text.charCodeAt(16) === COLON) {
    time += pair(text, 17, 59) * 1000;
    index = 19;
    if (text.length > 20 && text.charCodeAt(19) === POINT) {
      for (index = 20; index < text.length; index++) {
        const digit = text.charCodeAt(index) - ZERO;
        if (digit < 0 || digit > 9) break;
        if (index < 23) time += digit * (index === 20 ? 100 : index === 21 ? 10 : 1);
      }
      if (index === 20) return undefined;
    }
  }
  time -= offsetMinutes(text, index) * 60_000;
  return time >= FIRST_INSTANT && time <= LAST_INSTANT ? new Date(time) : undefined;
}

/** Reads the rest of the text as nothing, `Z`, `+01`, `+0100` or `+01:00`. Anything else is NaN. */
function offsetMinutes(text: string, index: number): number {
  const length = text.length - index;
  if (length === 0) return 0;
  if (length === 1) return text[index] === 'Z' || text[index] === 'z' ? 0 : Number.NaN;
  const sign = text.charCodeAt(index);
  const isWellFormed = length === 3 || length === 5 || (length === 6 && text.charCodeAt(index + 3) === COLON);
  if (!isWellFormed || (sign !== PLUS && sign !== MINUS)) return Number.NaN;
  const minutes = pair(text, index + 1, 23) * 60 + (length === 3 ? 0 : pair(text, text.length - 2, 59));
  return sign === PLUS ? minutes : -minutes;
}

/** Two digits as a number up to `max`, or NaN. */
function pair(text: string, index: number, max: number): number {
  const tens = text.charCodeAt(index) - ZERO;
  const ones = text.charCodeAt(index + 1) - ZERO;
  const value = tens * 10 + ones;
  return tens >= 0 && ones >= 0 && ones <= 9 && value <= max ? value : Number.NaN;
}

/** Days since 1970 of the `YYYY-MM-DD` that starts the text, or NaN. Years are counted from March, so leap days come last. */
function daysAtStart(text: string): number {
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS) return Number.NaN;
  const year = pair(text, 0, 99) * 100 + pair(text, 2, 99);
  const month = pair(text, 5, 12);
  const day = pair(text, 8, 31);
  if (!(year >= 0 && month >= 1 && day >= 1 && day <= daysInMonth(year, month))) return Number.NaN;
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + daysBeforeMonth((month + 9) % 12) + day - 1 - DAYS_FROM_YEAR_ZERO;
}

function daysBeforeMonth(monthsFromMarch: number): number {
  return ((153 * monthsFromMarch + 2) / 5) | 0;
}

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** What `toISOString` gives, for a value that passed `isInstant`. */
export function formatDateTime(value: Date): string {
  const days = Math.floor(value.getTime() / DAY);
  const time = (value.getTime() - days * DAY) | 0;
  // One era is added so that every quotient is positive, and `| 0` rounds down.
  const shifted = (days + DAYS_FROM_YEAR_ZERO + DAYS_IN_400_YEARS) | 0;
  const dayOfEra = shifted % DAYS_IN_400_YEARS;
  const yearOfEra =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) / 365) | 0;
  const dayOfYear = dayOfEra - (365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0));
  const monthsFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysBeforeMonth(monthsFromMarch) + 1;
  const month = ((monthsFromMarch + 2) % 12) + 1;
  const year = yearOfEra + (((shifted / DAYS_IN_400_YEARS) | 0) - 1) * 400 + (month <= 2 ? 1 : 0);
  const minute = ((time / 60_000) | 0) % 60;
  const second = ((time / 1000) | 0) % 60;
  // biome-ignore format: one line for each part of the timestamp
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), MINUS,
    digit(month, 10), digit(month, 1), MINUS,
    digit(day, 10), digit(day, 1), T,
    digit(time, 36_000_000), digit(time, 3_600_000), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), POINT,
    digit(time, 100), digit(time, 10), digit(time, 1), Z,
  );
}

function digit(value: number, place: number): number {
  return ZERO + (((value / place) | 0) % 10);
}
