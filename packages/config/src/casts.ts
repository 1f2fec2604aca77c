import { KeelsonError } from '@keelson/contracts';

/** A setting or a variable that is missing, or is not what was asked for. The message never shows the value. */
export class ConfigCastError extends KeelsonError {
  static override readonly code = 'E_CONFIG_CAST';

  /** The path of the setting, or the name of the variable. */
  readonly key: string;

  constructor(subject: string, key: string, problem: string) {
    super(ConfigCastError.code, `The ${subject} ${key} ${problem}.`);
    this.key = key;
  }
}

/** Gives undefined for what it cannot convert. */
export interface Cast<T> {
  readonly expected: string;
  convert(value: unknown): T | undefined;
}

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;

function numeric(expected: string, form: RegExp, fits: (value: number) => boolean): Cast<number> {
  return {
    expected,
    convert(value) {
      const text = textOf(value) ?? '';
      return form.test(text) && fits(Number(text)) ? Number(text) : undefined;
    },
  };
}

export const stringCast: Cast<string> = { expected: 'text', convert: textOf };
export const intCast: Cast<number> = numeric('a whole number', /^[+-]?\d+$/, Number.isSafeInteger);
export const numberCast: Cast<number> = numeric('a number', /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, Number.isFinite);

export const booleanCast: Cast<boolean> = {
  expected: 'true, 1, yes, on, false, 0, no or off',
  convert(value) {
    const text = textOf(value)?.trim() ?? '';
    if (/^(true|1|yes|on|\(true\))$/i.test(text)) return true;
    return /^(false|0|no|off|\(false\))$/i.test(text) ? false : undefined;
  },
};

/** The converted value, or the fallback where there is none. Empty text that does not convert, as in `PORT=`, is none. */
export function castOrThrow<T>(
  subject: string,
  key: string,
  value: unknown,
  cast: Cast<T>,
  fallback: T | undefined,
): T {
  const converted = value === undefined || value === null ? undefined : cast.convert(value);
  const isAbsent = converted === undefined && (value ?? '') === '';
  const result = isAbsent ? fallback : converted;
  if (result !== undefined) return result;
  throw new ConfigCastError(subject, key, isAbsent ? 'is not set' : `must be ${cast.expected}`);
}
