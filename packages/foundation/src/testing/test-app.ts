import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Migrator, runSeeders } from '@keelson/database';
import type { AppConfig } from '../app-config.js';
import { generateKey } from '../app-key.js';
import type { AppOptions } from '../app-options.js';
import type { Application } from '../application.js';
import { migrationsFolder } from '../services/databases.js';
import { TestClock } from './test-clock.js';
import { TestKit } from './test-kit.js';
import { ThrowawayDatabases } from './throwaway-databases.js';

/** What one test changes about the application. */
export interface TestAppOptions extends Pick<AppOptions, 'env' | 'config' | 'logTo'> {
  /** A PostgreSQL or MySQL server on which to create the test's database. Without one it is a SQLite file. */
  readonly databaseUrl?: string | undefined;
  /** Runs the seeders, or these of them, after the migrations. */
  readonly seed?: boolean | readonly string[] | undefined;
}

/** Boots the application on new, migrated databases. It reaches no configured database, queue, cache or broadcaster, nor `storage/`. */
export async function testApp(app: Application, options: TestAppOptions = {}): Promise<TestKit> {
  const databases = new ThrowawayDatabases(options.databaseUrl);
  const clock = new TestClock();
  app.renew(
    (declared) => ({
      ...declared,
      env: { APP_KEY: generateKey(), ...declared.env, APP_ENV: 'test', ...options.env },
      logTo: options.logTo ?? declared.logTo,
    }),
    {
      configured: async (config) => {
        config.merge(options.config ?? {});
        for (const [key, value] of Object.entries(isolated(config.all(), databases, clock)))
          config.set([key] as never, value as never);
        await databases.create();
      },
      // Before any provider boots, since one may query as it does.
      connected: async () => {
        for (const name of Object.keys(app.config.get('database').connections)) {
          await new Migrator({ database: app.database(name), migrations: migrationsFolder(app, name) }).migrate();
        }
        await app.queue.install();
      },
    },
  );

  const storage = mkdtempSync(join(tmpdir(), 'keelson-storage-'));
  app.paths.moveStorage(storage);

  const release = async (): Promise<void> => {
    await Promise.all([databases.drop(), rm(storage, { recursive: true, force: true })]);
  };
  const kit = new TestKit(app, release, clock);
  try {
    await app.boot();
    const only = Array.isArray(options.seed) ? options.seed : undefined;
    if (options.seed) await runSeeders(app.db, app.paths.base('database/seeders'), { only });
    return kit;
  } catch (error) {
    await Promise.allSettled([kit.close()]);
    throw error;
  }
}

/** Every connection keeps its name, so that code which asks for one still runs. */
function isolated(
  { database, cache, queue, broadcasting }: AppConfig,
  databases: ThrowawayDatabases,
  clock: TestClock,
): object {
  const each = <T>(
    named: Readonly<Record<string, T>>,
    chosen: string | undefined,
    to: (own: T | undefined, index: number) => object,
  ): object =>
    Object.fromEntries(
      [...new Set([chosen ?? [], Object.keys(named)].flat())].map((name, index) => [name, to(named[name], index)]),
    );
  return {
    database: {
      ...database,
      connections: each(database.connections, database.default, (own) => ({ ...own, url: databases.reserve() })),
    },
    cache: { ...cache, stores: each(cache.stores, cache.default, () => ({ driver: 'memory' })) },
    queue: {
      ...queue,
      // By a fake date, a job that was pushed before the date was set back would not be due.
      clock: queue.clock === undefined || queue.clock === 'server' ? (): number => clock.now() : queue.clock,
      connections: each(queue.connections, queue.default, (own, index) =>
        own?.driver === 'sync'
          ? own
          : { driver: 'database', queue: own?.queue, ...(index > 0 && { table: `keelson_jobs_${index}` }) },
      ),
    },
    broadcasting: {
      ...broadcasting,
      connections: each(broadcasting.connections, broadcasting.default, () => ({
        driver: 'local',
        appId: 'keelson',
        key: 'keelson',
      })),
    },
  };
}
