import { existsSync } from 'node:fs';
import { CacheContract } from '@keelson/contracts';
import { Database } from '@keelson/database';
import type { Application } from '../application.js';
import { chosen } from '../check-config.js';
import { DEFAULT_DATABASE_URL } from '../default-config.js';

/** The application's databases, by connection name. */
export class Databases {
  readonly #app: Application;
  readonly #open = new Map<string, Database>();

  constructor(app: Application) {
    this.#app = app;
  }

  /** False while the default is the SQLite file that nothing has made yet. */
  get isInUse(): boolean {
    const { default: name, connections } = this.#app.config.get('database');
    const { url } = chosen('database', name, connections);
    return url !== DEFAULT_DATABASE_URL || existsSync(this.#app.paths.root(url.slice('sqlite:'.length)));
  }

  connection(name: string = this.#app.config.get('database').default): Database {
    const database = this.#open.get(name) ?? this.#create(name);
    this.#open.set(name, database);
    return database;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#open.values()].map((database) => database.close()));
  }

  #create(name: string): Database {
    const { config, container, logger, paths } = this.#app;
    const options = chosen('database', name, config.get('database').connections);
    // A relative file is in the project, wherever the process was started.
    const file = /^sqlite:(?:\/\/)?(?!:memory:|\/)(.+)/s.exec(options.url.trim())?.[1];
    const url = file === undefined ? options.url : `sqlite:${paths.root(file)}`;
    return new Database({ ...options, url, logger, cache: options.cache ? container.make(CacheContract) : undefined });
  }
}

/** Each connection but the default keeps its migrations in a folder of its own. */
export function migrationsFolder(app: Application, connection: string | undefined): string {
  const isDefault = connection === undefined || connection === app.config.get('database').default;
  return app.paths.base('database', isDefault ? 'migrations' : `migrations-${connection}`);
}
