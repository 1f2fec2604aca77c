import type { StatementResult } from '@keelson/contracts';
import type { CacheCounter } from '../cache-store.js';

export const ROWS_PER_PRUNING = 1_000;

/** Runs one of the cache's statements. */
export type Run = <Row>(sql: string, bindings: readonly unknown[]) => Promise<StatementResult<Row>>;

/** What the store does to one table. */
export interface CacheSql {
  /** Takes a key. */
  readonly get: string;
  /** Takes a key, a text and a lifetime or null. */
  readonly put: string;
  /** Takes a key. */
  readonly forget: string;
  /** Takes a key and a text. */
  readonly forgetIf: string;
  /** Takes a lifetime, a key and a text. */
  readonly renew: string;
  /** Takes a prefix, twice. */
  readonly flush: string;
  readonly prune: string;
  add(run: Run, key: string, text: string, ttl: number): Promise<boolean>;
  increment(
    run: Run,
    change: { readonly key: string; readonly by: number; readonly ttl: number | null },
    transaction: <T>(work: () => Promise<T>) => Promise<T>,
  ): Promise<CacheCounter | undefined>;
}

/** What differs between databases in the cache's SQL. */
export interface CacheDialect {
  /** With one writer, a statement outside the caller's transaction would wait for it for ever. */
  readonly joinsTransaction: boolean;
  /** Whether the table can be created inside a transaction. */
  readonly installsInTransaction: boolean;
  /** A query with a row if the table is whole, for a database where creating it again would wait, or need more rights. */
  find?(table: string): [sql: string, bindings: string[]];
  /** Creates what is missing of the table and its index, also where others do so at once. */
  install(table: string): string[];
  sql(table: string): CacheSql;
}
