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

  constructor() {
    super(401, 'Unauthenticated.', { code: UnauthenticatedError.code });
  }
}

/** What a guard needs in order to find the user. */
export interface GuardOptions {
  /** What must run before the guard on Keelson's own routes, such as `StartSession`. */
  readonly middleware?: readonly Middleware[] | undefined;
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

  constructor(findUser: FindUser<User>, { middleware = [] }: GuardOptions = {}) {
    const identify = async (request: HttpRequest): Promise<void> => {
      const user = request.get(this.attribute) ?? (await findUser(request));
      if (user !== undefined && user !== null) request.set(this.attribute, user);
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
    this.required = auth;
  }

  /** The user that one of the two middleware found. Without one, it throws the 401. */
  user(request: HttpRequest): User {
    const user = this.userOrGuest(request);
    if (user === undefined) throw new UnauthenticatedError();
    return user;
  }

  /** The user that one of the two middleware found, or undefined. */
  userOrGuest(request: HttpRequest): User | undefined {
    return request.get(this.attribute) as User | undefined;
  }
}
