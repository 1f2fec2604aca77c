import type { LoggerContract } from '@keelson/contracts';
import { missingOption, stderrLogger } from '@keelson/contracts/runtime';
import { RequestId } from '../request/attribute.js';
import type { MiddlewareFunction } from './middleware.js';

/** Writes one `info` line for each finished request, to this logger or the router's. The query is left out. */
export function logRequests(logger?: LoggerContract): MiddlewareFunction {
  return function logRequests(request, next) {
    const log = logger ?? request.dispatcher.settings.logger;
    // The stand-in drops `info`, so every line would be lost without a word.
    if (log === stderrLogger) throw missingOption('Router', 'logger', 'Logging requests');
    const startedAt = performance.now();
    const { method, path, ip } = request;
    request.addFinalizer(({ status }) => {
      const duration = Math.round((performance.now() - startedAt) * 100) / 100;
      const fields = {
        requestId: request.get(RequestId),
        method,
        path,
        route: request.route?.path,
        status,
        duration,
        ip,
      };
      log.info(fields, `${method} ${path} ${status}`);
    });
    return next(request);
  };
}
