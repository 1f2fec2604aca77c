import { cookieLibrary } from '../cookie-library.js';
import { checkCookieSize } from '../response/cookie.js';
import type { Signer } from '../signer.js';
import { type MiddlewareFunction, mapResponse } from './middleware.js';

const PURPOSE = 'cookie.v1';
const MARK = '.v1.';

/**
 * Signs the cookies that are set inside it, and hides those that come back without a good signature. A client can
 * still read them. `except` names the cookies that scripts or other services write.
 */
export function signedCookies({ except = [] }: { readonly except?: readonly string[] } = {}): MiddlewareFunction {
  return function signedCookies(request, next) {
    const signer = request.dispatcher.settings.signerFor('Signing cookies');
    const trusted: Record<string, string | undefined> = Object.create(null);
    for (const [name, text = ''] of Object.entries(request.cookies)) {
      const value = except.includes(name) ? text : verified(signer, name, text);
      if (value !== undefined) trusted[name] = value;
    }
    request.setCookies(trusted);

    return mapResponse(next(request), (response) => {
      const headers = response
        .getHeaderValues('set-cookie')
        .map((header) =>
          header.replace(/^([^=;]+)=([^;]*)/, (pair, name: string, encoded: string) =>
            except.includes(name)
              ? pair
              : checkCookieSize(pair + MARK + signer.sign(PURPOSE, `${name}=${decoded(encoded)}`)),
          ),
        );
      // Not through `header`, which would refuse the bytes that another server's cookie can hold.
      response.removeHeader('set-cookie').fields.push(...headers.flatMap((header) => ['set-cookie', header]));
      return response;
    });
  };
}

/** The name is signed too, so that one cookie's value is no use in another. */
function verified(signer: Signer, name: string, text: string): string | undefined {
  const mark = text.lastIndexOf(MARK);
  const value = text.slice(0, mark);
  return mark !== -1 && signer.verify(PURPOSE, `${name}=${value}`, text.slice(mark + MARK.length)) ? value : undefined;
}

/** The value as `request.cookies` will give it. */
function decoded(encoded: string): string {
  return cookieLibrary().parse(`value=${encoded}`).value ?? '';
}
