import { logRequests, requestId } from '@keelson/route';
import { t } from '@keelson/serialize';
import type { Application } from '../application.js';
import { addDashboardRoutes } from '../dashboard/routes.js';
import { requestLogOf } from '../logging/logger.js';
import { type HealthCheck, reportHealth } from './health.js';

/** Keelson's own middleware and routes. They come first, so that no catch-all route hides them. */
export function addFrameworkRoutes(app: Application, healthChecks: ReadonlyMap<string, HealthCheck>): void {
  const { router, logger, config } = app;
  const { guard, dashboard = {} } = app.options;
  const { health } = config.get('http');

  const logging = config.get('logging').requests ? [requestId({ logger }), logRequests(requestLogOf(logger))] : [];
  router.prependMiddleware(...logging);

  router.group({ as: 'keelson.', openapi: { hidden: true } }, (router) => {
    if (health !== false) router.get(health, () => reportHealth(app, healthChecks)).name('health');

    if (dashboard !== false) addDashboardRoutes(router, app, dashboard, logging);

    const body = t.object({ socket_id: t.string(), channel_name: t.string() });
    router
      .post('/broadcasting/auth', { body }, (request) =>
        app.broadcast.authorize(guard?.userOrGuest(request), request.body.socket_id, request.body.channel_name),
      )
      .middleware(...(guard === undefined ? [] : [...guard.middleware, guard.optional]))
      .name('broadcasting.auth');
  });
}
