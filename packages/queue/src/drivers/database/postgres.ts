import type { OutgoingJob } from '../driver.js';
import type { Clock, JobRow, QueueDialect } from './dialect.js';
import { BY_INDEX, batchRoutine, outboxRoutines } from './postgres-routines.js';
import type { SchemaPart } from './schema.js';
import type { SqlClient } from './sql-client.js';
import { standardLedgerSteps } from './standard-ledger-steps.js';

const NOW = 'floor(extract(epoch from statement_timestamp()) * 1000)::bigint';

const columnsOf = (held: readonly JobRow[]): unknown[] => [
  held.map(({ queue }) => queue),
  held.map(({ at }) => at),
  held.map(({ seq }) => seq),
  held.map(({ token }) => token),
];

/** Jobs that were pushed and claimed together are neighbours in the index, so one search finds such a run. */
function runsOf(held: readonly JobRow[]): unknown[] {
  const firsts: JobRow[] = [];
  const lasts: number[] = [];
  for (const row of held) {
    const first = firsts.at(-1);
    const isAlike = first?.queue === row.queue && first.at === row.at && first.token === row.token;
    if (isAlike && lasts.at(-1) === row.seq - 1) lasts.pop();
    else firsts.push(row);
    lasts.push(row.seq);
  }
  return [...columnsOf(firsts), lasts];
}

const HELD = 'unnest(queues, ats, seqs, tokens) as held(queue, at, seq, token)';
const IS_HELD = '(job.queue, job.available_at, job.seq) = (held.queue, held.at, held.seq) and job.token = held.token';
const HELD_ARGUMENTS = 'queues text[], ats bigint[], seqs bigint[], tokens text[]';

const sqlState = (error: unknown): string => String((error as { cause?: { code?: unknown } } | null)?.cause?.code);

/** How the functions learn the time. The process's comes as one more argument, to functions with other names. */
const CLOCKS = {
  server: { suffix: '', parameter: '', argument: '', now: NOW },
  process: { suffix: '_at', parameter: ', given bigint', argument: ', NOW', now: 'given' },
};

const passing = (clock: Clock): typeof CLOCKS.server => CLOCKS[clock === 'server' ? 'server' : 'process'];

/**
 * The table's one index is its key, in the order that jobs are taken. A claim or a renewal changes no indexed column,
 * and each page keeps room for a second version of all its rows, so neither writes an index entry. A claim passes over
 * only the jobs that are running, however many wait.
 */
function jobsSchema(table: string, clock: Clock): SchemaPart[] {
  const { suffix, parameter, now } = passing(clock);
  const jobs = `create table "${table}" (
      queue text collate "C" not null,
      available_at bigint not null,
      seq bigint generated always as identity,
      id text not null,
      body text not null,
      attempts integer not null default 0,
      leased_until bigint not null default 0,
      token text,
      primary key (queue, available_at, seq)
    ) with (fillfactor = 45, autovacuum_vacuum_scale_factor = 0.01)`;
  const exchange = `create function "${table}_exchange_2${suffix}"(${HELD_ARGUMENTS}, lasts bigint[], wanted text[], room integer, interrupted integer, holder text, lease bigint, is_alone boolean${parameter})
    returns setof "${table}" language plpgsql ${BY_INDEX} as $$
    declare
      name text;
      taken integer;
      clock bigint := ${now};
    begin
      if is_alone then perform set_config('synchronous_commit', 'off', true); end if;
      if cardinality(seqs) > 0 then
        delete from "${table}" job using unnest(queues, ats, seqs, tokens, lasts) as run(queue, at, first, token, last)
        where (job.queue, job.available_at, job.token) = (run.queue, run.at, run.token) and job.seq between run.first and run.last;
      end if;
      foreach name in array wanted loop
        exit when room <= 0;
        continue when exists (select from "${table}_records" where kind = 'pause' and id = name);
        return query with claimed as (
          update "${table}" job set attempts = job.attempts + 1, leased_until = clock + lease,
            token = case when job.token is null then holder else holder || '!' end
          where job.ctid = any(array(
            select place from (
              select place, token, count(token) over (rows unbounded preceding) as nth from (
                select ctid as place, token from "${table}"
                where queue = name and available_at <= clock and leased_until <= clock and (token is null or interrupted > 0)
                order by available_at, seq limit room for update skip locked
              ) ready
            ) counted where token is null or nth <= interrupted
          ))
          returning job.*
        ) select * from claimed order by available_at, seq;
        get diagnostics taken = row_count;
        room := room - taken;
      end loop;
    end $$`;
  const renew = `create function "${table}_renew_1${suffix}"(${HELD_ARGUMENTS}, lease bigint${parameter}) returns setof bigint language sql ${BY_INDEX} as $$
      update "${table}" job set leased_until = ${now} + lease from ${HELD} where ${IS_HELD} returning job.seq
    $$`;
  return [
    { part: { relation: table }, create: [jobs] },
    { part: { routine: `${table}_exchange_2${suffix}` }, create: [exchange] },
    { part: { routine: `${table}_renew_1${suffix}` }, create: [renew] },
  ];
}

/** The clock is rounded down, so a delay gets a millisecond more in order never to end early. */
const roundedUp = (delay: number): number => delay && delay + 1;

function pushMany(sql: SqlClient, table: string, jobs: readonly OutgoingJob[], isQuiet: boolean): Promise<unknown> {
  return sql.run(
    `with pushed as (
        insert into "${table}" (queue, available_at, id, body)
        select queue, NOW + delay, id, body from unnest(?::text[], ?::bigint[], ?::text[], ?::text[]) as job(queue, delay, id, body)
      ) select pg_notify('${table}', queue) from unnest(?::text[]) as queue`,
    [
      jobs.map(({ queue }) => queue),
      jobs.map(({ delay }) => roundedUp(delay)),
      jobs.map(({ id }) => id),
      jobs.map(({ body }) => body),
      isQuiet ? [] : [...new Set(jobs.map(({ queue }) => queue))],
    ],
  );
}

export const postgresQueue = (clock: Clock): QueueDialect => ({
  now: NOW,
  skipLocked: 'for update skip locked',
  forUpdate: 'for update',
  materialized: 'materialized',
  ledgerSteps: standardLedgerSteps,
  hasOneWriter: false,
  notifyingLocks: true,
  outboxOrder: 'seq',
  eachText: 'json_array_elements_text(?::json) as listed(value)',
  batchRoutine,
  outboxRoutines,
  placeholder: (position) => `$${position}`,
  lockInstall: (patience) => [
    `set local lock_timeout = ${patience}`,
    "select pg_advisory_xact_lock(hashtext('keelson:queue:install'))",
  ],
  isLockTimeout: (error) => sqlState(error) === '55P03',
  isBadData: (error) => /^(22|23|54)/.test(sqlState(error)),

  // The catalogs are read, since a name look-up may go by what the session knew before it waited for the lock.
  find(part) {
    const relation = 'select oid from pg_class where relname = $1 and pg_table_is_visible(oid)';
    if ('routine' in part)
      return ['select from pg_proc where proname = $1 and pg_function_is_visible(oid)', [part.routine]];
    if (part.column === undefined) return [relation, [part.relation]];
    return [`select from pg_attribute where attrelid in (${relation}) and attname = $2`, [part.relation, part.column]];
  },

  jobsSchema: (table) => jobsSchema(table, clock),

  outboxOrderSchema: (table) => [
    {
      part: { relation: table, column: 'seq' },
      create: [
        `alter table ${table} add column seq bigint generated by default as identity, set (autovacuum_vacuum_scale_factor = 0.01)`,
        `update ${table} set seq = place from (select id, row_number() over (order by id) as place from ${table}) ranked where ranked.id = ${table}.id`,
      ],
    },
    { part: { relation: `${table}_order` }, create: [`create index ${table}_order on ${table} (connection, seq)`] },
  ],

  push(sql, table, jobs, isQuiet = false) {
    if (jobs.length > 1) return pushMany(sql, table, jobs, isQuiet);
    const [{ queue, delay, id, body }] = jobs as [OutgoingJob];
    const insert = `insert into "${table}" (queue, available_at, id, body) values (?, NOW + ?, ?, ?)`;
    return sql.insert(isQuiet ? insert : `${insert} returning pg_notify('${table}', queue)`, [
      queue,
      roundedUp(delay),
      id,
      body,
    ]);
  },

  async exchange(sql, table, { done, queues, limit, interrupted = limit, token, lease }) {
    const { suffix, argument } = passing(clock);
    const statement = `select id, queue, body, attempts, available_at as at, seq, token, token like '%!' as "wasInterrupted"
      from "${table}_exchange_2${suffix}"(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?${argument})`;
    // It need not wait for the disk: a crash that undoes a claim or an acknowledgement repeats a job, and loses none.
    // A caller's own transaction must stay durable.
    const isAlone = !sql.database.inTransaction;
    return (await sql.run<JobRow>(statement, [...runsOf(done), queues, limit, interrupted, token, lease, isAlone]))
      .rows;
  },

  async renew(sql, table, held, lease) {
    const { suffix, argument } = passing(clock);
    const statement = `select seq from "${table}_renew_1${suffix}"(?, ?, ?, ?, ?${argument}) as seq`;
    // Rows are locked in one order, or two renewals of the same jobs could deadlock.
    const inOrder = held.toSorted((a, b) => a.seq - b.seq);
    const { rows } = await sql.run<{ seq: number }>(statement, [...columnsOf(inOrder), lease]);
    return rows.map(({ seq }) => seq);
  },
});
