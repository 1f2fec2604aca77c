import type { TableDescription } from '@keelson/database';
import {
  type ColumnDefault,
  type ColumnDescription,
  type ColumnType,
  ListValue,
  utcText,
} from '@keelson/database/extend';
import type { Attribute } from './attribute.js';
import type { Declaration } from './declaration.js';

/** The longest `varchar` that PostgreSQL declares. */
const LONGEST_VARCHAR = 10_485_760;
// A JavaScript integer can be larger than SQL's `integer`, which only PostgreSQL would then refuse.
const RENAMED = { int: 'bigint', number: 'float', bytes: 'binary' } as const;

/** The table that a declaration asks for, in the database's own names. */
export function describeTable(declaration: Declaration): TableDescription {
  const { table, attributes, key, options } = declaration;
  const composite = (lists: readonly (readonly string[])[] = [], unique: boolean): TableDescription['indexes'] =>
    lists.map((properties) => ({ columns: properties.map((name) => declaration.attribute(name).name), unique }));
  return {
    name: table,
    columns: attributes.map((attribute) => describeColumn(attribute, declaration.isAddedTimestamp(attribute))),
    primaryKey: key.map(({ name }) => name),
    indexes: [
      ...attributes
        .filter(({ options }) => options.unique || options.index)
        .map(({ name, options }) => ({ columns: [name], unique: options.unique === true })),
      ...composite(options.unique, true),
      ...composite(options.indexes, false),
    ],
    migrations: options.migrations,
    connection: options.connection,
  };
}

function describeColumn(attribute: Attribute, isAddedTimestamp: boolean): ColumnDescription {
  const { name, codec, autoIncrement } = attribute;
  const { references, onDelete, onUpdate } = attribute.options;
  const [, table = '', column] = /^(.*?)(?:\.([^.]+))?$/s.exec(references ?? '') ?? [];
  return {
    name,
    type: typeOf(attribute),
    nullable: codec.nullable,
    autoIncrement,
    default: defaultOf(attribute),
    references: references === undefined ? undefined : { table, column, onDelete, onUpdate },
    leastType: leastTypeOf(attribute),
    toleratesNull: isAddedTimestamp,
    keepsDefault: isAddedTimestamp || hasUnstatedDefault(attribute),
  };
}

/** `t.int()` states no size, and an enum needs only room for its members. */
function leastTypeOf({ options, codec, info: { members } }: Attribute): ColumnType | undefined {
  if (options.type !== undefined) return undefined;
  if (codec.cast.kind === 'int') return { kind: 'integer' };
  return members && { kind: 'string', length: Math.max(...members.map(({ wire }) => [...String(wire)].length)) };
}

/** A function, bytes or a generated key: the field has a default, which its column's description cannot carry. */
function hasUnstatedDefault({ info, initial, codec }: Attribute): boolean {
  if (info.default === undefined) return initial !== undefined && !info.nullable;
  return !info.default.isConstant || codec.cast.kind === 'bytes';
}

function typeOf({ options, codec, info: { maxLength } }: Attribute): ColumnType {
  const { kind, precision, scale } = codec.cast;
  if (options.type !== undefined) return { kind: 'custom', sql: options.type };
  if (kind === 'decimal') return { kind, precision, scale };
  if (kind === 'string')
    return maxLength && maxLength <= LONGEST_VARCHAR ? { kind, length: maxLength } : { kind: 'text' };
  return { kind: kind === 'int' || kind === 'number' || kind === 'bytes' ? RENAMED[kind] : kind };
}

function defaultOf(attribute: Attribute): ColumnDefault | undefined {
  const { options, info } = attribute;
  if (options.defaultSql !== undefined) return { sql: options.defaultSql };
  if (!info.default?.isConstant) return undefined;
  const value = attribute.store(info.default.create());
  if (value === null || value instanceof Uint8Array) return undefined;
  // Each dialect turns JSON into its own kind of array, so that one migration serves them all.
  if (value instanceof ListValue) return value.json;
  return (value instanceof Date ? utcText(value) : value) as ColumnDefault;
}
