import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { HttpError, HttpResponse, type Middleware, type Router } from '@keelson/route';
import { t } from '@keelson/serialize';
import type { Application } from '../application.js';
import { DASHBOARD_PATH, type DashboardOptions, guardDashboard, withToken } from './access.js';
import { dashboardState } from './state.js';

const VIEWER_FILES = ['swagger-ui.css', 'swagger-ui-bundle.js'];
/** Keeps the offset within what every queue driver takes. */
const LAST_PAGE = 100_000_000;

/** `logging` is left out, or the page's own polling would fill the log. */
export function addDashboardRoutes(
  router: Router,
  app: Application,
  options: DashboardOptions,
  logging: readonly Middleware[],
): void {
  let installing: Promise<void> | undefined;
  const connectionNamed = async (name: string = app.queue.defaultConnection): Promise<string> => {
    if (!app.queue.connectionNames.includes(name)) throw new HttpError(404, 'There is no such connection.');
    installing ??= app.queue.install();
    await installing.catch((error) => {
      installing = undefined;
      throw error;
    });
    return name;
  };
  const middleware = [...(options.middleware ?? []), guardDashboard(app, options)];
  const query = t.object({ connection: t.string().optional(), page: t.int().min(0).max(LAST_PAGE).default(0) });

  router.group({ prefix: DASHBOARD_PATH, middleware, withoutMiddleware: logging }, (router) => {
    router
      .get('/', async (request) => {
        const page = await readFile(asset('index.html'), 'utf8');
        return withToken(request, (token) => HttpResponse.html(page.replace('CSRF_TOKEN', token)));
      })
      .name('dashboard');
    router.get('/api-docs', () => HttpResponse.file(asset('api-docs.html'))).name('api-docs');
    router.get('/assets/{file}', ({ params: { file } }) =>
      HttpResponse.file(file, { root: asset(VIEWER_FILES.includes(file) ? '../swagger-ui' : '') }),
    );

    router.get('/openapi.json', () => app.openApi());
    router.get('/routes', () => app.router.list().filter(({ path }) => !path.startsWith(DASHBOARD_PATH)));
    router.get('/state', { query }, async ({ query }) =>
      dashboardState(app, await connectionNamed(query.connection), query.page),
    );
    // Apart from the state, because it matters most while the broker is down.
    router.get('/outbox', { query }, async ({ query }) =>
      app.queue.connection(await connectionNamed(query.connection)).outbox(),
    );
    router.post(
      '/failed/{id}/{action}',
      { query, params: { action: t.enum(['retry', 'forget']) } },
      async ({ query, params }) => {
        const { failed } = app.queue.connection(await connectionNamed(query.connection));
        if (!(await failed[params.action](params.id)))
          throw new HttpError(404, 'That job is no longer among the failed.');
      },
    );
  });
}

/** This module lies at different depths in the source and in a build. */
function asset(name = '', from: string = import.meta.dirname): string {
  const folder = join(from, 'assets/dashboard');
  return existsSync(folder) || dirname(from) === from ? join(folder, name) : asset(name, dirname(from));
}
