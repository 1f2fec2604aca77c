import { sleep } from '@keelson/contracts/runtime';
import type { JobRow, QueueDialect } from './dialect.js';
import type { SqlClient } from './sql-client.js';
import { standardLedgerSteps } from './standard-ledger-steps.js';

/** Several times the pause of a process that waits for the writer. */
const HOLDERS_TURN = 100;

const IS_HELD = '(seq, token) in (select value ->> 0, value ->> 1 from json_each(?))';

const listOf = (held: readonly JobRow[]): string => JSON.stringify(held.map(({ seq, token }) => [seq, token]));

/** Its bindings are the queue, twice, whether interrupted jobs count, and the limit. */
const readyIn = (table: string): string =>
  `select seq, token, leased_until as "leasedUntil" from "${table}" where queue = ? and available_at <= NOW and leased_until <= NOW
    and not exists (select 1 from "${table}_records" where kind = 'pause' and id = ?) and (token is null or ?)
    order by available_at, seq limit ?`;

type Ready = { readonly seq: number; readonly token: string | null; readonly leasedUntil: number };

/**
 * A long transaction keeps living holders from renewing, so a lapsed lease proves nothing until the writer has been free
 * for a moment. This waits for that moment, and gives the time at which it ended.
 */
async function giveHoldersTheirTurn(sql: SqlClient): Promise<number> {
  await sql.transaction(() => undefined);
  await sleep(HOLDERS_TURN);
  return performance.now();
}

export const sqliteQueue: QueueDialect = {
  now: "cast(round(unixepoch('subsec') * 1000) as integer)",
  // There is one writer, so nobody else is changing a row.
  skipLocked: '',
  forUpdate: '',
  materialized: 'materialized',
  ledgerSteps: standardLedgerSteps,
  hasOneWriter: true,
  outboxOrder: 'rowid',
  eachText: 'json_each(?)',
  placeholder: () => '?',
  lockInstall: () => [],
  isLockTimeout: () => false,
  isBadData: (error) =>
    /^SQLITE_(TOOBIG|CONSTRAINT)/.test(String((error as { cause?: { code?: unknown } } | null)?.cause?.code)),

  find(part) {
    if ('routine' in part || part.column === undefined)
      return ['select 1 from sqlite_schema where name = ?', Object.values(part)];
    return ['select 1 from pragma_table_info(?) where name = ?', [part.relation, part.column]];
  },

  jobsSchema: (table) => [
    {
      part: { relation: table },
      create: [
        `create table "${table}" (
          seq integer primary key,
          queue text not null,
          available_at integer not null,
          id text not null,
          body text not null,
          attempts integer not null default 0,
          leased_until integer not null default 0,
          token text
        )`,
      ],
    },
    {
      part: { relation: `${table}_order` },
      create: [`create index "${table}_order" on "${table}" (queue, available_at, seq)`],
    },
  ],

  outboxOrderSchema: () => [],

  async push(sql, table, jobs) {
    // The clock is rounded down, so a delay gets a millisecond more in order never to end early.
    const rows = JSON.stringify(jobs.map(({ queue, delay, id, body }) => [queue, delay && delay + 1, id, body]));
    const values = 'value ->> 0, NOW + (value ->> 1), value ->> 2, value ->> 3';
    const inserting = sql.run(
      `insert into "${table}" (queue, available_at, id, body) select ${values} from json_each(?)`,
      [rows],
    );
    // A transaction keeps notifications for its commit, and may begin that as soon as the rows are in.
    if (!sql.database.inTransaction) await inserting;
    const queues = [...new Set(jobs.map((job) => job.queue))];
    await Promise.all([inserting, ...queues.map((queue) => sql.database.notify(table, queue))]);
  },

  async exchange(sql, table, { done, queues, limit, interrupted = limit, token, lease }) {
    const ready = async (queue: string, takesInterrupted: boolean, most: number): Promise<Ready[]> =>
      (await sql.run<Ready>(readyIn(table), [queue, queue, Number(takesInterrupted), most])).rows;
    // An idle worker only reads, and so never makes a writer wait.
    const first = (
      await Promise.all(queues.map((queue) => ready(queue, interrupted > 0, Math.min(limit, interrupted || 1))))
    ).flat();
    if (done.length === 0 && first.length === 0) return [];
    const turnEnd = first.some(({ leasedUntil }) => leasedUntil > 0) ? await giveHoldersTheirTurn(sql) : undefined;

    return sql.transaction(async () => {
      if (done.length > 0) await sql.run(`delete from "${table}" where ${IS_HELD}`, [listOf(done)]);
      // Where the writer was taken again meanwhile, the holders may still be waiting for it.
      const hadTheirTurn = turnEnd !== undefined && performance.now() - turnEnd < HOLDERS_TURN;
      const abandoned = first.filter((row) => row.token !== null && (row.leasedUntil === 0 || hadTheirTurn));
      const allowed = new Set(abandoned.slice(0, interrupted).map(({ seq }) => seq));
      let reserved: JobRow[] = [];
      for (const queue of queues) {
        const room = limit - reserved.length;
        if (room <= 0) break;
        const again =
          allowed.size === 0
            ? []
            : (await ready(queue, true, room)).filter((row) => row.token !== null && allowed.has(row.seq));
        const picked = [...again, ...(await ready(queue, false, room - again.length))];
        if (picked.length === 0) continue;
        const { rows } = await sql.run<JobRow>(
          `update "${table}" set attempts = attempts + 1, leased_until = NOW + ?, token = ? || iif(token is null, '', '!')
          where seq in (select value from json_each(?)) returning id, queue, body, attempts, available_at as at, seq, token`,
          [lease, token, JSON.stringify(picked.map(({ seq }) => seq))],
        );
        rows.sort((a, b) => a.at - b.at || a.seq - b.seq);
        reserved = reserved.concat(rows.map((row) => ({ ...row, wasInterrupted: row.token.endsWith('!') })));
      }
      return reserved;
    });
  },

  async renew(sql, table, held, lease) {
    const { rows } = await sql.run<JobRow>(
      `update "${table}" set leased_until = NOW + ? where ${IS_HELD} returning seq`,
      [lease, listOf(held)],
    );
    return rows.map(({ seq }) => seq);
  },
};
