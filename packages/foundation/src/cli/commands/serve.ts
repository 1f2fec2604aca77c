import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { t } from '@keelson/serialize';
import type { Application } from '../../application.js';
import { defineCommand } from '../../console/command.js';
import { untilStopped } from '../run-command.js';
import { migrate, seed } from './database.js';

/** How many milliseconds tsx's watcher gives a process to stop. */
const WATCHER_PATIENCE = 5000;

export const serve = defineCommand({
  name: 'serve',
  description: 'Serve HTTP and WebSockets',
  boot: 'none',
  options: {
    port: t.int().min(0).max(65_535).optional().describe('in place of PORT'),
    host: t.string().optional().describe('in place of HOST'),
    watch: t.boolean().describe('restart when a file changes'),
    worker: t.boolean().optional().describe('also run jobs and schedules (default: in development)'),
    migrate: t.boolean().describe('run pending migrations first'),
    seed: t.boolean().describe('run the seeders first, except in production'),
  },
  async handle({ app, options, output, signal }) {
    if (options.watch) return watch(app, signal);
    await app.boot();
    if (options.migrate) await migrate(app, output);
    if (options.seed && !app.isProduction) await seed(app);
    if (signal.aborted) return 0;
    await app.serve({ ...options, worker: options.worker ?? app.environment === 'development' });
    await untilStopped(signal);
    app.logger.info('Shutting down.');
    return 0;
  },
});

/** Runs this same command line again under tsx's watcher, which restarts it with SIGTERM. */
async function watch({ paths }: Application, signal: AbortSignal): Promise<number> {
  const globs = [paths.base('**/*.{ts,js,json}'), paths.root('.env')].map((path) =>
    relative('.', path).replaceAll('\\', '/'),
  );
  const child = spawn(
    process.execPath,
    [
      createRequire(import.meta.url).resolve('tsx/cli'),
      ...['watch', '--clear-screen=false', '--exclude', 'storage/**', ...globs.flatMap((glob) => ['--include', glob])],
      ...process.argv.slice(1).filter((argument) => argument !== '--watch'),
    ],
    { stdio: 'inherit' },
  );
  // Ctrl-C has reached the watcher already, and it answers a second signal by killing the server.
  signal.addEventListener('abort', () => {
    setTimeout(() => child.kill('SIGTERM'), signal.reason === 'SIGINT' ? WATCHER_PATIENCE : 0).unref();
  });
  const [code] = await once(child, 'exit');
  return signal.aborted ? 0 : (code ?? 1);
}
