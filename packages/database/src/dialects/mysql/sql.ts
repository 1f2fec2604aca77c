import type { SqlDialect } from '../../driver/sql-dialect.js';
import { lockOf } from './flavors.js';
import { compareJson, jsonAt, jsonText, sortableJson } from './json.js';
import { Decimal, InList } from './values.js';

const MOST_DIGITS = 65;
const MOST_PLACES = 30;
/** The start of a pattern that every character set can hold, and that an index can seek. */
const PLAIN_START = /^[a-z\d ./:@-]+/i;

export const mysqlSql: SqlDialect = {
  reusesPlaceholders: false,
  forUpdate: ' for update',
  forWrite: ' for update',
  lockOf,
  sortsNullsFirst: true,
  hasArrays: false,
  // MariaDB takes the usual 2^64 - 1 for no limit at all, and then moves conditions in past the offset.
  noLimit: ' limit 9223372036854775807',
  lacks: { returning: true, onConflict: true, nullsLast: true, nestedSlices: true, subqueriesInWrites: true },
  emptyRow: '() values ()',
  isSame: '<=>',

  // As text, it would be compared and added as a double.
  operand(placeholder, { kind, precision = 0, scale = 0 }) {
    if (kind !== 'decimal') return placeholder;
    return `cast(${placeholder} as decimal(${MOST_DIGITS}, ${Math.min(MOST_PLACES, MOST_DIGITS - precision + scale)}))`;
  },
  sortable: (sql) => sql,
  nullsLast: () => '',
  // A cast would have the connection's collation, which the server refuses to compare with another.
  asText: (sql) => `concat(${sql})`,

  isIn: (sql, values, { kind }, bind) =>
    `${sql} in (${bind(InList.from(values, (value) => (kind === 'decimal' ? new Decimal(value) : value)))})`,

  // LIKE goes by the column's collation, which mostly ignores case and accents.
  like(sql, pattern, ignoreCase, bind) {
    const text = `convert(${sql} using utf8mb4)`;
    if (ignoreCase) return `lower(${text}) collate utf8mb4_bin like lower(${bind(pattern)})`;
    const exact = `${text} collate utf8mb4_bin like ${bind(pattern)}`;
    const start = sql.includes('?') ? undefined : PLAIN_START.exec(pattern)?.[0];
    return start === undefined ? exact : `(${exact} and ${sql} like ${bind(`${start}%`)})`;
  },

  datePart: (sql, part) => `extract(${part} from cast(${sql} as datetime(6)))`,
  ofStoredRow: (_alias, condition) => condition,
  asJson: (sql) => sql,
  jsonAt,
  compareJson,
  sortableJson,
  jsonText,
  sum: (sql) => `sum(${sql})`,
  sortableSum: (sql) => `sum(${sql})`,
  // That of exact numbers has only four more places than they have.
  average: (sql) => `avg(${sql} + 0e0)`,
  extreme: (name, sql) => `${name}(${sql})`,
  laterThan: (sql, now) =>
    `greatest(coalesce(${sql} + interval 1000 microsecond, timestamp '1000-01-01 00:00:00'), cast(${now} as datetime(6)))`,
  plus: (sql, amount) => `${sql} + ${amount}`,
};
