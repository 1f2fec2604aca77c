import { type CacheContract, type Duration, toMilliseconds } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';
import type { HttpRequest } from '../request/request-types.js';
import { type CookieOptions, checkCookieOptions } from '../response/cookie.js';
import type { HttpResponse } from '../response/http-response.js';
import type { NextMiddleware } from './middleware.js';
import { CurrentSession, Session, type StoredSession } from './session.js';

/** A session's cookie, lifetime and store. */
export interface SessionOptions extends Pick<CookieOptions, 'domain' | 'path' | 'sameSite' | 'secure'> {
  /** The cookie's name. `keelson_session` by default. */
  readonly cookie?: string;
  /** How long a session lasts without a request. 2 hours by default. */
  readonly lifetime?: Duration;
  /** In place of the router's. */
  readonly cache?: CacheContract;
}

/** A request that changes nothing renews the session only this often, and so rarely writes over another's change. */
const RENEW_AFTER = 60_000;

/** Loads `request.session` from the cache, and saves it afterwards. A visitor gets a cookie once it holds something. */
export class StartSession {
  readonly #cache: CacheContract | undefined;
  readonly #name: string;
  readonly #lifetime: number;
  readonly #cookie: CookieOptions;

  constructor({ cache, cookie = 'keelson_session', lifetime = '2h', ...attributes }: SessionOptions = {}) {
    checkCookieOptions(cookie, attributes);
    this.#cache = cache;
    this.#name = cookie;
    this.#lifetime = toMilliseconds(lifetime);
    this.#cookie = attributes;
  }

  async handle(request: HttpRequest, next: NextMiddleware): Promise<HttpResponse> {
    const cache = this.#cache ?? request.dispatcher.settings.cacheFor('A session');
    const id = request.cookies[this.#name];
    const found = id === undefined ? undefined : ((await cache.get(keyOf(id))) as StoredSession | undefined);
    // An id that the cache does not know is never taken up, so nobody can choose another's id in advance.
    const loaded =
      id !== undefined && found?.version === 1
        ? { id, savedAt: found.savedAt, json: JSON.stringify(found) }
        : undefined;
    const session = loaded === undefined ? new Session() : new Session(id, found);
    // What is left if the request changes nothing, which is less than was loaded once flashed values have gone.
    const untouched = loaded && JSON.stringify(session.toStored(0));

    const response = await next(request.set(CurrentSession, session));

    const now = Date.now();
    const stored = session.toStored(now);
    const isSame = loaded !== undefined && session.id === loaded.id;
    const wasEmpty = loaded === undefined || (isSame && loaded.json === JSON.stringify(emptied(loaded.savedAt)));
    if (stored === undefined && wasEmpty) return response;
    if (response.getHeader('cache-control') === undefined) response.header('cache-control', 'private, no-cache');
    if (isSame) {
      const isUnchanged = JSON.stringify({ ...stored, savedAt: loaded.savedAt }) === loaded.json;
      if (isUnchanged && now - loaded.savedAt < Math.min(RENEW_AFTER, this.#lifetime / 10)) return response;
      const latest = await cache.get(keyOf(loaded.id));
      // Signing out during a slow request must hold, so a session that has gone is not written back.
      if (latest === undefined && now - loaded.savedAt < this.#lifetime) return response;
      // Nor does a request that changed nothing undo what another has changed meanwhile.
      const isOvertaken = latest !== undefined && JSON.stringify(latest) !== loaded.json;
      if (isOvertaken && JSON.stringify(session.toStored(0)) === untouched) return response;
      // A session that has merely run empty keeps its id and its cookie, which other requests may be using or replacing.
      if (stored === undefined) {
        await cache.put(keyOf(loaded.id), emptied(now), this.#lifetime);
        return response;
      }
    }

    const secure = this.#cookie.secure ?? (request.protocol === 'https' || undefined);
    if (stored !== undefined) await cache.put(keyOf(session.id), stored, this.#lifetime);
    if (loaded !== undefined && !isSame) await cache.forget(keyOf(loaded.id));
    if (stored === undefined) return response.withoutCookie(this.#name, { ...this.#cookie, secure });
    return response.cookie(this.#name, session.id, { ...this.#cookie, secure, httpOnly: true, maxAge: this.#lifetime });
  }
}

function emptied(savedAt: number): StoredSession {
  return { version: 1, values: [], flashed: [], csrfToken: null, savedAt };
}

/** Hashed, so that whoever can read the cache still cannot make a cookie. */
function keyOf(id: string): string {
  return `session:${nodeCrypto().createHash('sha256').update(id).digest('base64url')}`;
}
