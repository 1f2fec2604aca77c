import type { TypeContract } from '@keelson/contracts';
import type { TypeInfo } from '@keelson/serialize/extend';
import { type Cast, MISFIT } from './cast.js';
import { decimalCast } from './decimal.js';
import { dayCast, instantCast } from './instant.js';
import { bigintCast, booleanCast, bytesCast, intCast, numberCast, stringCast, urlCast, uuidCast } from './scalars.js';

const STORAGE = { audience: 'storage' } as const;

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
export function castForType(type: TypeContract, info: TypeInfo): Cast {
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

function jsonCast(type: TypeContract): Cast {
  let decode: ((native: unknown) => unknown) | undefined;
  let encode: ((value: unknown) => string) | undefined;
  return {
    kind: 'json',
    expected: 'JSON of the declared type',
    read(stored) {
      decode ??= type['~keelson'].decoder(STORAGE);
      // A SQLite column declared as `json` turns the text of a number into a number.
      return decode(JSON.parse(String(stored)));
    },
    write(value) {
      encode ??= type['~keelson'].jsonEncoder(STORAGE);
      return encode(value);
    },
  };
}
