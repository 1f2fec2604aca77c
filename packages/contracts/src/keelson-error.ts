const BRAND = Symbol.for('keelson.error');

/** `E_` and upper-case words, such as `E_ROUTE_NOT_FOUND`. A code never changes its meaning. */
export type ErrorCode = `E_${string}`;

/** What an error can have besides its code and message. */
export interface KeelsonErrorOptions {
  /** The known fix, as one sentence. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
  /** The HTTP status to answer with. Giving one declares that the message is fit for a client to read. */
  readonly status?: number | undefined;
  /** What a client reads instead, where the message names something that is internal, such as a table. */
  readonly clientMessage?: string | undefined;
}

/** The base of every error that Keelson throws. */
export class KeelsonError extends Error {
  /** Set by a subclass with a single code, so that `instanceof` also holds across two copies of its package. */
  static readonly code: ErrorCode | undefined = undefined;

  readonly code: ErrorCode;
  declare readonly hint?: string;
  declare readonly status?: number;
  declare readonly clientMessage?: string;

  constructor(code: ErrorCode, message: string, { hint, cause, status, clientMessage }: KeelsonErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.defineProperty(this, 'name', { value: new.target.name, writable: true, configurable: true });
    Object.defineProperty(this, BRAND, { value: true });
    this.code = code;
    if (hint !== undefined) this.hint = hint;
    if (status !== undefined) this.status = status;
    if (clientMessage !== undefined) this.clientMessage = clientMessage;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!isKeelsonError(value)) return false;
    if (this === KeelsonError || Object.prototype.isPrototypeOf.call(this.prototype, value)) return true;
    return Object.hasOwn(this, 'code') && this.code === value.code;
  }

  /** The code, the message and the hint, as a person should read them. */
  override toString(): string {
    return `${this.code}: ${this.message}${this.hint === undefined ? '' : `\nHint: ${this.hint}`}`;
  }
}

/** Whether a value is a Keelson error, from any copy of any package, and has `code` where one is given. */
export function isKeelsonError(value: unknown, code?: ErrorCode): value is KeelsonError {
  if (typeof value !== 'object' || value === null || !(BRAND in value)) return false;
  return code === undefined || (value as unknown as KeelsonError).code === code;
}
