import { type CacheDialect, type CacheSql, ROWS_PER_PRUNING } from './database-dialects.js';

const NOW = "(timestampdiff(microsecond, '1970-01-01', utc_timestamp(3)) div 1000)";
const EXPIRED = `expires_at <= ${NOW}`;
const LIVE = `(expires_at is null or expires_at > ${NOW})`;
const INTEGER = /^-?\d{1,16}$/;

/** MySQL and MariaDB. Keys and values are bytes, as every collation that both have takes some different texts for one. */
export const mysqlCache: CacheDialect = {
  joinsTransaction: false,
  installsInTransaction: false,
  find: (table) => [
    'select 1 from information_schema.tables where table_schema = database() and table_name = ?',
    [table],
  ],
  install: (table) => [
    `create table if not exists \`${table}\` (
      \`key\` varbinary(2048) primary key, value longblob not null, expires_at bigint, clashes bigint not null default 0,
      index \`${table}_expiry\` (expires_at)
    ) engine = InnoDB`,
  ],
  sql: (table) => statementsFor(`\`${table}\``),
};

function statementsFor(table: string): CacheSql {
  // The key is the table's one unique index, so the update meets no other row.
  const insert = `insert into ${table} (\`key\`, value, expires_at) values (?, ?, ${NOW} + ?) on duplicate key update`;
  const own = `where \`key\` = ?`;
  return {
    get: `select convert(value using utf8mb4) as value from ${table} ${own} and ${LIVE}`,
    put: `${insert} value = values(value), expires_at = values(expires_at)`,
    forget: `delete from ${table} ${own} and ${LIVE}`,
    forgetIf: `delete from ${table} ${own} and value = ? and ${LIVE}`,
    renew: `update ${table} set expires_at = ${NOW} + ? ${own} and value = ? and ${LIVE}`,
    flush: `delete from ${table} where left(\`key\`, length(?)) = ?`,
    // The derived table passes over locked rows, and is read before any is deleted.
    prune: `delete entry from (select \`key\` from ${table} where ${EXPIRED} limit ${ROWS_PER_PRUNING} for update skip locked) expired
      straight_join ${table} entry on entry.\`key\` = expired.\`key\``,

    async add(run, key, text, ttl) {
      // An insert counts as one row, and so would an update that changed nothing. One that changes something counts as two.
      if ((await run(`${insert} clashes = clashes + 1`, [key, text, ttl])).rowCount === 1) return true;
      const takeOver = `update ${table} set value = ?, expires_at = ${NOW} + ? ${own} and ${EXPIRED}`;
      return (await run(takeOver, [text, ttl, key])).rowCount > 0;
    },

    increment: (run, { key, by, ttl }, transaction) =>
      transaction(async () => {
        const restart = `value = if(${EXPIRED}, '0', value), expires_at = if(${EXPIRED}, values(expires_at), expires_at)`;
        await run(`${insert} ${restart}`, [key, '0', ttl]);
        const read = `select convert(left(value, 20) using utf8mb4) as text, expires_at - ${NOW} as rest from ${table} ${own}`;
        const [row] = (await run<{ text: string; rest: number | null }>(read, [key])).rows;
        const value = row !== undefined && INTEGER.test(row.text) ? Number(BigInt(row.text) + BigInt(by)) : Number.NaN;
        if (!Number.isSafeInteger(value)) return undefined;
        await run(`update ${table} set value = ? ${own}`, [String(value), key]);
        return { value, expiresIn: Math.max(0, Number(row?.rest ?? 0)) };
      }),
  };
}
