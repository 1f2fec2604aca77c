import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type Application, HttpResponse, type Router } from '@keelson/foundation';

/** The page at `/`, with the two browser libraries that it needs. */
export function pageRoutes(router: Router, app: Application): void {
  const { resolve } = createRequire(import.meta.url);
  const files = {
    '/': app.paths.root('public/index.html'),
    '/page.css': app.paths.root('public/page.css'),
    '/page.js': app.paths.root('public/page.js'),
    '/pusher.js': resolve('pusher-js/dist/web/pusher.min.js'),
    '/echo.js': join(dirname(resolve('laravel-echo')), 'echo.iife.js'),
  };

  router.group({ openapi: { hidden: true } }, (router) => {
    for (const [path, file] of Object.entries(files)) router.get(path, () => HttpResponse.file(file));
  });
}
