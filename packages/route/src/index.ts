export type { ErrorRenderer } from './errors/error-renderer.js';
export { BindingNotFoundError, HttpError, type HttpErrorOptions } from './errors/http-error.js';
export type { RouteMatch } from './matching/matcher.js';
export { type CorsOptions, cors } from './middleware/cors.js';
export { logRequests } from './middleware/log-requests.js';
export { methodOverride } from './middleware/method-override.js';
export {
  type Middleware,
  type MiddlewareFunction,
  type MiddlewareObject,
  type MiddlewareOperation,
  MiddlewarePipeline,
  mapResponse,
  type NextMiddleware,
} from './middleware/middleware.js';
export { type RequestIdOptions, RequestLogger, requestId } from './middleware/request-id.js';
export { securityHeaders } from './middleware/security-headers.js';
export type { Session } from './middleware/session.js';
export { signed, signedIgnoring } from './middleware/signed.js';
export { signedCookies } from './middleware/signed-cookies.js';
export { type SessionOptions, StartSession } from './middleware/start-session.js';
export { type ThrottleOptions, throttle } from './middleware/throttle.js';
export { VerifyCsrfToken } from './middleware/verify-csrf-token.js';
export type { OpenApiDocument, OpenApiInfo, OpenApiOptions, OperationOptions } from './openapi/openapi-types.js';
export { toOpenApi } from './openapi/to-open-api.js';
export { type AttributeValue, type RequestAttribute, RequestId, requestAttribute } from './request/attribute.js';
export type { FormFields, QueryFields } from './request/fields.js';
export type { HttpRequest, RouteParams } from './request/request-types.js';
export type { TypedRequest } from './request/typed-request.js';
export type { CookieOptions } from './response/cookie.js';
export type { ServerSentEvent } from './response/event-stream.js';
export { HttpResponse, type HttpResponseInit } from './response/http-response.js';
export { type MediaType, mediaType } from './response/media-type.js';
export { Router } from './router.js';
export type { ActionResult, Reply } from './routing/action-types.js';
export { defineRoute, type RouteDeclaration } from './routing/declaration.js';
export type { GroupOptions } from './routing/group.js';
export type { RouteListing } from './routing/listing.js';
export type { ResourceOptions } from './routing/resource.js';
export type { Route } from './routing/route.js';
export type { FetchOptions } from './server/fetch-exchange.js';
export { type HttpServer, type ServeOptions, serve } from './server/serve.js';
export type { RouterOptions } from './settings.js';
