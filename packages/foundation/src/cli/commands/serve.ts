import { t } from '@keelson/serialize';
import { defineCommand } from '../../console/command.js';
import { untilStopped } from '../run-command.js';
import { watch } from '../watch.js';
import { migrate, seed } from './database.js';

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
    if (options.watch) return watch(app.paths, output, signal);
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
