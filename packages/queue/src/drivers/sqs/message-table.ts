import { KeelsonError } from '@keelson/contracts';
import type { QueueTables } from '../database/queue-tables.js';
import type { SqlClient } from '../database/sql-client.js';
import { partsOf, type Reservation } from '../driver.js';
import { type JobState, messageSchema } from './message-schema.js';
import type { Received } from './sqs-message.js';

const DAY = 24 * 3_600_000;
/** Longer than SQS can keep a message. */
const OPEN_FOR = 15 * DAY;
/** How long a copy of a job that has ended is known for one. */
const DONE_FOR = DAY;
const ROWS_PER_INSERT = 50;
const ROWS_PER_CLEARING = 500;
const ROWS_PER_PRUNING = 5_000;
/** A plan that was made while the table was small would scan it. */
const PLANNED_ANEW = { prepare: false };

type Noted = Pick<Received, 'id' | 'queue' | 'body' | 'spent' | 'dueAt'> & Partial<Pick<Received, 'unrecorded'>>;
type OnRemoved = (jobs: readonly Pick<Reservation, 'id' | 'body'>[]) => Promise<void>;

/** A job's row, as its holder knows it. */
export interface Claim {
  readonly id: string;
  readonly attempts: number;
  readonly token: string;
}

export interface Standing {
  readonly id: string;
  readonly state: JobState;
  readonly attempts: number;
  readonly dueAt: number;
  /** Milliseconds, if above 0. */
  readonly leasedFor: number;
}

/** Each job's attempts and lease. SQS cannot keep them: it counts receipts that nobody got, and repeats messages. */
export class MessageTable {
  readonly #leases: SqlClient;
  readonly #books: SqlClient;
  readonly #table: string;
  readonly #place: string;
  readonly #lease: number;
  readonly #listed: string;
  /** Its bindings are `listsOf` some claims. Rows are locked in one order everywhere, so that none deadlock. */
  readonly #isHeld: string;

  /** `place` goes before each queue's name, since connections to different queues may share the table. */
  constructor(tables: QueueTables, name: string, place: string, lease: number) {
    if (tables.books.database.dialect === 'mysql') {
      throw new KeelsonError('E_QUEUE_CONFIG', 'The sqs driver cannot keep its bookkeeping in MySQL or MariaDB.', {
        hint: 'use the database or the redis driver, or a PostgreSQL database.',
      });
    }
    const { eachText, forUpdate } = tables.books.dialect;
    this.#leases = tables.leases;
    this.#books = tables.books;
    this.#table = `"${name}"`;
    this.#place = place;
    this.#lease = lease;
    this.#listed = `(select value from ${eachText})`;
    this.#isHeld = `id in (select id from ${this.#table}
      where id in ${this.#listed} and id || ' ' || token in ${this.#listed} order by id ${forUpdate})`;
    tables.declare(messageSchema(name));
  }

  /** Gives rows to those of the jobs that have none, with their bodies. */
  async note(jobs: readonly Noted[]): Promise<void> {
    for (const part of partsOf(distinct(jobs), ROWS_PER_INSERT)) {
      await this.#books.run(
        `insert into ${this.#table} (id, queue, state, attempts, due_at, body, expires_at)
        values ${valuesFor(part, '?, ?, ?, ?, ?, ?, NOW + ?')} on conflict do nothing`,
        part.flatMap(({ id, queue, spent, unrecorded = 0, dueAt, body }) => {
          const state: JobState = unrecorded > 0 ? 'taken' : 'ready';
          return [id, this.#place + queue, state, spent + unrecorded, dueAt, body, keptFor(dueAt)];
        }),
        PLANNED_ANEW,
      );
    }
  }

  /** Undoes `note` for jobs that were not sent after all. */
  async forget(ids: readonly string[]): Promise<void> {
    const statement = `delete from ${this.#table} where id in ${this.#listed} and state = 'ready' and attempts = 0 and token is null`;
    await this.#books.run(statement, [JSON.stringify(ids)], PLANNED_ANEW);
  }

  /** Takes those that are due, not running, and in the given state. A job without a row is ready. */
  async claim(messages: readonly Received[], from: 'ready' | 'taken', token: string): Promise<Claim[]> {
    if (messages.length === 0) return [];
    const jobs = distinct(messages);
    const marked = from === 'taken' ? `${token}!` : token;
    const { rows } = await this.#leases.run<Claim>(
      `insert into ${this.#table} as job (id, queue, attempts, token, state, leased_until, expires_at)
      values ${valuesFor(jobs, `?, ?, ?, ?, 'taken', NOW + ${this.#lease}, NOW + ${OPEN_FOR}`)} on conflict (id) do update
      set attempts = case when job.attempts < excluded.attempts then excluded.attempts else job.attempts + 1 end,
        token = excluded.token, state = 'taken', leased_until = excluded.leased_until, expires_at = excluded.expires_at
      where job.state = ? and job.leased_until <= NOW and job.due_at <= ? returning id, attempts, token`,
      [...jobs.flatMap(({ id, queue, spent }) => [id, this.#place + queue, spent + 1, marked]), from, Date.now()],
      PLANNED_ANEW,
    );
    return rows;
  }

  async standings(jobs: readonly { readonly id: string }[]): Promise<Map<string, Standing>> {
    if (jobs.length === 0) return new Map();
    const { rows } = await this.#leases.run<Standing>(
      `select id, state, attempts, due_at as "dueAt", leased_until - NOW as "leasedFor"
      from ${this.#table} where id in ${this.#listed}`,
      [JSON.stringify(jobs.map(({ id }) => id))],
      PLANNED_ANEW,
    );
    return new Map(rows.map((row) => [row.id, row]));
  }

  /** Gives the claims that still hold, as do `finish` and `release`. All three can be repeated. */
  renew<Held extends Claim>(claims: readonly Held[]): Promise<Held[]> {
    const changes = `leased_until = NOW + ${this.#lease}, expires_at = NOW + ${OPEN_FOR}`;
    return this.#change(claims, changes, [], "state = 'taken' and leased_until > 0");
  }

  finish<Held extends Claim>(claims: readonly Held[]): Promise<Held[]> {
    const changes = `state = 'done', leased_until = 0, body = null, expires_at = NOW + ${DONE_FOR}`;
    return this.#change(claims, changes, [], "(state = 'done' or leased_until > 0)");
  }

  release(claim: Claim, { spent, dueAt, body }: Noted, isInterrupted: boolean): Promise<Claim[]> {
    return this.#change(
      [claim],
      'state = ?, attempts = ?, leased_until = 0, due_at = ?, body = coalesce(?, body), expires_at = NOW + ?',
      [isInterrupted ? 'taken' : 'ready', spent, dueAt, dueAt > 0 ? body : null, keptFor(dueAt)],
      "state in ('taken', 'ready')",
    );
  }

  /** Undoes a claim whose answer was lost. */
  async giveBack(token: string, queues: readonly string[]): Promise<void> {
    await this.#books.run(
      `update ${this.#table} set attempts = attempts - 1, leased_until = 0, token = null,
        state = case when token = ? then 'ready' else 'taken' end
      where queue in ${this.#listed} and state <> 'done' and token in (?, ?) and leased_until > 0`,
      [token, JSON.stringify(queues.map((queue) => this.#place + queue)), token, `${token}!`],
      PLANNED_ANEW,
    );
  }

  /** Clears the jobs that have their bodies here, and are not running. */
  async clearNoted(queue: string, onRemoved: OnRemoved): Promise<void> {
    const picked = `select id, body from ${this.#table} where queue = ? and state <> 'done' and body is not null
      and leased_until <= NOW limit ${ROWS_PER_CLEARING} ${this.#books.dialect.skipLocked}`;
    const clearSome = async (): Promise<number> => {
      const { rows } = await this.#books.run<Received>(picked, [this.#place + queue], PLANNED_ANEW);
      await this.#clear(queue, rows, onRemoved);
      return rows.length;
    };
    while ((await this.#books.transaction(clearSome)) === ROWS_PER_CLEARING);
  }

  /** Clears those of the jobs that are not running. */
  clear(queue: string, messages: readonly Received[], onRemoved: OnRemoved): Promise<void> {
    return this.#books.transaction(() => this.#clear(queue, distinct(messages), onRemoved));
  }

  /** Says that the messages of cleared jobs have been deleted. */
  async dismiss(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.#books.run(
      `update ${this.#table} set state = 'done', expires_at = NOW + ${DONE_FOR} where id in ${this.#listed} and state = 'cleared'`,
      [JSON.stringify(ids)],
      PLANNED_ANEW,
    );
  }

  /** A job that was cleared over a day ago is left out, since its message may have gone unseen. */
  async counts(queue: string): Promise<{ delayed: number; reserved: number; cleared: number }> {
    const { rows } = await this.#books.run<{ delayed: number; reserved: number; cleared: number }>(
      `select count(*) filter (where state <> 'cleared' and due_at > ?) as delayed,
        count(*) filter (where leased_until > NOW) as reserved,
        count(*) filter (where state = 'cleared' and expires_at > NOW + ${OPEN_FOR - DAY}) as cleared
      from ${this.#table} where queue = ? and state <> 'done'`,
      [Date.now(), this.#place + queue],
      PLANNED_ANEW,
    );
    return rows[0] as (typeof rows)[number];
  }

  async prune(): Promise<void> {
    const expired = `select id from ${this.#table} where expires_at <= NOW limit ${ROWS_PER_PRUNING} ${this.#books.dialect.skipLocked}`;
    const statement = `delete from ${this.#table} where id in (${expired})`;
    while ((await this.#books.run(statement, [], PLANNED_ANEW)).rowCount === ROWS_PER_PRUNING);
  }

  async #clear(queue: string, jobs: readonly Received[], onRemoved: OnRemoved): Promise<void> {
    for (const part of partsOf(jobs, ROWS_PER_INSERT)) {
      const { rows } = await this.#books.run<{ id: string }>(
        `insert into ${this.#table} as job (id, queue, state, expires_at)
        values ${valuesFor(part, `?, ?, 'cleared', NOW + ${OPEN_FOR}`)} on conflict (id) do update
        set state = 'cleared', token = null, leased_until = 0, body = null, expires_at = excluded.expires_at
        where job.state in ('ready', 'taken') and job.leased_until <= NOW returning id`,
        part.flatMap(({ id }) => [id, this.#place + queue]),
        PLANNED_ANEW,
      );
      await onRemoved(part.filter(({ id }) => rows.some((row) => row.id === id)));
    }
  }

  async #change<Held extends Claim>(
    claims: readonly Held[],
    changes: string,
    bindings: readonly unknown[],
    condition: string,
  ): Promise<Held[]> {
    if (claims.length === 0) return [];
    const { rows } = await this.#leases.run<Claim>(
      `update ${this.#table} set ${changes} where ${this.#isHeld} and ${condition} returning id, token`,
      [...bindings, ...listsOf(claims)],
      PLANNED_ANEW,
    );
    const changed = new Set(rows.map(keyOf));
    return claims.filter((claim) => changed.has(keyOf(claim)));
  }
}

const keyOf = ({ id, token }: Claim): string => `${id} ${token}`;

const keptFor = (dueAt: number): number => Math.max(0, dueAt - Date.now()) + OPEN_FOR;

function listsOf(claims: readonly Claim[]): string[] {
  return [JSON.stringify(claims.map(({ id }) => id)), JSON.stringify(claims.map(keyOf))];
}

function valuesFor(rows: readonly unknown[], columns: string): string {
  return rows.map(() => `(${columns})`).join(', ');
}

/** One for each id, in the order that rows are locked in. */
function distinct<Job extends { readonly id: string }>(jobs: readonly Job[]): Job[] {
  return [...new Map(jobs.map((job) => [job.id, job])).values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}
