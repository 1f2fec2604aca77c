import { type BookkeepingOptions, type DatabaseContract, KeelsonError, type StatementResult } from '@keelson/contracts';
import type { CacheCounter, CacheStore } from '../cache-store.js';
import { CACHE_DIALECTS, type CacheDialect } from './database-dialects.js';

export interface DatabaseStoreConfig {
  /** Defaults to `keelson_cache`. It is created on first use. */
  readonly table?: string | undefined;
}

/** Every so many writes remove more expired rows than they could have added, so the table needs no sweeper. */
const WRITES_PER_PRUNING = 100;
const ROWS_PER_PRUNING = 1_000;

/** Locks have connections of their own, so that a renewal is not late for the sake of large values. */
const VALUE_CONNECTIONS: BookkeepingOptions = { name: 'cache', size: 4 };
const LOCK_CONNECTIONS: BookkeepingOptions = { name: 'cache locks', size: 2 };

type Statements = Record<StatementName, string>;

export class DatabaseStore implements CacheStore {
  readonly locks: CacheStore | undefined;
  readonly #database: DatabaseContract;
  readonly #dialect: CacheDialect;
  readonly #table: string;
  readonly #sql: Statements;
  #installing: Promise<void> | undefined;
  #isInstalled = false;
  #writes = 0;

  constructor(
    database: DatabaseContract,
    { table = 'keelson_cache' }: DatabaseStoreConfig,
    connections: BookkeepingOptions = VALUE_CONNECTIONS,
  ) {
    if (!/^[a-z_][a-z\d_]{0,49}$/.test(table)) {
      throw new KeelsonError('E_CACHE_CONFIG', `"${table}" cannot be the cache's table.`, {
        hint: 'use up to 50 lower-case letters, digits and underscores.',
      });
    }
    this.#database = database.bookkeeping?.(connections) ?? database;
    this.#dialect = CACHE_DIALECTS[database.dialect];
    const hasLockConnections = this.#database !== database && connections === VALUE_CONNECTIONS;
    this.locks = hasLockConnections ? new DatabaseStore(database, { table }, LOCK_CONNECTIONS) : undefined;
    this.#table = table;
    this.#sql = statementsFor(`"${table}"`, this.#dialect);
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.#run<{ value: string }>('get', [key])).rows[0]?.value;
  }

  async put(key: string, text: string, ttl: number | undefined): Promise<void> {
    await this.#write('put', [key, text, ttl ?? null]);
  }

  async add(key: string, text: string, ttl: number): Promise<boolean> {
    return (await this.#write('add', [key, text, ttl])).rowCount > 0;
  }

  async increment(key: string, by: number, ttl: number | undefined): Promise<CacheCounter | undefined> {
    const [row] = (
      await this.#write<{ value: string; rest: number | null }>('increment', [key, String(by), ttl ?? null])
    ).rows;
    return row && { value: Number(row.value), expiresIn: Number(row.rest ?? 0) };
  }

  async forget(key: string, text?: string): Promise<boolean> {
    return (await (text === undefined ? this.#run('forget', [key]) : this.#run('forgetIf', [key, text]))).rowCount > 0;
  }

  async renew(key: string, text: string, ttl: number): Promise<boolean> {
    return (await this.#run('renew', [ttl, key, text])).rowCount > 0;
  }

  async flush(prefix: string): Promise<void> {
    await this.#run('flush', [prefix, prefix]);
  }

  install(): Promise<void> {
    const database = this.#database;
    const table = this.#table;
    const statements = [
      ...this.#dialect.installLock,
      `create table if not exists "${table}" (key text primary key, value text not null, expires_at bigint)`,
      `create index if not exists "${table}_expiry" on "${table}" (expires_at)`,
    ];
    const create = (): Promise<void> =>
      database.transaction(async () => {
        for (const sql of statements) await database.execute(sql);
      });
    // A table that was made inside the caller's transaction may be rolled back with it, so that one is not remembered.
    if (this.#dialect.joinsTransaction && database.inTransaction && !this.#isInstalled) return create();
    this.#installing ??= database.outsideTransaction(create).then(
      () => {
        this.#isInstalled = true;
      },
      (error) => {
        this.#installing = undefined;
        throw error;
      },
    );
    return this.#installing;
  }

  async close(): Promise<void> {}

  async #write<Row>(name: keyof Statements, bindings: readonly unknown[]): Promise<StatementResult<Row>> {
    if (this.#writes++ % WRITES_PER_PRUNING === 0) await this.#run('prune', []);
    return this.#run(name, bindings);
  }

  async #run<Row>(name: keyof Statements, bindings: readonly unknown[]): Promise<StatementResult<Row>> {
    if (!this.#isInstalled) await this.install();
    const execute = (): Promise<StatementResult<Row>> =>
      this.#database.execute<Row>(this.#sql[name], bindings, { prepare: true });
    const mustLeave = !this.#dialect.joinsTransaction && this.#database.inTransaction;
    return mustLeave ? this.#database.outsideTransaction(execute) : execute();
  }
}

type StatementName = 'get' | 'put' | 'add' | 'increment' | 'forget' | 'forgetIf' | 'renew' | 'flush' | 'prune';

function statementsFor(
  table: string,
  { now, isInteger, skipLocked, placeholders }: CacheDialect,
): Record<StatementName, string> {
  const expired = `${table}.expires_at <= ${now}`;
  const live = `(expires_at is null or expires_at > ${now})`;
  const insert = `insert into ${table} (key, value, expires_at) values (?, ?, ${now} + cast(? as bigint)) on conflict (key) do update`;
  const replace = `${insert} set value = excluded.value, expires_at = excluded.expires_at`;
  const sum = `cast(${table}.value as bigint) + cast(excluded.value as bigint)`;
  const statements = {
    get: `select value from ${table} where key = ? and ${live}`,
    put: replace,
    add: `${replace} where ${expired}`,
    increment: `${insert} set
      value = case when ${expired} then excluded.value else cast(${sum} as text) end,
      expires_at = case when ${expired} then excluded.expires_at else ${table}.expires_at end
      where case when ${expired} then true when ${isInteger(`${table}.value`)} then abs(${sum}) <= ${Number.MAX_SAFE_INTEGER} else false end
      returning value, expires_at - ${now} as rest`,
    forget: `delete from ${table} where key = ? and ${live}`,
    forgetIf: `delete from ${table} where key = ? and value = ? and ${live}`,
    renew: `update ${table} set expires_at = ${now} + cast(? as bigint) where key = ? and value = ? and ${live}`,
    flush: `delete from ${table} where substr(key, 1, length(cast(? as text))) = ?`,
    prune: `delete from ${table} where key in (select key from ${table} where ${expired} limit ${ROWS_PER_PRUNING} ${skipLocked})`,
  };
  return Object.fromEntries(
    Object.entries(statements).map(([name, sql]) => [name, placeholders(sql)]),
  ) as typeof statements;
}
