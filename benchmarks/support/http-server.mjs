// Serves the same 203 routes and one validated POST with the named contender, and tells its parent the port.
import { once } from 'node:events';
import { Order, orderSchema, restRoutes, zodOrder } from './data.mjs';

const ROUTES = restRoutes(203);

function keelsonRoutes(router) {
  for (const { method, path } of ROUTES) router.addRoute([method], path, ({ params }) => params);
  router.post('/orders', { body: Order, response: Order }, ({ body }) => body);
}

const SERVERS = {
  async Keelson() {
    const { Router, serve } = await import('@keelson/route');
    const router = new Router();
    keelsonRoutes(router);
    return (await serve(router, { port: 0 })).port;
  },
  async 'Keelson application'() {
    const { createApp } = await import('@keelson/foundation');
    const env = { LOG_REQUESTS: 'false', LOG_LEVEL: 'error', APP_ENV: 'production', APP_KEY: crypto.randomUUID() };
    return (await createApp({ basePath: import.meta.dirname, env, routes: keelsonRoutes }).serve({ port: 0 })).port;
  },
  async Fastify() {
    const app = (await import('fastify')).default();
    for (const { method, colons } of ROUTES)
      app.route({ method, url: colons, handler: (request, reply) => void reply.send(request.params) });
    app.post(
      '/orders',
      { schema: { body: orderSchema, response: { 200: orderSchema } } },
      (request, reply) => void reply.send(request.body),
    );
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server.address().port;
  },
  async Hono() {
    const [{ Hono }, { serve }, { zValidator }] = await Promise.all(
      ['hono', '@hono/node-server', '@hono/zod-validator'].map((name) => import(name)),
    );
    const app = new Hono();
    for (const { method, colons } of ROUTES) app.on(method, colons, (c) => c.json(c.req.param()));
    app.post('/orders', zValidator('json', zodOrder), (c) => c.json(c.req.valid('json')));
    const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
    await once(server, 'listening');
    return server.address().port;
  },
};

process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
process.send(await SERVERS[process.argv[2]]());
