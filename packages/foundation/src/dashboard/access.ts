import { nodeCrypto } from '@keelson/contracts/runtime';
import {
  HttpError,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  type MiddlewareFunction,
} from '@keelson/route';
import type { Application } from '../application.js';

export const DASHBOARD_PATH = '/_keelson';

const COOKIE = 'keelson_dashboard';
const TOKEN = /^[\w-]{43}$/;
const LOOPBACK = /^(::1|(::ffff:)?127(\.\d+){3})$/;
const LOCAL_HOST = /^(([\w-]+\.)*localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;
const FORWARDING = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip'];
const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

/** Who may see `/_keelson`. */
export interface DashboardOptions {
  /** Lets a request in by giving true. Without it, only the developer's own machine gets in, and only in development. */
  authorize?(request: HttpRequest): boolean | Promise<boolean>;
  /** What must run before `authorize`, such as `StartSession` and a guard's `optional`. */
  readonly middleware?: readonly Middleware[] | undefined;
}

/** Decides who may see the dashboard, and keeps other sites' pages from reading or driving it. */
export function guardDashboard(app: Application, options: DashboardOptions): MiddlewareFunction {
  return async function dashboardAccess(request, next) {
    const isDeveloper = app.environment === 'development' && isLocal(request);
    if (!isDeveloper && (await options.authorize?.(request)) !== true) throw refusal('The dashboard is closed.');
    if (isFromAnotherSite(request)) throw refusal('The dashboard does not answer other sites.');
    if (request.method === 'POST' && !hasToken(request)) {
      throw new HttpError(419, 'The CSRF token is missing or out of date. Reload the page.', {
        code: 'E_CSRF_TOKEN_MISMATCH',
      });
    }
    return (await next(request))
      .header('content-security-policy', POLICY)
      .header('x-content-type-options', 'nosniff')
      .header('cache-control', 'no-store');
  };
}

/** Makes a page with the token that its actions must repeat, and keeps that token in a cookie. */
export function withToken(request: HttpRequest, page: (token: string) => HttpResponse): HttpResponse {
  const token = TOKEN.exec(request.cookies[COOKIE] ?? '')?.[0] ?? nodeCrypto().randomBytes(32).toString('base64url');
  return page(token).cookie(COOKIE, token, {
    path: DASHBOARD_PATH,
    sameSite: 'strict',
    secure: request.protocol === 'https',
  });
}

/** A tunnel or a proxy connects from loopback too, and DNS rebinding brings a browser that names another host. */
function isLocal(request: HttpRequest): boolean {
  const isForwarded = FORWARDING.some((name) => request.header(name) !== undefined);
  return !isForwarded && LOOPBACK.test(request.socketIp) && LOCAL_HOST.test(request.host);
}

/** Checked here, because the application's own CORS settings may let any site read any answer. */
function isFromAnotherSite(request: HttpRequest): boolean {
  const [site, origin] = [request.header('sec-fetch-site'), request.header('origin')];
  if (origin === undefined || site === 'same-origin') return false;
  return site !== undefined || !URL.canParse(origin) || new URL(origin).host !== request.host;
}

function hasToken(request: HttpRequest): boolean {
  const [kept = '', sent = ''] = [request.cookies[COOKIE], request.header('x-csrf-token')];
  return TOKEN.test(kept) && TOKEN.test(sent) && nodeCrypto().timingSafeEqual(Buffer.from(kept), Buffer.from(sent));
}

function refusal(message: string): HttpError {
  return new HttpError(403, message, {
    code: 'E_DASHBOARD_CLOSED',
    hint: 'pass createApp({ dashboard: { authorize } }).',
  });
}
