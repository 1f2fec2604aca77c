import type { LogFields, LoggerContract } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';
import { type RequestAttribute, RequestId, requestAttribute } from '../request/attribute.js';
import { type MiddlewareFunction, mapResponse } from './middleware.js';

/** Where a request's id goes. */
export interface RequestIdOptions {
  /** `X-Request-Id` by default. */
  readonly header?: string;
  /** What `RequestLogger` writes to. By default, the router's logger. */
  readonly logger?: LoggerContract;
}

/** A logger that puts the request's id on each line. The `requestId` middleware sets it. */
export const RequestLogger: RequestAttribute<LoggerContract> = requestAttribute('request logger');

const PLAUSIBLE_ID = /^[\w.:=+/-]{1,128}$/;

/** Gives each request an id, in `RequestId`, in logs and in a response header. A trusted proxy's id is kept. */
export function requestId({ header = 'x-request-id', logger }: RequestIdOptions = {}): MiddlewareFunction {
  let randomUUID: (() => string) | undefined;
  return function requestId(request, next) {
    const { settings } = request.dispatcher;
    const given = settings.proxies?.trusts(request.socketIp) ? request.header(header) : undefined;
    randomUUID ??= nodeCrypto().randomUUID;
    const id = given !== undefined && PLAUSIBLE_ID.test(given) ? given : randomUUID();
    request.set(RequestId, id).set(RequestLogger, new IdentifiedLogger(logger ?? settings.logger, id));
    return mapResponse(next(request), (response) => response.header(header, id));
  };
}

class IdentifiedLogger implements LoggerContract {
  readonly #logger: LoggerContract;
  readonly #requestId: string;

  constructor(logger: LoggerContract, requestId: string) {
    this.#logger = logger;
    this.#requestId = requestId;
  }

  debug(fields: LogFields, message: string): void {
    this.#write('debug', fields, message);
  }

  info(fields: LogFields, message: string): void {
    this.#write('info', fields, message);
  }

  warn(fields: LogFields, message: string): void {
    this.#write('warn', fields, message);
  }

  error(fields: LogFields, message: string): void {
    this.#write('error', fields, message);
  }

  #write(level: keyof LoggerContract, fields: LogFields, message: string): void {
    this.#logger[level]({ requestId: this.#requestId, ...fields }, message);
  }
}
