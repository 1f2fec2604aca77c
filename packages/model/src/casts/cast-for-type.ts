import type { TypeContract } from '@keelson/contracts';
import { describeType, type TypeInfo } from '@keelson/serialize/extend';
import { arrayCast } from './array.js';
import { type Cast, MISFIT } from './cast.js';
import { decimalCast } from './decimal.js';
import { dayCast, instantCast } from './instant.js';
import { jsonCast } from './json.js';
import { bigintCast, booleanCast, bytesCast, intCast, numberCast, stringCast, urlCast, uuidCast } from './scalars.js';

const STORAGE = { audience: 'storage' } as const;

const ARRAY = /(\[\d*\]|\sarray)\s*$/i;
const JSON_ARRAY = /^jsonb?\b.*/i;

const SIMPLE: Partial<Record<TypeInfo['kind'], Cast>> = {
  string: stringCast,
  uuid: uuidCast,
  url: urlCast,
  int: intCast,
  bigint: bigintCast,
  number: numberCast,
  duration: numberCast,
  boolean: booleanCast,
  bytes: bytesCast,
  dateTime: instantCast,
  date: dayCast,
};

/** How a field of this type is stored. What has no column type of its own is JSON. */
export function castForType(type: TypeContract, info: TypeInfo, columnType = ''): Cast {
  const { item } = info;
  if (item !== undefined && (info.kind === 'list' || info.kind === 'set')) {
    // Asked for late, since the item may be a type that is declared further down.
    const itemCast = (): Cast => castForType(item, describeType(item), columnType.replace(JSON_ARRAY, ''));
    return arrayCast(jsonCast(type), itemCast, info.kind, ARRAY.test(columnType));
  }
  if (info.kind === 'decimal') return decimalCast(info.precision, info.scale);
  if (info.members !== undefined) return enumCast(type, info.members);
  return SIMPLE[info.kind] ?? jsonCast(type);
}

function enumCast(type: TypeContract, members: NonNullable<TypeInfo['members']>): Cast {
  const isNumeric = members.every(({ wire }) => Number.isSafeInteger(wire));
  const values = new Map<string, unknown>(members.map(({ value, wire }) => [String(wire), value]));
  const stored = new Map<unknown, unknown>(members.map(({ value, wire }) => [value, isNumeric ? wire : String(wire)]));
  return {
    kind: isNumeric ? 'int' : 'string',
    expected: `one of ${members.map(({ value }) => String(value)).join(', ')}`,
    // The decoder knows the fallback member, if there is one.
    read: (name) => values.get(String(name)) ?? type['~keelson'].decoder(STORAGE)(name),
    write: (value) => stored.get(value) ?? MISFIT,
  };
}
