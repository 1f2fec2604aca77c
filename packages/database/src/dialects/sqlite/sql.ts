import { KeelsonError } from '@keelson/contracts';
import { type DatePart, type SqlDialect, STANDARD_SQL } from '../../driver/sql-dialect.js';
import { sqliteSpellings } from './spellings.js';
import { EXACT_DIGITS, isWide, jsonList } from './values.js';

const FORMATS: Record<DatePart, string> = { year: 'Y', month: 'm', day: 'd', hour: 'H', minute: 'M', second: 'S' };

export const sqliteSql: SqlDialect = {
  ...STANDARD_SQL,
  reusesPlaceholders: false,
  // A transaction already holds the one write lock.
  forUpdate: '',
  forWrite: '',
  sortsNullsFirst: true,
  hasArrays: false,
  spellings: sqliteSpellings,
  noLimit: ' limit -1',

  // A total has no affinity, so text would be greater than any number.
  operand: (placeholder, kind) =>
    kind.kind === 'decimal' && !isWide(kind) ? `cast(${placeholder} as numeric)` : placeholder,
  sortable: (sql, kind) => (isWide(kind) ? `cast(${sql} as numeric)` : sql),
  nullsLast: (direction) => (direction === 'asc' ? ' nulls last' : ' nulls first'),

  isIn(sql, values, kind, bind) {
    // With the plus a value takes the column's affinity, as a binding does.
    const value = kind.kind === 'bytes' ? 'unhex(value)' : sqliteSql.operand('+value', kind);
    return `${sql} in (select ${value} from json_each(${bind(jsonList(values))}))`;
  },

  // SQLite's own LIKE ignores the case of ASCII letters, and of no others.
  like: (sql, pattern, ignoreCase, bind) => `${sql} glob ${bind(globOf(pattern, ignoreCase))}`,
  datePart: (sql, part) => `cast(strftime('%${FORMATS[part]}', ${sql}) as integer)`,

  asJson: (sql) => sql,
  ofStoredRow: (_alias, condition) => condition,

  jsonAt(sql, path, bind) {
    const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${JSON.stringify(step)}`));
    return `nullif(${sql} -> ${bind(`$${steps.join('')}`)}, 'null')`;
  },

  compareJson(json, operator, text, bind) {
    const typeOf = (sql: string): string => `replace(json_type(${sql}), 'integer', 'real')`;
    const types = `${typeOf(json())} ${operator === '<>' ? '<>' : '='} ${typeOf(bind(text))}`;
    const isTree = /^[[{]/.test(text) && (operator === '=' || operator === '<>');
    const value = (sql: string): string => (isTree ? leavesOf(sql) : sqliteSql.jsonText(sql));
    const values = `${value(json())} ${operator} ${value(bind(text))}`;
    return `(${types} ${operator === '<>' ? 'or' : 'and'} ${values})`;
  },

  sortableJson: (sql) => sqliteSql.jsonText(sql),
  jsonText: (sql) => `(${sql} ->> '$')`,

  // Doubles do not add up exactly, so a decimal is added in its smallest units, or as text by the reader.
  sum: (sql, kind) => (isWide(kind) ? `group_concat(${sql})` : sqliteSql.sortableSum(sql, kind)),

  sortableSum(sql, kind) {
    if (kind.kind !== 'decimal' || isWide(kind)) return `sum(${sql})`;
    const unit = `1e${kind.scale ?? 0}`;
    return `(sum(cast(round(${sql} * ${unit}) as integer)) / ${unit})`;
  },

  extreme(name, sql, kind) {
    if (!isWide(kind)) return `${name}(${sql})`;
    return `(json_group_array(${sql} order by cast(${sql} as numeric) ${name === 'min' ? 'asc' : 'desc'} nulls last) ->> 0)`;
  },

  laterThan: (sql, now) =>
    `max(coalesce(replace(strftime('%Y-%m-%d %H:%M:%f', ${sql}, '+0.001 seconds'), '.000', ''), ''), ${now})`,

  plus(sql, amount, kind) {
    if (isWide(kind)) {
      const hint = 'read the model in a transaction, change it and save it.';
      throw new KeelsonError(
        'E_INVALID_QUERY',
        `SQLite cannot add exactly to a decimal of more than ${EXACT_DIGITS} digits.`,
        { hint },
      );
    }
    // All the places that are exact are kept, since the column may have more than the field.
    const places = EXACT_DIGITS - (kind.precision ?? 0) + (kind.scale ?? 0);
    return kind.kind === 'decimal'
      ? `round(${sql} + round(${amount}, ${kind.scale ?? 0}), ${places})`
      : `${sql} + ${amount}`;
  },
};

/** A text that equal trees share, whatever the order of their keys. */
function leavesOf(json: string): string {
  return `(select json_group_array(json_array(fullkey, type, atom) order by fullkey) from json_tree(${json}))`;
}

function globOf(pattern: string, ignoreCase: boolean): string {
  return pattern.replace(/\\(.)|./gsu, (match, escaped?: string) => {
    if (match === '%') return '*';
    if (match === '_') return '?';
    const character = escaped ?? match;
    const cases = [character.toLowerCase(), character.toUpperCase()].filter(
      (other) => other.length === character.length,
    );
    if (ignoreCase && cases.some((other) => other !== character)) return `[${cases.join('')}]`;
    return '*?['.includes(character) ? `[${character}]` : character;
  });
}
