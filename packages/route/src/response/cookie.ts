import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { cookieLibrary } from '../cookie-library.js';

/** A cookie's attributes. */
export interface CookieOptions {
  /** Without it or `expires`, the cookie lasts until the browser closes. */
  readonly maxAge?: Duration | undefined;
  readonly expires?: Date | undefined;
  readonly domain?: string | undefined;
  /** `/` by default. */
  readonly path?: string | undefined;
  /** True by default. */
  readonly httpOnly?: boolean | undefined;
  /** Implied by `partitioned`, and by a name that starts with `__Secure-` or `__Host-`. */
  readonly secure?: boolean | undefined;
  /** `lax` by default. `none` implies `secure`. */
  readonly sameSite?: 'lax' | 'strict' | 'none' | undefined;
  readonly partitioned?: boolean | undefined;
}

/** Browsers drop a larger cookie without a word. */
const LARGEST = 4096;

/** The value of a `Set-Cookie` header. */
export function serializeCookie(name: string, value: string, options: CookieOptions): string {
  checkCookieOptions(name, options);
  const { maxAge, path = '/', httpOnly = true, sameSite = 'lax' } = options;
  const secure = options.secure ?? (sameSite === 'none' || mustBeSecure(name, options));
  const seconds = maxAge === undefined ? undefined : Math.ceil(toMilliseconds(maxAge) / 1000);
  try {
    return checkCookieSize(
      cookieLibrary().serialize(name, value, { ...options, maxAge: seconds, path, httpOnly, sameSite, secure }),
    );
  } catch (cause) {
    if (cause instanceof KeelsonError) throw cause;
    throw new KeelsonError(
      'E_INVALID_COOKIE',
      `The cookie ${JSON.stringify(name)} cannot be set: ${(cause as Error).message}`,
      { cause },
    );
  }
}

/** Refuses attributes with which browsers would drop the cookie without a word. */
export function checkCookieOptions(name: string, options: CookieOptions): void {
  const { secure, domain, path = '/', httpOnly } = options;
  const refuse = (rule: string): never => {
    throw new KeelsonError('E_INVALID_COOKIE', `Browsers take the cookie ${JSON.stringify(name)} only ${rule}.`);
  };
  if (secure === false && mustBeSecure(name, options)) refuse('if it is secure');
  if (/^__Host-/i.test(name) && (domain || path !== '/')) refuse('with no domain, and the path "/"');
  if (/^__(Host-)?Http-/i.test(name) && httpOnly === false) refuse('if it is httpOnly');
}

function mustBeSecure(name: string, { partitioned }: CookieOptions): boolean {
  return partitioned === true || /^__(Secure|Host|Http)-/i.test(name);
}

export function checkCookieSize(header: string): string {
  const [pair = ''] = header.split(';', 1);
  if (pair.length - '='.length <= LARGEST) return header;
  throw new KeelsonError('E_INVALID_COOKIE', `The cookie "${pair.split('=', 1)[0]}" is larger than ${LARGEST} bytes.`, {
    hint: 'keep large values in the session.',
  });
}
