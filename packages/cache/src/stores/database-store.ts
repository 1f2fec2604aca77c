import type { BookkeepingOptions, DatabaseContract, StatementResult } from '@keelson/contracts';
import type { CacheCounter, CacheStore } from '../cache-store.js';
import { CACHE_DIALECTS, type CacheDialect } from './database-dialects.js';
import { CacheTable } from './database-table.js';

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

/** Entries in the table, through one set of connections. */
class TableStore implements CacheStore {
  readonly #database: DatabaseContract;
  readonly #dialect: CacheDialect;
  readonly #table: CacheTable;
  readonly #sql: Statements;
  #writes = 0;

  constructor(database: DatabaseContract, table: CacheTable) {
    this.#database = database;
    this.#dialect = CACHE_DIALECTS[database.dialect];
    this.#table = table;
    this.#sql = statementsFor(`"${table.name}"`, this.#dialect);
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
    return this.#table.install();
  }

  async close(): Promise<void> {}

  async #write<Row>(name: keyof Statements, bindings: readonly unknown[]): Promise<StatementResult<Row>> {
    if (this.#writes++ % WRITES_PER_PRUNING === 0) await this.#run('prune', []);
    return this.#run(name, bindings);
  }

  async #run<Row>(name: keyof Statements, bindings: readonly unknown[]): Promise<StatementResult<Row>> {
    if (!this.#table.isInstalled) await this.install();
    const execute = (): Promise<StatementResult<Row>> =>
      this.#database.execute<Row>(this.#sql[name], bindings, { prepare: true });
    const mustLeave = !this.#dialect.joinsTransaction && this.#database.inTransaction;
    return mustLeave ? this.#database.outsideTransaction(execute) : execute();
  }
}

export class DatabaseStore extends TableStore {
  readonly locks: CacheStore;

  constructor(database: DatabaseContract, { table: name = 'keelson_cache' }: DatabaseStoreConfig) {
    const values = database.bookkeeping?.(VALUE_CONNECTIONS) ?? database;
    const table = new CacheTable(values, name);
    super(values, table);
    this.locks = new TableStore(database.bookkeeping?.(LOCK_CONNECTIONS) ?? database, table);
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
