/** How a value is stored. Lists, objects, maps and other trees are `json`. */
export type ColumnKind =
  'string' | 'int' | 'number' | 'boolean' | 'bigint' | 'decimal' | 'dateTime' | 'date' | 'uuid' | 'bytes' | 'json';

/** What SQL needs to know about a value. */
export interface ValueKind {
  readonly kind: ColumnKind;
  readonly precision?: number | undefined;
  readonly scale?: number | undefined;
  /** Its column is an array, where the database has arrays. */
  readonly isArray?: boolean | undefined;
}

/** A part of an instant, in UTC. */
export type DatePart = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';

/** A key or an index, on the way into JSON. */
export type JsonStep = string | number;

/** Binds a value, and gives its placeholder. Calls must follow the order of the text. */
export type Bind = (value: unknown) => string;

/** An operator that compares two values. */
export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** How to compare a column by value, where its rows may spell one value in several ways. */
export interface Spellings {
  /** The column's value, spelt as a binding is. */
  normal(column: string, kind: ValueKind): string;
  /** A test that the column's index can answer, and that holds wherever the comparison by value does. */
  near(column: string, operator: Comparison, value: () => string, kind: ValueKind): string | undefined;
  isIn(column: string, values: readonly unknown[], kind: ValueKind, bind: Bind): string;
}

/** What a database cannot do, so that models go another way. */
export interface Lacks {
  readonly returning?: boolean;
  /** An upsert that acts on one unique index, and no other. */
  readonly onConflict?: boolean;
  /** NULLS LAST. An order gets a term for them instead, which no index serves. */
  readonly nullsLast?: boolean;
  /** A limit in the subquery of IN, and a subquery in FROM that sees the row of an enclosing query. */
  readonly nestedSlices?: boolean;
  /** A subquery in an UPDATE or a DELETE that reads the table being written. */
  readonly subqueriesInWrites?: boolean;
}

/** What standard SQL says, for the dialects that follow it. */
export const STANDARD_SQL: Pick<SqlDialect, 'lacks' | 'emptyRow' | 'isSame' | 'asText' | 'average'> = {
  lacks: {},
  emptyRow: 'default values',
  isSame: 'is not distinct from',
  asText: (sql) => `cast(${sql} as text)`,
  average: (sql) => `avg(${sql})`,
};

/** What differs between databases in the SQL that models write. */
export interface SqlDialect {
  /** Ends a subquery that has no offset or lock, so that it runs again for a row that another transaction has changed. */
  readonly afreshForEachRow?: string;
  /** Whether a placeholder can stand in several places. */
  readonly reusesPlaceholders: boolean;
  /** What precedes the locked table's name. Empty where rows are not locked. */
  readonly forUpdate: string;
  /** The same, for rows that are picked to be written. */
  readonly forWrite: string;
  /** The whole of either, where the table's name does not simply follow. */
  lockOf?(alias: string): string;
  readonly lacks: Lacks;
  /** What inserts a row that is given no column. */
  readonly emptyRow: string;
  /** The `=` that holds between nulls too. */
  readonly isSame: string;
  asText(sql: string): string;
  average(sql: string): string;
  /** Whether nulls sort before every value, where the order does not say. */
  readonly sortsNullsFirst: boolean;
  readonly hasArrays: boolean;
  /** For the columns of which the driver says that they have other spellings. */
  readonly spellings?: Spellings;
  /** The limit that an offset needs before it. */
  readonly noLimit: string;
  /** A placeholder for a value that is compared with one of that kind. */
  operand(placeholder: string, kind: ValueKind): string;
  /** A stored value in the form that sorts and compares by size. */
  sortable(sql: string, kind: ValueKind): string;
  /** Puts nulls after every value. */
  nullsLast(direction: 'asc' | 'desc'): string;
  /** One binding holds all the values, so their number has no limit and does not change the statement. */
  isIn(sql: string, values: readonly unknown[], kind: ValueKind, bind: Bind): string;
  /** The pattern has `%`, `_` and `\` as in standard SQL. */
  like(sql: string, pattern: string, ignoreCase: boolean, bind: Bind): string;
  datePart(sql: string, part: DatePart): string;
  /** A condition in an upsert, in which a column without its table means that of the stored row. */
  ofStoredRow(alias: string, condition: string): string;
  /** A column of the kind `json`, as JSON. */
  asJson(sql: string, kind: ValueKind): string;
  /** The JSON text at a path, or NULL where there is nothing or null. */
  jsonAt(sql: string, path: readonly JsonStep[], bind: Bind): string;
  /** Compares JSON with a JSON text. Values of different types are only ever unequal. */
  compareJson(json: () => string, operator: string, text: string, bind: Bind): string;
  /** JSON in the form that sorts. */
  sortableJson(sql: string): string;
  /** The string that JSON holds. */
  jsonText(sql: string): string;
  /** The total, as one number or as a list of decimals for the reader to add. */
  sum(sql: string, kind: ValueKind): string;
  /** The total, in the form that sorts. */
  sortableSum(sql: string, kind: ValueKind): string;
  /** The least or the greatest value, as stored. */
  extreme(name: 'min' | 'max', sql: string, kind: ValueKind): string;
  /** `now`, or a millisecond after the column's value where that is later. */
  laterThan(sql: string, now: string): string;
  /** A value plus an amount. */
  plus(sql: string, amount: string, kind: ValueKind): string;
}
