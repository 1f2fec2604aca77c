import type { DatabaseError } from 'pg';
import { ListValue } from '../../driver/list-value.js';

// A prepared statement keeps the types of its results and parameters, whatever becomes of the columns.

const NO_PRIVILEGE = '42501';
/** The context of an error in reading a parameter, in any language. That of an error in a function is longer. */
const IN_PARAMETER = /^[^\n]*\$\d/;
const TIME_OR_FRACTION = /^-?\d+[-.:]\d+([-:]\d\d([T .]|$)|$)/;

/**
 * A parameter of an outdated type can change its value without an error: `integer` makes 7 of '007', `real` rounds, and
 * `date` drops the time. Any write could store that. A read is refused once the types differ in kind, so it is at risk
 * only where they differ in precision.
 */
export function isSafeToPrepare(sql: string, bindings: readonly unknown[]): boolean {
  return sql.startsWith('select') && !bindings.some(hasPrecision);
}

function hasPrecision(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isInteger(value);
  if (typeof value === 'string') return TIME_OR_FRACTION.test(value);
  return Array.isArray(value) ? value.some(hasPrecision) : value instanceof Date || value instanceof ListValue;
}

/** The server does not have the statement's name, or has it already: a pooler moved us to another of its connections. */
export function isMisplaced(error: unknown): boolean {
  const { code } = error as DatabaseError;
  return code === '26000' || code === '42P05';
}

/** Whether the statement was refused before it ran, in a way that being prepared can explain. */
export function mayBeDueToPreparing(error: unknown): boolean {
  const { code = '', routine, where } = error as DatabaseError;
  if (where !== undefined) return /^2[23]|^XX/.test(code) && IN_PARAMETER.test(where);
  if (code === '0A000') return routine === 'RevalidateCachedQuery';
  // XX000 is what a parameter's type gives once it has been dropped.
  return isMisplaced(error) || code === 'XX000' || (code.startsWith('42') && code !== NO_PRIVILEGE);
}
