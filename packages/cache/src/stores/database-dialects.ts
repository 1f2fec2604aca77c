import type { DialectName } from '@keelson/contracts';

/** What differs between databases in the cache's SQL. */
export interface CacheDialect {
  /** The server's clock, in milliseconds. */
  readonly now: string;
  /** With one writer, a statement outside the caller's transaction would wait for it for ever. */
  readonly joinsTransaction: boolean;
  /** Makes those who create the table at once take turns. */
  readonly installLock: readonly string[];
  /** Gives a row if the named index exists, for a database where creating it again would wait for every writer. */
  readonly findIndex?: string;
  /** Keeps rows that others are writing out of a pruning. */
  readonly skipLocked: string;
  isInteger(sql: string): string;
  /** Writes the statement's `?` as the dialect does. */
  placeholders(sql: string): string;
}

export const CACHE_DIALECTS: Readonly<Record<DialectName, CacheDialect>> = {
  postgres: {
    now: '(extract(epoch from statement_timestamp()) * 1000)::bigint',
    joinsTransaction: false,
    installLock: ["select pg_advisory_xact_lock(hashtext('keelson:cache:install'))"],
    findIndex: 'select from pg_indexes where schemaname = current_schema() and indexname = $1',
    skipLocked: 'for update skip locked',
    isInteger: (sql) => `${sql} ~ '^-{0,1}[0-9]{1,16}$'`,
    placeholders(sql) {
      let position = 0;
      return sql.replaceAll('?', () => `$${++position}`);
    },
  },
  sqlite: {
    now: "cast(unixepoch('subsec') * 1000 as integer)",
    joinsTransaction: true,
    installLock: [],
    skipLocked: '',
    isInteger: (sql) => `cast(cast(${sql} as integer) as text) = ${sql}`,
    placeholders: (sql) => sql,
  },
};
