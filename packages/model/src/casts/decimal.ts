import { type Cast, MISFIT } from './cast.js';

const DECIMAL = /^([+-]?)(\d+)(?:\.(\d*))?$/;

export function decimalCast(precision: number | undefined, scale: number | undefined): Cast {
  const convert = (value: unknown): unknown => {
    if (typeof value === 'string') return atScale(value, scale ?? 0);
    return typeof value === 'number' || typeof value === 'bigint' ? atScale(String(value), scale ?? 0) : MISFIT;
  };
  return {
    kind: 'decimal',
    precision,
    scale,
    expected: 'a decimal number in a string',
    read: (stored) => (typeof stored === 'number' && scale !== undefined ? stored.toFixed(scale) : convert(stored)),
    write: convert,
    // What the databases print at the right scale is already in the normal form.
    ...(scale ? { passesIf: `typeof v === 'string' && v.charCodeAt(v.length - ${scale + 1}) === 46` } : {}),
  };
}

/** Adds decimals exactly. */
export function addDecimals(texts: readonly string[], scale: number): string {
  const parts = texts.map((text) => text.split('.'));
  const places = parts.reduce((most, [, fraction = '']) => Math.max(most, fraction.length), scale);
  const total = parts.reduce((sum, [whole, fraction = '']) => sum + BigInt(whole + fraction.padEnd(places, '0')), 0n);
  const digits = String(total < 0n ? -total : total).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${total < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}

/** One spelling for each number, with at least `scale` places. No digit is ever dropped. */
function atScale(text: string, scale: number): string | typeof MISFIT {
  const match = DECIMAL.exec(text);
  if (match === null) return MISFIT;
  const [, sign, digits = '', places = ''] = match;
  let end = places.length;
  while (end > scale && places[end - 1] === '0') end--;
  const fraction = places.slice(0, end).padEnd(scale, '0');
  const number = digits.replace(/^0+(?=\d)/, '') + (fraction === '' ? '' : `.${fraction}`);
  return sign === '-' && /[1-9]/.test(number) ? `-${number}` : number;
}
