import { parseInstant, utcText } from '../../driver/instants.js';
import type { Comparison, Spellings, ValueKind } from '../../driver/sql-dialect.js';
import { isWide, jsonList } from './values.js';

// SQLite stores a date, a UUID or a boolean as whatever it is given, and every program has a spelling of its own.

/** The name under which each connection has `normalInstant`. */
export const NORMAL_INSTANT = 'keelson_instant';

/** SQL that is true for a value which is spelt otherwise than a binding. Undefined for a kind that has one spelling. */
export function isOtherSpelling(x: string, kind: ValueKind): string | undefined {
  switch (kind.kind) {
    case 'dateTime':
      return `not (substr(${x}, 11, 1) = ' ' and (length(${x}) = 19 or (substr(${x}, 20) glob '.???' and substr(${x}, 20) <> '.000')))`;
    case 'date':
      return `length(${x}) > 10`;
    case 'uuid':
      return `${x} <> lower(${x}) collate binary`;
    case 'boolean':
      return `${x} not in (0, 1)`;
    default:
      return isWide(kind) ? `typeof(${x}) = 'text' and ${x} <> ${atScale(x, kind.scale ?? 0)}` : undefined;
  }
}

/** As `utcText` spells it, with any digits after the milliseconds. What is no instant stays as it is. */
export function normalInstant(stored: unknown): unknown {
  const date = new Date(typeof stored === 'string' ? parseInstant(stored) : Number(stored ?? Number.NaN));
  if (Number.isNaN(date.getTime())) return stored;
  const finer = typeof stored === 'string' ? /:\d\d\.\d{3}(\d*[1-9])/.exec(stored)?.[1] : undefined;
  return finer === undefined ? utcText(date) : `${date.toISOString().slice(0, -1).replace('T', ' ')}${finer}`;
}

export const sqliteSpellings: Spellings = {
  normal(x, { kind, scale = 0 }) {
    if (kind === 'dateTime') return `${NORMAL_INSTANT}(${x})`;
    if (kind === 'date') return `substr(${x}, 1, 10)`;
    if (kind === 'uuid') return `lower(${x})`;
    return kind === 'boolean' ? `(${x} in (1, '1', 't', 'true'))` : atScale(x, scale);
  },

  near(x, operator, value, { kind }) {
    if (operator === '<>') return undefined;
    if (kind === 'dateTime') return nearInstant(x, operator, value);
    if (kind === 'uuid') return operator === '=' ? `${x} in (${value()}, upper(${value()}))` : undefined;
    if (kind !== 'date') return undefined;
    const from = operator.startsWith('<') ? [] : [`${x} >= ${value()}`];
    return [...from, ...(operator.startsWith('>') ? [] : [`${x} < ${value()} || '~'`])].join(' and ');
  },

  isIn(x, values, kind, bind) {
    const among = (sql: string, list: readonly unknown[]): string =>
      `${sql} in (select value from json_each(${bind(jsonList(list))}))`;
    if (kind.kind === 'uuid') return among(x, [...values, ...values.map((uuid) => String(uuid).toUpperCase())]);
    const tests = [among(sqliteSpellings.normal(x, kind), values)];
    if (kind.kind === 'date' || kind.kind === 'dateTime') {
      const sorted = (values as (string | Date)[]).toSorted((a, b) => (a < b ? -1 : 1));
      tests.push(sqliteSpellings.near(x, '>=', () => bind(sorted[0]), kind) as string);
      tests.push(sqliteSpellings.near(x, '<=', () => bind(sorted.at(-1)), kind) as string);
    }
    return `(${tests.join(' and ')})`;
  },
};

/** Text names a day at most one away, whatever its offset. Numbers are milliseconds, and sort before all text. */
function nearInstant(x: string, operator: Comparison, value: () => string): string {
  const before = (): string => `${x} < coalesce(date(${value()}, '+2 days'), '~')`;
  if (operator.startsWith('<')) return before();
  const since = `${x} >= coalesce(date(${value()}, '-1 day'), '')`;
  const time = (): string => `unixepoch(${value()}) * 1000`;
  if (operator === '=') return `((${since} and ${before()}) or ${x} between ${time()} - 1000 and ${time()} + 1000)`;
  return `(${since} or (${x} >= ${time()} - 1000 and ${x} < ''))`;
}

function atScale(x: string, scale: number): string {
  const zeros = `'${'0'.repeat(scale)}'`;
  const whole = scale === 0 ? `${x} || ''` : `${x} || '.' || ${zeros}`;
  const fraction = `rtrim(substr(${x} || ${zeros}, 1, max(instr(${x}, '.') + ${scale}, length(rtrim(${x}, '0')))), '.')`;
  return `iif(instr(${x}, '.'), ${fraction}, ${whole})`;
}
