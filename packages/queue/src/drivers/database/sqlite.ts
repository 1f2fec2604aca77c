import type { JobRow, QueueDialect } from './dialect.js';

const IS_HELD = '(seq, token) in (select value ->> 0, value ->> 1 from json_each(?))';

const listOf = (held: readonly JobRow[]): string => JSON.stringify(held.map(({ seq, token }) => [seq, token]));

const readyIn = (table: string): string =>
  `select seq from "${table}" where queue = ? and available_at <= NOW and leased_until <= NOW
    and not exists (select 1 from "${table}_records" where kind = 'pause' and id = ?) order by available_at, seq limit ?`;

export const sqliteQueue: QueueDialect = {
  now: "cast(round(unixepoch('subsec') * 1000) as integer)",
  // There is one writer, so nobody else is changing a row.
  skipLocked: '',
  eachText: 'json_each(?)',
  placeholder: () => '?',
  lockInstall: async () => undefined,
  hasTable: async (sql, name) => (await sql.run('select 1 from sqlite_schema where name = ?', [name])).rowCount > 0,

  createJobs: (table) => [
    `create table if not exists "${table}" (
      seq integer primary key,
      queue text not null,
      available_at integer not null,
      id text not null,
      body text not null,
      attempts integer not null default 0,
      leased_until integer not null default 0,
      token text
    )`,
    `create index if not exists "${table}_order" on "${table}" (queue, available_at, seq)`,
  ],

  async push(sql, table, jobs) {
    // The clock is rounded down, so a delay gets a millisecond more in order never to end early.
    const rows = JSON.stringify(jobs.map(({ queue, delay, id, body }) => [queue, delay && delay + 1, id, body]));
    const values = 'value ->> 0, NOW + (value ->> 1), value ->> 2, value ->> 3';
    await sql.run(`insert into "${table}" (queue, available_at, id, body) select ${values} from json_each(?)`, [rows]);
    for (const queue of new Set(jobs.map((job) => job.queue))) await sql.database.notify(table, queue);
  },

  async exchange(sql, table, { done, queues, limit, token, lease }) {
    // An idle worker only reads, and so never makes a writer wait.
    const hasJob = async (queue: string): Promise<boolean> =>
      (await sql.run(readyIn(table), [queue, queue, 1])).rowCount > 0;
    if (done.length === 0 && !(await Promise.all(queues.map(hasJob))).includes(true)) return [];

    return sql.database.transaction(async () => {
      if (done.length > 0) await sql.run(`delete from "${table}" where ${IS_HELD}`, [listOf(done)]);
      let reserved: JobRow[] = [];
      for (const queue of queues) {
        if (reserved.length >= limit) break;
        const { rows } = await sql.run<JobRow>(
          `update "${table}" set attempts = attempts + 1, leased_until = NOW + ?, token = ? where seq in (${readyIn(table)})
          returning id, queue, body, attempts, available_at as at, seq, token`,
          [lease, token, queue, queue, limit - reserved.length],
        );
        reserved = reserved.concat(rows.sort((a, b) => a.at - b.at || a.seq - b.seq));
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
