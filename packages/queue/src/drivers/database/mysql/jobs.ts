import type { OutgoingJob } from '../../driver.js';
import type { JobRow, QueueDialect } from '../dialect.js';
import type { SqlClient } from '../sql-client.js';
import { joining, LISTED_TEXT, listOf, tablePart } from './sql.js';

const TEXT = 'longtext character set utf8mb4';

type Place = Pick<JobRow, 'queue' | 'at' | 'seq'> & { readonly token: string | null };

const PLACES = listOf({ queue: LISTED_TEXT, at: 'bigint', seq: 'bigint', token: LISTED_TEXT });
const listedIn = (table: string): string =>
  `${PLACES} ${joining(table, 'job', 'job.queue = listed.queue and job.available_at = listed.at and job.seq = listed.seq')}`;
const IS_HELD = 'job.token = listed.token';

/** Rows are locked in one order, or a renewal and an acknowledgement of the same jobs could deadlock. */
function placesOf(rows: readonly Place[]): string {
  return JSON.stringify(
    rows.toSorted((a, b) => a.seq - b.seq).map(({ queue, at, seq, token }) => [queue, at, seq, token]),
  );
}

/**
 * The table is stored in the order that jobs are taken, so a claim locks the rows that it takes and sorts nothing. At
 * READ COMMITTED it locks no gap either, and so holds up no push.
 */
export const jobSteps: Pick<QueueDialect, 'jobsSchema' | 'push' | 'exchange' | 'renew' | 'takeOut'> = {
  jobsSchema: (table) => [
    tablePart(
      table,
      `queue varchar(255) not null,
      available_at bigint not null,
      seq bigint not null auto_increment,
      id varchar(255) not null,
      body longtext not null,
      attempts integer not null default 0,
      leased_until bigint not null default 0,
      token varchar(255),
      primary key (queue, available_at, seq),
      index (seq)`,
    ),
  ],

  async push(sql, table, jobs) {
    const inserting = insert(sql, table, jobs);
    // A transaction keeps notifications for its commit, and may begin that as soon as the rows are in.
    if (!sql.database.inTransaction) await inserting;
    const queues = [...new Set(jobs.map((job) => job.queue))];
    await Promise.all([inserting, ...queues.map((queue) => sql.database.notify(table, queue))]);
  },

  exchange: (sql, table, { done, queues, limit, interrupted = limit, token, lease }) =>
    sql.transaction(async () => {
      // Only this can wait for another's lock, so it comes while none is held.
      if (done.length > 0) await sql.run(`delete job from ${listedIn(table)} where ${IS_HELD}`, [placesOf(done)]);
      const reserved: JobRow[] = [];
      for (const queue of queues) {
        if (reserved.length >= limit) break;
        const { rows } = await sql.run<Omit<JobRow, 'token'> & Place>(
          `select id, queue, body, attempts, available_at as at, seq, token from "${table}" force index (primary)
          where queue = ? and available_at <= NOW and leased_until <= NOW and (token is null or ?)
            and not exists (select 1 from "${table}_records" where kind = 'pause' and id = ?)
          order by available_at, seq limit ? for update skip locked`,
          [queue, Number(interrupted > 0), queue, limit - reserved.length],
        );
        let room = interrupted;
        for (const row of rows) {
          const wasInterrupted = row.token !== null;
          if (wasInterrupted && room-- <= 0) continue;
          reserved.push({
            ...row,
            attempts: row.attempts + 1,
            token: wasInterrupted ? `${token}!` : token,
            wasInterrupted,
          });
        }
      }
      if (reserved.length === 0) return reserved;
      const changes = 'job.attempts = job.attempts + 1, job.leased_until = NOW + ?, job.token = listed.token';
      await sql.run(`update ${listedIn(table)} set ${changes}`, [placesOf(reserved), lease]);
      return reserved;
    }),

  async renew(sql, table, held, lease) {
    const places = placesOf(held);
    const renewal = `update ${listedIn(table)} set job.leased_until = NOW + ? where ${IS_HELD}`;
    if ((await sql.run(renewal, [places, lease])).rowCount === held.length) return held.map(({ seq }) => seq);
    // A token never comes back, so a row that has it now had it then.
    const { rows } = await sql.run<JobRow>(`select job.seq from ${listedIn(table)} where ${IS_HELD}`, [places]);
    return rows.map(({ seq }) => seq);
  },

  async takeOut(sql, table, queue, limit) {
    const { rows } = await sql.run<JobRow>(
      `select id, queue, body, available_at as at, seq, token from "${table}" force index (primary)
      where queue = ? and leased_until <= NOW limit ? for update skip locked`,
      [queue, limit],
    );
    if (rows.length > 0) await sql.run(`delete job from ${listedIn(table)}`, [placesOf(rows)]);
    return rows;
  },
};

function insert(sql: SqlClient, table: string, jobs: readonly OutgoingJob[]): Promise<unknown> {
  // The clock is rounded down, so a delay gets a millisecond more in order never to end early.
  const rows = jobs.map(({ queue, delay, id, body }) => [queue, delay && delay + 1, id, body]);
  const start = `insert into "${table}" (queue, available_at, id, body)`;
  if (rows.length === 1) return sql.run(`${start} values (?, NOW + ?, ?, ?)`, rows[0]);
  const listed = listOf({ queue: TEXT, wait: 'bigint', id: TEXT, body: TEXT });
  return sql.run(`${start} select queue, NOW + wait, id, body from ${listed} order by place`, [JSON.stringify(rows)]);
}
