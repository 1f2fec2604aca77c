import { invalidType } from '../types/definition.js';
import type { Scalar } from './scalars.js';

const DECIMAL = /^-?\d+(?:\.\d+)?$/;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

export function decimalScalar(precision: number, scale: number): Scalar {
  if (!Number.isInteger(precision) || !Number.isInteger(scale) || precision < 1 || scale < 0 || scale > precision) {
    throw invalidType(
      `t.decimal(${precision}, ${scale}) is not a precision and a scale.`,
      'give the number of digits in all, then the number after the point, as in t.decimal(10, 2).',
    );
  }
  const whole = precision - scale;
  const fraction = scale === 0 ? '' : `(?:\\.\\d{1,${scale}})?`;
  const pattern = new RegExp(`^-?${whole === 0 ? '0' : `\\d{1,${whole}}`}${fraction}$`);
  return {
    expected: `a decimal with at most ${whole} digits before the point and ${scale} after it, sent as a string`,
    is: (value) => typeof value === 'string' && pattern.test(value),
    // Size is a limit on new values, as `max` is. A total, or a row of a wider column, may have more digits.
    isWritable: (value) => typeof value === 'string' && isDecimal(value),
    json: 'token',
    schema: { type: 'string', pattern: pattern.source },
    precision,
    scale,
  };
}

/** Negative, zero or positive as `left` is below, at or above `right`. Exact at any size. */
export function compareDecimals(left: string, right: string): number {
  const [leftWhole, leftFraction = ''] = left.split('.');
  const [rightWhole, rightFraction = ''] = right.split('.');
  const scale = Math.max(leftFraction.length, rightFraction.length);
  return Number(
    BigInt(leftWhole + leftFraction.padEnd(scale, '0')) - BigInt(rightWhole + rightFraction.padEnd(scale, '0')),
  );
}
