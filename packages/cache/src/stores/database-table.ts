import { type DatabaseContract, KeelsonError } from '@keelson/contracts';
import { CACHE_DIALECTS, type CacheDialect } from './database-dialects.js';

/** The cache's table, which is created once for values and locks. */
export class CacheTable {
  readonly name: string;
  isInstalled = false;

  readonly #database: DatabaseContract;
  readonly #dialect: CacheDialect;
  #installing: Promise<void> | undefined;

  constructor(database: DatabaseContract, name: string) {
    if (!/^[a-z_][a-z\d_]{0,49}$/.test(name)) {
      throw new KeelsonError('E_CACHE_CONFIG', `"${name}" cannot be the cache's table.`, {
        hint: 'use up to 50 lower-case letters, digits and underscores.',
      });
    }
    this.name = name;
    this.#database = database;
    this.#dialect = CACHE_DIALECTS[database.dialect];
  }

  install(): Promise<void> {
    const database = this.#database;
    const table = this.name;
    const statements = [
      ...this.#dialect.installLock,
      `create table if not exists "${table}" (key text primary key, value text not null, expires_at bigint)`,
      `create index if not exists "${table}_expiry" on "${table}" (expires_at)`,
    ];
    const create = (): Promise<void> =>
      database.transaction(async () => {
        if (await this.#exists()) return;
        for (const sql of statements) await database.execute(sql);
      });
    // A table that was made inside the caller's transaction may be rolled back with it, so that one is not remembered.
    if (this.#dialect.joinsTransaction && database.inTransaction && !this.isInstalled) return create();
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
    const { findIndex } = this.#dialect;
    return findIndex !== undefined && (await this.#database.execute(findIndex, [`${this.name}_expiry`])).rowCount > 0;
  }
}
