import { type ErrorCode, KeelsonError } from '@keelson/contracts';

/** What an `HttpError` can have besides its status and message. */
export interface HttpErrorOptions {
  /** `E_HTTP` unless given. */
  readonly code?: ErrorCode | undefined;
  /** Headers for the response, such as `WWW-Authenticate`. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** Ends a request with a status. The client reads the message, which defaults to the status's usual name. */
export class HttpError extends KeelsonError {
  declare readonly status: number;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, message?: string, { code = 'E_HTTP', headers = {}, hint, cause }: HttpErrorOptions = {}) {
    super(code, message ?? statusText(status), { status, hint, cause });
    this.headers = headers;
  }
}

/** A path parameter that names no record. */
export class BindingNotFoundError extends HttpError {
  static override readonly code = 'E_BINDING_NOT_FOUND';

  /** The parameter's name: `post` for `{post:slug}`. */
  readonly parameter: string;

  constructor(parameter: string) {
    super(404, `No such ${parameter}.`, { code: BindingNotFoundError.code });
    this.parameter = parameter;
  }
}

export function statusText(status: number): string {
  // Loaded on first use, because importing node:http takes longer than importing this whole package.
  return process.getBuiltinModule('node:http').STATUS_CODES[status] ?? `Status ${status}`;
}

export function tooLarge(subject: string, limit: number): HttpError {
  return new HttpError(413, `${subject} is larger than the limit of ${limit} bytes.`, { code: 'E_BODY_TOO_LARGE' });
}
