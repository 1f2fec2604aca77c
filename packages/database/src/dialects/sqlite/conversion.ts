import { utcText } from '../../driver/instants.js';
import { InvalidValueError } from '../../errors.js';
import { familyOf, typeName } from '../../tables/column-types.js';
import type { ColumnType } from '../../tables/table-description.js';
import type { SqliteHandle } from './bindings/handle.js';
import { nearestType } from './column-types.js';

type Stored = string | number | bigint | Buffer;

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i;
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d)?(\.\d+)?)? ?(?:Z|([+-]\d\d):?(\d\d)?)?$/i;
const UUID = /^(\w{8})-?(\w{4})-?(\w{4})-?(\w{4})-?(\w{12})$/;

/** The SQL that converts a column's values from one type to another, or undefined if they stay as they are. */
export function conversion(value: string, label: string, from: string, to: string): string | undefined {
  const [source, target] = [nearestType(from), nearestType(to)];
  const isAlike =
    target.kind === 'decimal' ? typeName(source) === typeName(target) : familyOf(source) === familyOf(target);
  if (isAlike || target.kind === 'custom') return undefined;
  return `keelson_convert(${value}, '${JSON.stringify([label, source, target]).replaceAll("'", "''")}')`;
}

/** SQLite leaves a value as it is when its column changes type. This converts it, or refuses, as PostgreSQL would. */
export function defineConversion(handle: SqliteHandle): void {
  handle.define('keelson_convert', { directOnly: true }, (value, types) => {
    if (value === null) return null;
    const [label, from, to] = JSON.parse(types as string);
    const result = convert(value, from, to);
    if (result === undefined) throw new InvalidValueError(`in ${label} is not a valid ${typeName(to)}`);
    return result;
  });
}

function convert(value: Stored, from: ColumnType, to: ColumnType): Stored | undefined {
  const text = textOf(value, from);
  const isNumber = ['integer', 'float', 'decimal'].includes(familyOf(from));
  // Migrations that go from a boolean to a number by way of text exist, and have to run.
  const digits = text === 'true' ? '1' : text === 'false' ? '0' : text.trim();
  switch (to.kind) {
    case 'integer':
    case 'bigint':
      if (!isNumber && !/^[+-]?\d+$/.test(digits)) return undefined;
      return toInteger(from.kind === 'float' && typeof value === 'number' ? String(halfToEven(value)) : digits);
    case 'float':
      return NUMBER.test(digits) ? Number(digits) : undefined;
    case 'decimal':
      return toDecimal(typeof value === 'number' ? value.toPrecision(15) : digits, to.precision, to.scale);
    case 'boolean':
      if (isNumber && NUMBER.test(digits)) return Number(digits) === 0 ? 0n : 1n;
      return /^(1|t|true|y|yes|on)$/i.test(digits) ? 1n : /^(0|f|false|n|no|off)$/i.test(digits) ? 0n : undefined;
    case 'date':
      return toInstant(text) && text.trim().slice(0, 10);
    case 'dateTime': {
      const instant = toInstant(text);
      return instant && utcText(instant);
    }
    case 'uuid':
      return /^[\da-f-]+$/i.test(text) ? UUID.exec(text.toLowerCase())?.slice(1).join('-') : undefined;
    case 'json':
      return isJson(text) ? text : undefined;
    case 'binary':
      if (Buffer.isBuffer(value)) return value;
      return /^\\x([\da-f]{2})*$/i.test(text) ? Buffer.from(text.slice(2), 'hex') : Buffer.from(text);
    default:
      return text;
  }
}

function textOf(value: Stored, type: ColumnType): string {
  if (Buffer.isBuffer(value)) return type.kind === 'binary' ? `\\x${value.toString('hex')}` : value.toString();
  const text = String(value);
  if (type.kind === 'boolean') return text === '1' ? 'true' : text === '0' ? 'false' : text;
  if (type.kind === 'decimal') return toDecimal(text, type.precision && Infinity, type.scale) ?? text;
  if (type.kind !== 'date' && type.kind !== 'dateTime') return text;
  // Knex writes milliseconds, and Laravel gives a day a time.
  const instant = typeof value === 'string' ? toInstant(value) : new Date(Number(value));
  if (instant === undefined || Number.isNaN(instant.getTime())) return text;
  if (type.kind === 'date') return (typeof value === 'string' ? text : utcText(instant)).slice(0, 10);
  return `${utcText(instant).replace(/(\.\d+?)0+$/, '$1')}+00`;
}

function halfToEven(number: number): number {
  return Math.abs(number % 1) === 0.5 ? 2 * Math.round(number / 2) : number;
}

function toInteger(text: string): bigint | undefined {
  const rounded = toDecimal(text, Infinity, 0);
  const integer = rounded === undefined ? undefined : BigInt(rounded);
  return integer !== undefined && BigInt.asIntN(64, integer) === integer ? integer : undefined;
}

/** Rounds half away from zero. Without a precision, every place but trailing zeros is kept. */
function toDecimal(text: string, precision: number | undefined, scale = 0): string | undefined {
  const match = NUMBER.exec(text);
  if (match === null) return undefined;
  const [, sign, whole = '', written = '', exponent = 0] = match;
  const fraction = written.replace(/0+$/, '');
  const given = fraction.length - Number(exponent);
  const places = precision === undefined ? Math.max(given, 0) : scale;
  const exact = BigInt(whole + fraction) * 10n ** BigInt(Math.max(places - given, 0));
  const divisor = 10n ** BigInt(Math.max(given - places, 0));
  const units = (exact + divisor / 2n) / divisor;
  if (String(units).length > (precision ?? Infinity)) return undefined;
  const digits = String(units).padStart(places + 1, '0');
  const number = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return sign === '-' && units > 0n ? `-${number}` : number;
}

/** Unlike reading, this refuses an hour that does not exist, and rounds to the millisecond. Without an offset it is UTC. */
function toInstant(text: string): Date | undefined {
  const [, day, time = '00:00', seconds = ':00', fraction = 0, hours = '+00', minutes = '00'] =
    INSTANT.exec(text.trim()) ?? [];
  // JavaScript rolls February 30 over into March.
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const instant = Date.parse(`${day}T${time}${seconds}${hours}:${minutes}`) + Math.round(Number(fraction) * 1000);
  return Number.isNaN(instant) ? undefined : new Date(instant);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
