import { type ErrorCode, KeelsonError } from '../keelson-error.js';

/** The entry of that name, or an error that lists the names there are. */
export function chosen<T>(code: ErrorCode, noun: string, name: string, choices: Readonly<Record<string, T>>): T {
  if (Object.hasOwn(choices, name)) return choices[name] as T;
  throw new KeelsonError(
    code,
    `There is no ${noun} "${name}". The choices are: ${Object.keys(choices).join(', ') || 'none'}.`,
  );
}
