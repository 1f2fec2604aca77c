import { nodeCrypto } from '@keelson/contracts/runtime';
import { type RequestAttribute, requestAttribute } from '../request/attribute.js';

/** What the cache holds for a session. */
export interface StoredSession {
  readonly version: 1;
  readonly values: readonly (readonly [key: string, value: unknown])[];
  /** The keys that go at the end of the next request. */
  readonly flashed: readonly string[];
  readonly csrfToken: string | null;
  /** When it was last written, in milliseconds since 1970. */
  readonly savedAt: number;
}

export const CurrentSession: RequestAttribute<Session> = requestAttribute('session (see StartSession)');

/** What is remembered about one browser between its requests. Values are JSON. */
export class Session {
  readonly #values: Map<string, unknown>;
  readonly #expiring: Set<string>;
  readonly #flashed = new Set<string>();
  #id: string | undefined;
  #csrfToken: string | undefined;

  /** @internal */
  constructor(id?: string, stored?: StoredSession) {
    this.#id = id;
    this.#values = new Map(stored?.values);
    this.#expiring = new Set(stored?.flashed);
    this.#csrfToken = stored?.csrfToken ?? undefined;
  }

  /** The secret in the session's cookie. */
  get id(): string {
    this.#id ??= newSecret();
    return this.#id;
  }

  /** What a form sends as `_token`, or a script as `X-CSRF-Token`. */
  get csrfToken(): string {
    this.#csrfToken ??= newSecret();
    return this.#csrfToken;
  }

  get(key: string, fallback?: unknown): unknown {
    return this.#values.has(key) ? this.#values.get(key) : fallback;
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  all(): Record<string, unknown> {
    return Object.fromEntries(this.#values);
  }

  /** Putting `undefined` forgets the key. */
  put(key: string, value: unknown): this {
    this.forget(key);
    if (value !== undefined) this.#values.set(key, value);
    return this;
  }

  /** Gets a value and forgets it. */
  pull(key: string, fallback?: unknown): unknown {
    const value = this.get(key, fallback);
    this.forget(key);
    return value;
  }

  forget(key: string): this {
    this.#values.delete(key);
    this.#expiring.delete(key);
    this.#flashed.delete(key);
    return this;
  }

  /** Puts a value for this request and the next. */
  flash(key: string, value: unknown): this {
    this.put(key, value);
    this.#flashed.add(key);
    return this;
  }

  /** Keeps flashed values for one more request: those named, or all. */
  reflash(...keys: readonly string[]): this {
    for (const key of keys.length === 0 ? [...this.#expiring] : keys) {
      if (this.#expiring.delete(key)) this.#flashed.add(key);
    }
    return this;
  }

  /** Keeps the values under a new id and a new CSRF token. Call it on signing in. */
  regenerate(): this {
    this.#id = undefined;
    this.#csrfToken = undefined;
    return this;
  }

  /** Forgets everything, the id included. Call it on signing out. */
  invalidate(): this {
    for (const key of [...this.#values.keys()]) this.forget(key);
    return this.regenerate();
  }

  /** @internal The token, if one was ever handed out. */
  get issuedCsrfToken(): string | undefined {
    return this.#csrfToken;
  }

  /** @internal Undefined when there is nothing to keep. */
  toStored(savedAt: number): StoredSession | undefined {
    const values = [...this.#values].filter(([key]) => !this.#expiring.has(key));
    if (values.length === 0 && this.#csrfToken === undefined) return undefined;
    return { version: 1, values, flashed: [...this.#flashed], csrfToken: this.#csrfToken ?? null, savedAt };
  }
}

function newSecret(): string {
  return nodeCrypto().randomBytes(32).toString('base64url');
}
