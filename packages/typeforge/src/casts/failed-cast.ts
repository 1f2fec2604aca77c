import { KeelsonError } from '@keelson/contracts';
import { type Path, placeOf } from '../document/pointer.js';

/** A value does not have the type that a cast asks for. */
export class FailedCast extends KeelsonError {
  static override readonly code = 'E_FAILED_CAST';

  /** What held the value: `toplevel`, `list entry`, `map key` or `map value`. */
  readonly context: string;
  /** The value's key or index, or null at the top level. */
  readonly key: string | number | null;
  /** The keys from the top of the value, or of the archive, down to it. */
  path: Path = [];
  readonly #problem: string;

  constructor(context: string, key: string | number | null, problem: string, options: { cause?: unknown } = {}) {
    super(FailedCast.code, '', options);
    this.context = context;
    this.key = key;
    this.#problem = problem;
    this.under([]);
  }

  /** @internal */
  under(keys: Path): this {
    this.path = [...keys, ...this.path];
    const before = this.message;
    this.message = `Cannot cast the ${this.context === 'map key' ? 'key' : 'value'} at ${placeOf(this.path)}: ${this.#problem}`;
    if (before !== '' && this.stack !== undefined) this.stack = this.stack.replace(before, () => this.message);
    return this;
  }
}

/** Names a value's kind and never the value, which may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? (value instanceof Date ? 'a date' : 'a map') : `a ${typeof value}`;
}
