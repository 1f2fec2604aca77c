import { booleanFromText, type Scalar, type ScalarKind } from './scalars.js';

/** What HTML calls a valid floating-point number. A number input sends it as it was typed. */
const TYPED_NUMBER = /^(-?)(\d*)(?:\.(\d+))?(?:[eE]([+-]?\d{1,3}))?$/;

/** Respells what a form's control sends for a kind of value as the plain text of that value. Anything else stays as it is. */
export function controlReader(
  kind: ScalarKind,
  scalar: Scalar | undefined,
  onRespelled: () => void,
): ((sent: unknown) => unknown) | undefined {
  if (kind === 'boolean') return fromCheckbox;
  if (kind === 'number') {
    return (sent) => {
      if (typeof sent === 'string' && isRounded(sent)) onRespelled();
      return sent;
    };
  }
  if (scalar === undefined || (kind !== 'int' && kind !== 'bigint' && kind !== 'decimal')) return undefined;
  const { is, parse, fromText, scale = 0 } = scalar;
  const isReadable = (text: string): boolean => (parse ? parse(text) !== undefined : is(fromText?.(text) ?? text));
  return (sent) => {
    if (typeof sent !== 'string' || is(sent)) return sent;
    const plain = withPlainDigits(sent, scale);
    if (plain !== sent && !isReadable(sent)) onRespelled();
    return plain;
  };
}

/** Whether text is an integer with more digits than a number keeps. */
export function isRounded(text: string): boolean {
  const digits = /^[+-]?0*([1-9]\d{15,307})$/.exec(text)?.[1];
  return digits !== undefined && BigInt(Number(digits)) !== BigInt(digits);
}

/** An unticked checkbox sends nothing, so pages put a hidden input of the same name before it. A tick then sends both. */
function fromCheckbox(sent: unknown): unknown {
  if (!Array.isArray(sent) || sent.length !== 2) return sent;
  const [hidden, box] = sent as unknown[];
  if (typeof hidden !== 'string' || typeof box !== 'string') return sent;
  return (hidden === '' || booleanFromText(hidden) === false) && booleanFromText(box) === true ? box : sent;
}

/** Moves the point in the text itself, so nothing is rounded. Only zeros are dropped to fit the scale. */
function withPlainDigits(text: string, scale: number): string {
  const [, sign, whole = '', fraction = '', exponent = '0'] = TYPED_NUMBER.exec(text) ?? [];
  if (whole === '' && fraction === '') return text;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  if (/[^0]/.test(after.slice(scale))) return text;
  return after === '' || scale === 0 ? sign + before : `${sign}${before}.${after.slice(0, scale)}`;
}
