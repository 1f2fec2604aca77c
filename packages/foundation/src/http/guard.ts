import { isKeelsonError } from '@keelson/contracts';
import {
  HttpError,
  type HttpRequest,
  type Middleware,
  type MiddlewareFunction,
  type RequestAttribute,
  requestAttribute,
} from '@keelson/route';

/** A request that needs a user has none. Over HTTP it is a 401. */
export class UnauthenticatedError extends HttpError {
  static override readonly code = 'E_UNAUTHENTICATED';

  /** `challenge` is the response's `WWW-Authenticate`. */
  constructor(challenge = 'Bearer') {
    super(401, 'Unauthenticated.', { code: UnauthenticatedError.code, headers: { 'www-authenticate': challenge } });
  }
}

/** What a guard needs in order to find the user. */
export interface GuardOptions {
  /** What must run before the guard on Keelson's own routes, such as `StartSession`. */
  readonly middleware?: readonly Middleware[] | undefined;
  /** The `WWW-Authenticate` of its 401s, such as `Basic realm="Staff"`. `Bearer` by default. */
  readonly challenge?: string | undefined;
}

type FindUser<User> = (request: HttpRequest) => User | null | undefined | Promise<User | null | undefined>;

/** Tells who made a request. You give the function that finds the user, by a token, a session or anything else. */
export class Guard<out User> {
  /** Where a request keeps its user. */
  readonly attribute: RequestAttribute<unknown> = requestAttribute('user');
  readonly middleware: readonly Middleware[];
  /** Middleware that finds the user, and lets a guest pass. */
  readonly optional: MiddlewareFunction;
  /** Middleware that finds the user, and answers a guest with 401. */
  readonly required: MiddlewareFunction;
  readonly #challenge: string;

  constructor(findUser: FindUser<User>, { middleware = [], challenge = 'Bearer' }: GuardOptions = {}) {
    const identify = async (request: HttpRequest): Promise<void> => {
      try {
        const user = request.get(this.attribute) ?? (await findUser(request));
        if (user !== undefined && user !== null) request.set(this.attribute, user);
      } catch (error) {
        throw withChallenge(error, challenge);
      }
    };
    const optionalAuth: MiddlewareFunction = async (request, next) => {
      await identify(request);
      return next(request);
    };
    const auth: MiddlewareFunction = async (request, next) => {
      await identify(request);
      this.user(request);
      return next(request);
    };
    this.middleware = middleware;
    this.optional = optionalAuth;
    this.required = Object.assign(auth, { openapi: { errors: [401] } });
    this.#challenge = challenge;
  }

  /** The user that one of the two middleware found. Without one, it throws the 401. */
  user(request: HttpRequest): User {
    const user = this.userOrGuest(request);
    if (user === undefined) throw new UnauthenticatedError(this.#challenge);
    return user;
  }

  /** The user that one of the two middleware found, or undefined. */
  userOrGuest(request: HttpRequest): User | undefined {
    return request.get(this.attribute) as User | undefined;
  }
}

/** A 401 of the application's own, as for a token that has expired, must say how to authenticate too. */
function withChallenge(error: unknown, challenge: string): unknown {
  if (!isKeelsonError(error) || error.status !== 401) return error;
  const { headers = {} } = error as Partial<HttpError>;
  if (Object.keys(headers).some((name) => name.toLowerCase() === 'www-authenticate')) return error;
  return Object.assign(error, { headers: { ...headers, 'www-authenticate': challenge } });
}
