import { narrowInteger } from '@keelson/database/extend';
import { type Cast, MISFIT } from './cast.js';

const INTEGER = /^-?\d{1,40}$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

function toInteger(value: unknown): number | bigint | typeof MISFIT {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? value : MISFIT;
  if (typeof value === 'bigint') return narrowInteger(value);
  return typeof value === 'string' && INTEGER.test(value) ? narrowInteger(BigInt(value)) : MISFIT;
}

const fitsInt64 = (value: unknown): boolean => typeof value !== 'bigint' || BigInt.asIntN(64, value) === value;

export const stringCast: Cast = {
  kind: 'string',
  expected: 'a string',
  read: (stored) => (typeof stored === 'object' ? MISFIT : String(stored)),
  write: (value) => (typeof value === 'string' ? value : MISFIT),
  passesIf: "typeof v === 'string'",
};

export const uuidCast: Cast = {
  ...stringCast,
  kind: 'uuid',
  write: (value) => (typeof value === 'string' ? value.toLowerCase() : MISFIT),
  canHold: (written) => UUID.test(written as string),
};

export const intCast: Cast = {
  kind: 'int',
  expected: 'an integer that a number holds exactly',
  read(stored) {
    const integer = toInteger(stored);
    return typeof integer === 'number' ? integer : MISFIT;
  },
  write: toInteger,
  canHold: fitsInt64,
  passesIf: 'Number.isSafeInteger(v)',
};

export const bigintCast: Cast = {
  kind: 'bigint',
  expected: 'an integer',
  read(stored) {
    const integer = toInteger(stored);
    return integer === MISFIT ? MISFIT : BigInt(integer);
  },
  write: toInteger,
  canHold: fitsInt64,
};

export const numberCast: Cast = {
  kind: 'number',
  expected: 'a number',
  read: (stored) => (stored === '' || Number.isNaN(Number(stored)) ? MISFIT : Number(stored)),
  write: (value) => (Number.isFinite(value) ? value : MISFIT),
  passesIf: "typeof v === 'number'",
};

const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 1, '1', 't', 'true'].map((stored) => [stored, true] as const),
  ...[false, 0, '0', 'f', 'false'].map((stored) => [stored, false] as const),
]);

export const booleanCast: Cast = {
  kind: 'boolean',
  expected: 'a boolean',
  read: (stored) => BOOLEANS.get(stored) ?? MISFIT,
  write: (value) => (typeof value === 'boolean' ? value : MISFIT),
  passesIf: "typeof v === 'boolean'",
};

export const bytesCast: Cast = {
  kind: 'bytes',
  expected: 'a Uint8Array',
  // Copied, so that an edit in place differs from the row that was read.
  read: (stored) => (stored instanceof Uint8Array ? new Uint8Array(stored) : MISFIT),
  write: (value) => (value instanceof Uint8Array ? Buffer.from(value) : MISFIT),
};

export const urlCast: Cast = {
  kind: 'string',
  expected: 'a URL',
  read: (stored) => (URL.canParse(String(stored)) ? new URL(String(stored)) : MISFIT),
  write: (value) => (value instanceof URL ? value.href : MISFIT),
};
