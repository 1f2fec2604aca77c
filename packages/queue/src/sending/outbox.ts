import type { LoggerContract } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';
import type { SqlClient } from '../drivers/database/sql-client.js';
import type { OutgoingJob } from '../drivers/driver.js';
import { newId } from '../jobs/job-id.js';

const TABLE = 'keelson_outbox';
/** The longest that a commit waits for its relay. After that the relay goes on without it. */
const COMMIT_PATIENCE = 1_000;
const ROWS_PER_SWEEP = 20;
const LONGEST_KEEP = 60_000;

/** All that one push does. Handing it over twice does no harm to its batch. */
export interface Delivery {
  readonly jobs: readonly OutgoingJob[];
  /** The batch that counts these jobs. It has `settings` where this is its start. */
  readonly batch?: { readonly id: string; readonly settings?: string | undefined };
}

type Relay = (delivery: Delivery, id: string) => Promise<void>;

/** Keeps a push in the database until the broker has it, so that it happens if and only if its transaction commits. */
export class Outbox {
  readonly #sql: SqlClient;
  readonly #connection: string;
  readonly #lease: number;
  readonly #relay: Relay;
  readonly #logger: LoggerContract;
  readonly #relaying = new Set<Promise<void>>();
  #impatientUntil = 0;

  constructor(sql: SqlClient, connection: string, lease: number, relay: Relay, logger: LoggerContract) {
    this.#sql = sql;
    this.#connection = connection;
    this.#lease = lease;
    this.#relay = relay;
    this.#logger = logger;
  }

  install(): Promise<void> {
    return this.#sql.install(TABLE, [
      `create table if not exists ${TABLE} (
        id text primary key, connection text not null, delivery text not null,
        created_at bigint not null, relay_at bigint not null, relays integer not null default 0
      )`,
    ]);
  }

  /** Call inside a transaction. */
  async add(delivery: Delivery): Promise<void> {
    const id = newId();
    const addedAt = performance.now();
    const grace = Math.ceil(this.#lease / 2);
    const columns = 'id, connection, delivery, created_at, relay_at';
    await this.#sql.run(`insert into ${TABLE} (${columns}) values (?, ?, ?, NOW, NOW + ?)`, [
      id,
      this.#connection,
      JSON.stringify(delivery),
      grace,
    ]);

    this.#sql.database.afterCommit(async () => {
      const relaying = (async (): Promise<void> => {
        const age = performance.now() - addedAt;
        // After a long transaction the row is due at once, and a worker may have been quicker.
        if (age > grace / 4 || delivery.jobs.length > 1_000) {
          const { rowCount } = await this.#sql.run(
            `update ${TABLE} set relays = 1, relay_at = NOW + ? where id = ? and relays = 0`,
            [this.#lease, id],
          );
          if (rowCount === 0) return;
        }
        await this.#hand(id, delivery, age);
      })()
        .catch((err) => this.#logger.warn({ err }, 'A push stays in the outbox, for a worker to relay'))
        .finally(() => this.#relaying.delete(relaying));
      this.#relaying.add(relaying);
      // While the broker is down, a transaction with many pushes must not wait for each of them.
      if (performance.now() < this.#impatientUntil) return;
      await withDeadline(relaying, COMMIT_PATIENCE, () => new Error('late')).catch(() => {
        this.#impatientUntil = performance.now() + 5 * COMMIT_PATIENCE;
      });
    });
  }

  /** Relays what a crash or an outage left behind. One row that the broker refuses does not hold up the others. */
  async sweep(): Promise<void> {
    const due = `select id from ${TABLE} where connection = ? and relay_at <= NOW order by id limit ${ROWS_PER_SWEEP} ${this.#sql.dialect.skipLocked}`;
    while (
      (
        await this.#sql.run(`select 1 from ${TABLE} where connection = ? and relay_at <= NOW limit 1`, [
          this.#connection,
        ])
      ).rowCount > 0
    ) {
      const { rows } = await this.#sql.run<{ id: string; delivery: string; age: number }>(
        `update ${TABLE} set relays = relays + 1, relay_at = NOW + ? where id in (${due}) returning id, delivery, NOW - created_at as age`,
        [this.#lease, this.#connection],
      );
      const ordered = rows.sort((a, b) => (a.id < b.id ? -1 : 1));
      const results = await Promise.allSettled(
        ordered.map(async ({ id, delivery, age }) => this.#hand(id, JSON.parse(delivery), age)),
      );
      const failure = results.find((result) => result.status === 'rejected');
      if (failure !== undefined) throw failure.reason;
      if (rows.length === 0) return;
    }
  }

  /** Lets the relays that are under way end. */
  async settle(): Promise<void> {
    await Promise.all(this.#relaying);
  }

  async #keep(id: string): Promise<void> {
    await this.#sql
      .run(`update ${TABLE} set relay_at = NOW + ? where id = ?`, [this.#lease, id])
      .catch((err) => this.#logger.warn({ err }, 'A slow relay could not keep its row, and may be repeated'));
  }

  async #hand(id: string, delivery: Delivery, age: number): Promise<void> {
    // A delay counts from the push. The age is made a little smaller, so that rounding never starts a job early.
    const passed = Math.max(0, Math.floor(age) - 1);
    const jobs = delivery.jobs.map((job) => ({ ...job, delay: Math.max(0, job.delay - passed) }));
    // A long relay keeps its row, or a worker would take it for abandoned and send the same jobs again.
    const keeping = setInterval(() => void this.#keep(id), Math.min(this.#lease / 8, LONGEST_KEEP));
    try {
      await this.#relay({ ...delivery, jobs }, id);
    } finally {
      clearInterval(keeping);
    }
    await this.#sql.run(`delete from ${TABLE} where id = ?`, [id]);
  }
}
