import { parseInstant } from '@keelson/database/extend';
import { type Cast, MISFIT } from './cast.js';

const DAY = /^\d{4}-\d\d-\d\d/;

export const instantCast: Cast = {
  kind: 'dateTime',
  expected: 'a valid Date',
  read(stored) {
    // Knex writes milliseconds to SQLite.
    const time = typeof stored === 'string' ? parseCommon(stored) : stored;
    return typeof time === 'number' && !Number.isNaN(time) ? new Date(time) : MISFIT;
  },
  // A copy, because the statement may wait for a connection while the caller changes the date.
  write: (value) => (value instanceof Date && !Number.isNaN(value.getTime()) ? new Date(value.getTime()) : MISFIT),
};

export const dayCast: Cast = {
  kind: 'date',
  expected: "a calendar day such as '2024-01-31'",
  // Laravel stores a day in SQLite with a time of midnight.
  read: (stored) => (typeof stored === 'string' && DAY.test(stored) ? stored.slice(0, 10) : MISFIT),
  write: (value) =>
    typeof value === 'string' && value.length === 10 && !Number.isNaN(parseInstant(value)) ? value : MISFIT,
  passesIf: "typeof v === 'string' && v.length === 10",
};

/** Reads what both databases write, `2024-01-02 03:04:05[.678][+00]`, without a regular expression. */
function parseCommon(text: string): number {
  const end = text.endsWith('+00') ? text.length - 3 : text.length;
  const hasFraction = end > 20 && end <= 23 && text[19] === '.';
  if ((end !== 19 && !hasFraction) || text[4] !== '-' || text[16] !== ':') return parseInstant(text);
  const year = digits(text, 0, 4);
  const month = digits(text, 5, 7);
  const day = digits(text, 8, 10);
  const milliseconds = hasFraction ? digits(text, 20, end) * 10 ** (23 - end) : 0;
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1 && day <= 28 && milliseconds >= 0))
    return parseInstant(text);
  return Date.UTC(year, month - 1, day, digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19), milliseconds);
}

function digits(text: string, start: number, end: number): number {
  let number = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return Number.NaN;
    number = number * 10 + digit;
  }
  return number;
}
