import { type SqlDialect, STANDARD_SQL, type ValueKind } from '../../driver/sql-dialect.js';

/** Past this many values a join with the list beats comparing each row with every value. */
const LONG_LIST = 500;

const LIST_TYPES: Partial<Record<ValueKind['kind'], string>> = { int: 'bigint', bigint: 'bigint', decimal: 'numeric' };

export const postgresSql: SqlDialect = {
  ...STANDARD_SQL,
  reusesPlaceholders: true,
  forUpdate: ' for update of ',
  // As UPDATE's own lock, it lets others check their foreign keys.
  forWrite: ' for no key update of ',
  // Made into a join, a subquery is tested again only against the row that it matched before.
  afreshForEachRow: ' offset 0',
  sortsNullsFirst: false,
  hasArrays: true,
  noLimit: '',

  // Left to take an `integer` column's type, a larger number would be an error and not a miss.
  operand: (placeholder, { kind }) => (kind === 'int' || kind === 'bigint' ? `${placeholder}::bigint` : placeholder),
  sortable: (sql) => sql,
  nullsLast: () => '',

  isIn(sql, values, { kind }, bind) {
    const type = LIST_TYPES[kind];
    if (type === undefined) return `${sql} = any(${bind(values)})`;
    const list = `${bind(values)}::${type}[]`;
    return values.length > LONG_LIST ? `${sql} in (select unnest(${list}))` : `${sql} = any(${list})`;
  },

  like: (sql, pattern, ignoreCase, bind) => `${sql}::text ${ignoreCase ? 'ilike' : 'like'} ${bind(pattern)}`,
  datePart: (sql, part) => `floor(extract(${part} from ${sql}::timestamp))::integer`,
  ofStoredRow: (alias, condition) => `exists (select from (select ${alias}.*) as ${alias} where ${condition})`,
  asJson: (sql, { isArray }) => (isArray ? `to_jsonb(${sql})` : sql),
  jsonAt: (sql, path, bind) => `nullif(${sql}::jsonb #> ${bind(path)}::text[], 'null')`,

  compareJson(json, operator, text, bind) {
    const left = json();
    const right = `${bind(text)}::jsonb`;
    if (operator === '=' || operator === '<>') return `${left} ${operator} ${right}`;
    return `(jsonb_typeof(${left}) = jsonb_typeof(${right}) and ${left} ${operator} ${right})`;
  },

  sortableJson: (sql) => sql,
  jsonText: (sql) => `(${sql} #>> '{}')`,
  sum: (sql) => `sum(${sql})`,
  sortableSum: (sql) => `sum(${sql})`,

  extreme(name, sql, { kind }) {
    if (kind === 'boolean') return `${name === 'min' ? 'bool_and' : 'bool_or'}(${sql})`;
    return kind === 'uuid' ? `${name}(${sql}::text)` : `${name}(${sql})`;
  },

  laterThan: (sql, now) => `greatest(${sql} + interval '1 millisecond', ${now})`,
  plus: (sql, amount) => `${sql} + ${amount}`,
};
