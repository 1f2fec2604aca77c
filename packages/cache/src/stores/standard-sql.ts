import { type CacheDialect, type CacheSql, ROWS_PER_PRUNING } from './database-dialects.js';

/** What differs between the databases that have ON CONFLICT and RETURNING. */
interface Spelling {
  /** The server's clock, in milliseconds. */
  readonly now: string;
  /** Keeps rows that others are writing out of a pruning. */
  readonly skipLocked: string;
  isInteger(sql: string): string;
  /** Writes the statement's `?` as the dialect does. */
  placeholders(sql: string): string;
}

export const postgresCache: CacheDialect = {
  joinsTransaction: false,
  installsInTransaction: true,
  find: (table) => [
    'select from pg_indexes where schemaname = current_schema() and indexname = $1',
    [`${table}_expiry`],
  ],
  install: (table) => ["select pg_advisory_xact_lock(hashtext('keelson:cache:install'))", ...create(table)],
  sql: (table) =>
    statementsFor(`"${table}"`, {
      now: '(extract(epoch from statement_timestamp()) * 1000)::bigint',
      skipLocked: 'for update skip locked',
      isInteger: (sql) => `${sql} ~ '^-{0,1}[0-9]{1,16}$'`,
      placeholders(sql) {
        let position = 0;
        return sql.replaceAll('?', () => `$${++position}`);
      },
    }),
};

export const sqliteCache: CacheDialect = {
  joinsTransaction: true,
  installsInTransaction: true,
  install: create,
  sql: (table) =>
    statementsFor(`"${table}"`, {
      now: "cast(unixepoch('subsec') * 1000 as integer)",
      skipLocked: '',
      isInteger: (sql) => `cast(cast(${sql} as integer) as text) = ${sql}`,
      placeholders: (sql) => sql,
    }),
};

function create(table: string): string[] {
  return [
    `create table if not exists "${table}" (key text primary key, value text not null, expires_at bigint)`,
    `create index if not exists "${table}_expiry" on "${table}" (expires_at)`,
  ];
}

function statementsFor(table: string, { now, isInteger, skipLocked, placeholders }: Spelling): CacheSql {
  const expired = `${table}.expires_at <= ${now}`;
  const live = `(expires_at is null or expires_at > ${now})`;
  const insert = `insert into ${table} (key, value, expires_at) values (?, ?, ${now} + cast(? as bigint)) on conflict (key) do update`;
  const replace = `${insert} set value = excluded.value, expires_at = excluded.expires_at`;
  const sum = `cast(${table}.value as bigint) + cast(excluded.value as bigint)`;
  const add = placeholders(`${replace} where ${expired}`);
  const increment = placeholders(`${insert} set
      value = case when ${expired} then excluded.value else cast(${sum} as text) end,
      expires_at = case when ${expired} then excluded.expires_at else ${table}.expires_at end
      where case when ${expired} then true when ${isInteger(`${table}.value`)} then abs(${sum}) <= ${Number.MAX_SAFE_INTEGER} else false end
      returning value, expires_at - ${now} as rest`);
  return {
    get: placeholders(`select value from ${table} where key = ? and ${live}`),
    put: placeholders(replace),
    forget: placeholders(`delete from ${table} where key = ? and ${live}`),
    forgetIf: placeholders(`delete from ${table} where key = ? and value = ? and ${live}`),
    renew: placeholders(
      `update ${table} set expires_at = ${now} + cast(? as bigint) where key = ? and value = ? and ${live}`,
    ),
    flush: placeholders(`delete from ${table} where substr(key, 1, length(cast(? as text))) = ?`),
    prune: `delete from ${table} where key in (select key from ${table} where ${expired} limit ${ROWS_PER_PRUNING} ${skipLocked})`,
    add: async (run, ...bindings) => (await run(add, bindings)).rowCount > 0,
    async increment(run, { key, by, ttl }) {
      const [row] = (await run<{ value: string; rest: number | null }>(increment, [key, String(by), ttl])).rows;
      return row && { value: Number(row.value), expiresIn: Number(row.rest ?? 0) };
    },
  };
}
