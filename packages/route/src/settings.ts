import {
  CacheContract,
  type ContainerContract,
  KeelsonError,
  type LoggerContract,
  type ScopeContract,
} from '@keelson/contracts';
import { missingOption, stderrLogger } from '@keelson/contracts/runtime';
import type { ErrorRenderer } from './errors/error-renderer.js';
import type { HttpRequest } from './request/request-types.js';
import { type ForwardedHeaders, TrustedProxies } from './request/trusted-proxies.js';
import { Signer } from './signer.js';

export interface RequestLimits {
  /** Bytes in a body, and in the text fields of a multipart one. 1 MiB by default. */
  readonly body?: number | undefined;
  /** Bytes in a multipart body. 50 MiB by default. */
  readonly multipart?: number | undefined;
  /** Keys in a query or a form. 1,000 by default. */
  readonly keys?: number | undefined;
}

type SigningKeys = string | readonly string[];

/** A router's collaborators and limits. */
export interface RouterOptions {
  /** Builds controllers and class middleware, in one scope per request. */
  readonly container?: ContainerContract | undefined;
  /** Where errors go. Standard error by default. */
  readonly logger?: LoggerContract | undefined;
  /** For `throttle` and sessions. By default, the container's `CacheContract`. */
  readonly cache?: CacheContract | undefined;
  /** Signs URLs and cookies. Of a list, the first signs and all verify. A function is called on first use. */
  readonly key?: SigningKeys | (() => SigningKeys) | undefined;
  /** Makes `url()` absolute. */
  readonly baseUrl?: string | undefined;
  /** Whose forwarded headers count: addresses, subnets, `loopback`, `linklocal` or `uniquelocal`. */
  readonly trustedProxies?: readonly string[] | undefined;
  /** Which headers those proxies write. `x-forwarded` by default. The others are the client's word, and are not read. */
  readonly forwardedHeaders?: ForwardedHeaders | undefined;
  readonly limits?: RequestLimits | undefined;
  /** Puts the message, stack and causes of a 500 into the response. Never use it in production. */
  readonly debug?: boolean | undefined;
  readonly renderError?: ErrorRenderer | undefined;
  /** Called when a request first needs its container scope. */
  readonly prepareScope?: ((scope: ScopeContract, request: HttpRequest) => void) | undefined;
}

const MIB = 1024 * 1024;

/** A router's options, checked, with their defaults. */
export class Settings {
  readonly container: ContainerContract | undefined;
  readonly logger: LoggerContract;
  readonly baseUrl: URL | undefined;
  readonly proxies: TrustedProxies | undefined;
  readonly limits: { readonly body: number; readonly multipart: number; readonly keys: number };
  readonly debug: boolean;
  readonly #options: RouterOptions;
  #signer: Signer | undefined;

  constructor(options: RouterOptions) {
    const { baseUrl, trustedProxies = [], limits: { body = MIB, multipart = 50 * MIB, keys = 1000 } = {} } = options;
    this.#options = options;
    this.container = options.container;
    this.logger = options.logger ?? stderrLogger;
    this.debug = options.debug === true;
    this.limits = { body, multipart, keys };
    for (const [name, limit] of Object.entries(this.limits)) {
      if (typeof limit !== 'number' || !(limit >= 0))
        throw invalidOption(`limits.${name}`, 'must be a number, 0 or more');
    }
    if (baseUrl !== undefined && !(/^https?:\/\//i.test(baseUrl) && URL.canParse(baseUrl))) {
      throw invalidOption('baseUrl', 'must be an http or https URL');
    }
    this.baseUrl = baseUrl === undefined ? undefined : new URL(baseUrl);
    const { forwardedHeaders = 'x-forwarded' } = options;
    if (forwardedHeaders !== 'x-forwarded' && forwardedHeaders !== 'forwarded') {
      throw invalidOption('forwardedHeaders', 'must be "x-forwarded" or "forwarded"');
    }
    try {
      this.proxies = trustedProxies.length === 0 ? undefined : new TrustedProxies(trustedProxies, forwardedHeaders);
    } catch (error) {
      throw invalidOption('trustedProxies', `must list addresses and subnets (${(error as Error).message})`);
    }
  }

  openScope(request: HttpRequest): ScopeContract | undefined {
    const scope = this.container?.createScope();
    if (scope !== undefined) this.#options.prepareScope?.(scope, request);
    return scope;
  }

  cacheFor(feature: string): CacheContract {
    if (this.#options.cache !== undefined) return this.#options.cache;
    if (this.container?.has(CacheContract)) return this.container.make(CacheContract);
    throw missingOption('Router', 'cache', feature);
  }

  signerFor(feature: string): Signer {
    if (this.#signer === undefined) {
      const { key = [] } = this.#options;
      const keys = [typeof key === 'function' ? key() : key].flat().filter(Boolean);
      if (keys.length === 0) throw missingOption('Router', 'key', feature);
      this.#signer = new Signer(keys);
    }
    return this.#signer;
  }
}

export function invalidOption(name: string, problem: string): KeelsonError {
  return new KeelsonError('E_HTTP_CONFIG', `The option "${name}" ${problem}.`);
}
