import { type DatabaseContract, type DialectName, KeelsonError } from '@keelson/contracts';
import type { CacheDialect } from './database-dialects.js';
import { mysqlCache } from './mysql-sql.js';
import { postgresCache, sqliteCache } from './standard-sql.js';

const DIALECTS: Readonly<Record<DialectName, CacheDialect>> = {
  mysql: mysqlCache,
  postgres: postgresCache,
  sqlite: sqliteCache,
};

/** The cache's table, which is created once for values and locks. */
export class CacheTable {
  readonly name: string;
  readonly dialect: CacheDialect;
  isInstalled = false;

  readonly #database: DatabaseContract;
  #installing: Promise<void> | undefined;

  constructor(database: DatabaseContract, name: string) {
    if (!/^[a-z_][a-z\d_]{0,49}$/.test(name)) {
      throw new KeelsonError('E_CACHE_CONFIG', `"${name}" cannot be the cache's table.`, {
        hint: 'use up to 50 lower-case letters, digits and underscores.',
      });
    }
    this.name = name;
    this.#database = database;
    this.dialect = DIALECTS[database.dialect];
  }

  install(): Promise<void> {
    const database = this.#database;
    const complete = async (): Promise<void> => {
      if (await this.#exists()) return;
      for (const sql of this.dialect.install(this.name)) await database.execute(sql);
    };
    const create = (): Promise<void> =>
      this.dialect.installsInTransaction ? database.transaction(complete) : complete();
    // A table that was made inside the caller's transaction may be rolled back with it, so that one is not remembered.
    if (this.dialect.joinsTransaction && database.inTransaction && !this.isInstalled) return create();
    this.#installing ??= database.outsideTransaction(create).then(
      () => {
        this.isInstalled = true;
      },
      (error) => {
        this.#installing = undefined;
        throw error;
      },
    );
    return this.#installing;
  }

  async #exists(): Promise<boolean> {
    const query = this.dialect.find?.(this.name);
    return query !== undefined && (await this.#database.execute(...query)).rowCount > 0;
  }
}
