import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { KeelsonError } from '@keelson/contracts';
import { importModule } from '@keelson/contracts/runtime';
import type { Application } from '../application.js';

const SOURCES = ['src/app.ts', 'src/app.js', 'app.ts', 'app.js'];
const BUILT = 'dist/app.js';

const files = new WeakMap<Application, string>();

/** Imports the application that a file exports by default. Only a TypeScript file brings in the loader. */
export async function loadApp(given = process.env.KEELSON_APP || undefined): Promise<Application> {
  const isProduction = (process.env.APP_ENV || process.env.NODE_ENV) === 'production';
  const candidates = given === undefined ? (isProduction ? [BUILT, ...SOURCES] : [...SOURCES, BUILT]) : [given];
  const file = candidates.map((path) => resolve(path)).find((path) => existsSync(path));
  if (file === undefined) {
    throw new KeelsonError('E_APP_NOT_FOUND', `There is no ${candidates[0]} in ${process.cwd()}.`, {
      hint:
        given === undefined
          ? 'run this in an application\'s folder, name its file with --app, or make one with "keelson new".'
          : 'check the path, and build the application if it is a built file.',
    });
  }

  if (/\.[cm]?ts$/.test(file)) {
    process.setSourceMapsEnabled(true);
    (await import('tsx/esm/api')).register();
  }
  const app = (await importModule(file)).default as Application | undefined;
  if (typeof app?.boot !== 'function') {
    throw new KeelsonError('E_APP_EXPORT', `${file} does not export an application.`, {
      hint: 'write: export default createApp({ basePath: import.meta.dirname }), in a package with "type": "module".',
    });
  }
  files.set(app, file);
  return app;
}

/** The language that new files of this application are written in. */
export function languageOf(app: Application): 'ts' | 'js' {
  const file = files.get(app) ?? 'app.ts';
  if (/[/\\](dist|build)[/\\][^/\\]+$/.test(file)) {
    throw new KeelsonError('E_COMMAND_INPUT', `${file} is a build, so a file written beside it would be lost.`, {
      hint: 'add --app src/app.ts.',
    });
  }
  return /\.[cm]?js$/.test(file) ? 'js' : 'ts';
}
