import { parseType, type TypeNames } from '../../driver/live-column.js';
import { familyOf, holds, isArray } from '../../tables/column-types.js';
import type { LiveColumn } from '../../tables/live-table.js';
import type { ColumnType } from '../../tables/table-description.js';

/** The length that text and bytes get where an index needs one. Three such columns fit in an index. */
const KEY_LENGTH = 255;
const AS_KEY = new Map([
  ['longtext', `varchar(${KEY_LENGTH})`],
  ['longblob', `varbinary(${KEY_LENGTH})`],
]);

/** The types that Keelson creates. MariaDB prints a width after an integer's name. */
const OWN: TypeNames = {
  string: /^varchar\((\d+)\)$/,
  decimal: /^decimal\((?!65,30)(\d+),(\d+)\)$/,
  simple: {
    integer: /^int(\(11\))?$/,
    bigint: /^bigint(\(20\))?$/,
    float: /^double$/,
    decimal: /^decimal\(65,30\)$/,
    boolean: /^tinyint\(1\)$/,
    text: /^longtext$/,
    uuid: /^char\(36\)$/,
    date: /^date$/,
    dateTime: /^datetime\(3\)$/,
    json: /^json$/,
    binary: /^longblob$/,
  },
};

/** The types that hold the same values, as the catalogue or a migration may spell them. */
const ALIKE: TypeNames = {
  string: /^(?!char\(36\))(?:var)?char\((\d+)\)$/,
  decimal: /^(?:decimal|numeric)\((?!65,30)(\d+)(?:,(\d+))?\)/,
  simple: {
    boolean: /^(bool(ean)?$|tinyint\(1\)|bit\(1\))/,
    integer: /^((tiny|small|medium)?int(eger)?|year)\b/,
    bigint: /^bigint\b/,
    float: /^(double|float|real)\b/,
    decimal: /^decimal\(65,30\)/,
    text: /^(tiny|medium|long)?text$/,
    uuid: /^(char\(36\)|uuid)$/,
    date: /^date$/,
    dateTime: /^(datetime|timestamp)\b/,
    json: /^json$/,
    binary: /^((tiny|medium|long)?blob|(var)?binary)\b/,
  },
};

/** The type, in a form that an index can hold. */
export const keyType = (sql: string): string => AS_KEY.get(sql) ?? sql;

export const exactType = (sql: string): ColumnType => parseType(sql, OWN);

export const nearestType = (sql: string): ColumnType => parseType(sql, ALIKE);

export function mysqlHolds({ type, nearest }: Pick<LiveColumn, 'type' | 'nearest'>, field: ColumnType): boolean {
  // Without arrays, a list is JSON. Keelson's own JSON column is still retyped, for the sake of other databases.
  if (field.kind === 'custom') return isArray(field) && type.kind !== 'json' && holds(nearest, { kind: 'json' });
  if (nearest.kind === 'string' && nearest.length === KEY_LENGTH && field.kind === 'text') return true;
  // A boolean is a small integer here, and programs use each for the other.
  if (type.kind === 'custom' && field.kind === 'boolean' && familyOf(nearest) === 'integer') return true;
  if (type.kind === 'uuid' && field.kind === 'string') return field.length <= 36;
  return holds(nearest, field);
}
