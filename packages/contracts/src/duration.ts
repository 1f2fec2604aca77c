import { KeelsonError } from './keelson-error.js';

const MILLISECONDS_IN = { ms: 1, s: 1_000, m: 60_000, h: 3_600_000, d: 86_400_000 } as const;
const FORMAT = /^(\d+(?:\.\d+)?)(ms|s|m|h|d)$/;

type Unit = keyof typeof MILLISECONDS_IN;

/** Milliseconds, or a number and a unit: `'500ms'`, `'30s'`, `'10m'`, `'2h'`, `'7d'`. */
export type Duration = number | `${number}${Unit}`;

/** The length of a duration. Refuses one that is malformed, negative or endless. */
export function toMilliseconds(duration: Duration): number {
  const milliseconds = typeof duration === 'number' ? duration : parse(duration);
  if (milliseconds >= 0 && milliseconds <= Number.MAX_SAFE_INTEGER) return milliseconds;
  const shown = typeof duration === 'string' ? JSON.stringify(duration) : String(duration);
  throw new KeelsonError('E_INVALID_DURATION', `${shown} is not a duration.`, {
    hint: "use milliseconds, or a string such as '500ms', '30s', '10m', '2h' or '7d'.",
  });
}

function parse(text: unknown): number {
  const match = typeof text === 'string' ? FORMAT.exec(text) : null;
  if (match === null) return Number.NaN;
  const [whole = '', fraction = ''] = (match[1] as string).split('.');
  // Scaling whole digits keeps '1.1s' at 1100, where 1.1 * 1000 is 1100.0000000000002.
  return (Number(whole + fraction) * MILLISECONDS_IN[match[2] as Unit]) / 10 ** fraction.length;
}
