import type { QueueTables } from '../drivers/database/queue-tables.js';
import type { Schema } from '../drivers/database/schema.js';
import type { SqlClient } from '../drivers/database/sql-client.js';
import { newId } from '../jobs/job-id.js';
import type { Delivery } from '../sending/delivery.js';

const TABLE = 'keelson_outbox';
const ROWS_PER_PAGE = 200;
/** A page ends with the row that takes it past this. */
const BYTES_PER_PAGE = 4_000_000;
/** Workers of format 1 relay by `relay_at`, and would misread today's rows. */
const NEVER = Number.MAX_SAFE_INTEGER;
/** The table is empty one moment and full of dead rows the next, so no plan for it is kept. */
const PLANNED_ANEW = { prepare: false };

export interface StoredRow {
  readonly id: string;
  readonly seq: number;
  readonly delivery: string;
  /** Milliseconds since it was written. */
  readonly age: number;
  /** How often the broker has failed it. */
  readonly relays: number;
  /** Milliseconds for which another process is relaying it, if that is above 0. */
  readonly heldFor: number;
  /** The same, for the pause after a refusal. */
  readonly refusedFor: number;
}

export interface StoredPage {
  readonly rows: readonly StoredRow[];
  /** Where it ended, if more rows may follow. */
  readonly end: number | undefined;
}

/** A row whose delivery has been left out if it is long. */
interface Glimpse extends Omit<StoredRow, 'delivery'> {
  readonly delivery: string | null;
  readonly bytes: number;
}

/** What has been committed, and has not reached the queue yet. */
export interface OutboxStats {
  /** Jobs. The cancellation of a batch counts as one. */
  readonly size: number;
  /** Milliseconds. Null where it is empty. */
  readonly oldestAge: number | null;
  /** Those of its jobs that the broker has refused, and one of the reasons. */
  readonly refused: number;
  readonly error: string | null;
}

/** One connection's rows of the outbox, in the order that they were written. */
export class OutboxTable {
  readonly #callers: SqlClient;
  readonly #sql: SqlClient;
  readonly #name: string;
  readonly #columns: string;

  constructor(tables: QueueTables, name: string) {
    this.#callers = tables.callers;
    this.#sql = tables.books;
    this.#name = name;
    this.#columns = `id, ${this.#sql.dialect.outboxOrder} as seq, NOW - created_at as age, relays,
      octet_length(delivery) as bytes, case when octet_length(delivery) <= ${BYTES_PER_PAGE / ROWS_PER_PAGE} then delivery end as delivery,
      coalesce(held_until, relay_at) - NOW as "heldFor", coalesce(refused_until, 0) - NOW as "refusedFor"`;
    tables.declare(this.#schema());
  }

  /** In the caller's transaction. It locks nothing that anyone else needs. */
  async add(delivery: Delivery): Promise<void> {
    await this.#callers.insert(
      `insert into ${TABLE} (id, connection, delivery, batch, sizes, created_at, relay_at, held_until) values (?, ?, ?, ?, ?, NOW, ${NEVER}, 0)`,
      [newId(), this.#name, JSON.stringify(delivery), delivery.batch?.id ?? null, sizesOf(delivery.jobs)],
    );
  }

  /** With `isLocked`, call it in a transaction: it waits for, and then shuts out, other relays. */
  page(after: number, isLocked = false): Promise<StoredPage> {
    return this.#page(after, isLocked);
  }

  async hasRows(after: number): Promise<boolean> {
    const statement = `select 1 from ${TABLE} where connection = ? and ${this.#sql.dialect.outboxOrder} > ? limit 1`;
    return (await this.#sql.run(statement, [this.#name, after], PLANNED_ANEW)).rowCount > 0;
  }

  /** The rows that have yet to change a batch. */
  async *ofBatch(id: string, isLocked = false): AsyncGenerator<StoredRow> {
    for (let after: number | undefined = 0; after !== undefined; ) {
      const { rows, end }: StoredPage = await this.#page(after, isLocked, id);
      yield* rows;
      after = end;
    }
  }

  async firstOfBatch(id: string): Promise<StoredRow | undefined> {
    for await (const row of this.ofBatch(id)) return row;
    return undefined;
  }

  /** The batches that have a row without jobs, as a cancellation is. */
  async endingBatches(): Promise<string[]> {
    const statement = `select distinct batch from ${TABLE} where connection = ? and batch is not null and sizes = '[]'`;
    return (await this.#sql.run<{ batch: string }>(statement, [this.#name], PLANNED_ANEW)).rows.map(
      ({ batch }) => batch,
    );
  }

  async hasJobsFor(batchId: string): Promise<boolean> {
    const statement = `select 1 from ${TABLE} where connection = ? and batch = ? and sizes <> '[]' limit 1`;
    return (await this.#sql.run(statement, [this.#name, batchId], PLANNED_ANEW)).rowCount > 0;
  }

  /** Leaves only jobs to push. Their delays still count from when the row was written. */
  async makePlain(id: string, jobs: Delivery['jobs']): Promise<void> {
    await this.#sql.run(`update ${TABLE} set delivery = ?, sizes = ?, batch = null where id = ?`, [
      JSON.stringify({ jobs }),
      sizesOf(jobs),
      id,
    ]);
  }

  hold(ids: readonly string[], milliseconds: number): Promise<void> {
    return this.#change(`held_until = NOW + ?, relay_at = ${NEVER}`, [milliseconds], ids);
  }

  async remove(ids: readonly string[]): Promise<void> {
    const { outboxRoutines } = this.#sql.dialect;
    if (outboxRoutines === undefined) await this.#change(undefined, [], ids);
    else if (ids.length > 0) await this.#sql.run(outboxRoutines.remove(TABLE), [ids]);
  }

  countFailure(id: string): Promise<void> {
    return this.#change('relays = relays + 1', [], [id]);
  }

  refuse(id: string, reason: string, milliseconds: number): Promise<void> {
    const changes = 'relays = relays + 1, refused_until = NOW + ?, error = ?';
    return this.#change(changes, [milliseconds, JSON.stringify(reason.slice(0, 1_000))], [id]);
  }

  /** By queue. What names none, as a row of format 1 does not, counts as one job of `fallback`. */
  async stats(fallback: string): Promise<Map<string, OutboxStats>> {
    const { rows } = await this.#sql.run<{
      sizes: string | null;
      count: number;
      refused: number;
      age: number;
      error: string | null;
    }>(
      `select sizes, count(*) as count, count(error) as refused, NOW - min(created_at) as age, max(error) as error
      from ${TABLE} where connection = ? group by sizes`,
      [this.#name],
      PLANNED_ANEW,
    );
    const byQueue = new Map<string, OutboxStats>();
    for (const { sizes, count, refused, age, error } of rows) {
      const named: [string, number][] = JSON.parse(sizes ?? '[]');
      for (const [queue, size] of named.length > 0 ? named : [[fallback, 1] as const]) {
        const stats = {
          size: size * count,
          oldestAge: Math.max(0, age),
          refused: size * refused,
          error: error && JSON.parse(error),
        };
        byQueue.set(queue, totalOf([stats, byQueue.get(queue) ?? totalOf([])]));
      }
    }
    return byQueue;
  }

  /** Long deliveries are fetched apart, and only those that fit, so that a backlog of them cannot fill the memory. */
  async #page(after: number, isLocked: boolean, batchId?: string): Promise<StoredPage> {
    const { eachText } = this.#sql.dialect;
    const found = await this.#glimpse(after, isLocked, batchId);
    const fitting: Glimpse[] = [];
    let room = BYTES_PER_PAGE;
    for (const row of found) {
      if (room <= 0) break;
      fitting.push(row);
      room -= row.bytes;
    }

    const ids = fitting.filter(({ delivery }) => delivery === null).map(({ id }) => id);
    const statement = `select id, delivery from ${TABLE} where id in (select value from ${eachText})`;
    const long =
      ids.length === 0 ? [] : (await this.#sql.run<StoredRow>(statement, [JSON.stringify(ids)], PLANNED_ANEW)).rows;
    const rows = fitting.flatMap((row) => {
      const delivery = row.delivery ?? long.find(({ id }) => id === row.id)?.delivery;
      // Another relay may have removed it since.
      return delivery === undefined ? [] : { ...row, delivery };
    });
    const isLast = fitting.length === found.length && found.length < ROWS_PER_PAGE;
    return { rows, end: isLast ? undefined : fitting.at(-1)?.seq };
  }

  async #glimpse(after: number, isLocked: boolean, batchId: string | undefined): Promise<Glimpse[]> {
    const { outboxRoutines, outboxSteps, outboxOrder, forUpdate } = this.#sql.dialect;
    const columns = this.#columns;
    if (outboxRoutines !== undefined && !isLocked && batchId === undefined) {
      const statement = `select ${columns} from ${outboxRoutines.page(TABLE)} order by ${outboxOrder}`;
      return (await this.#sql.run<Glimpse>(statement, [this.#name, after, ROWS_PER_PAGE])).rows;
    }
    const where = `connection = ? and ${outboxOrder} > ? ${batchId === undefined ? '' : 'and batch = ?'}`;
    const bindings = batchId === undefined ? [this.#name, after] : [this.#name, after, batchId];
    if (outboxSteps !== undefined && isLocked)
      return outboxSteps.lockFirst(this.#sql, TABLE, { columns, where, bindings, limit: ROWS_PER_PAGE });
    const statement = `select ${columns} from ${TABLE} where ${where} order by ${outboxOrder} limit ${ROWS_PER_PAGE} ${isLocked ? forUpdate : ''}`;
    return (await this.#sql.run<Glimpse>(statement, bindings, PLANNED_ANEW)).rows;
  }

  /** Without `changes`, it deletes the rows. */
  async #change(changes: string | undefined, bindings: readonly unknown[], ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const { eachText, outboxOrder, forUpdate, outboxSteps } = this.#sql.dialect;
    if (outboxSteps !== undefined) return outboxSteps.change(this.#sql, TABLE, ids, changes, bindings);
    const statement = changes === undefined ? `delete from ${TABLE}` : `update ${TABLE} set ${changes}`;
    // Rows are locked in one order, or two relays of the same rows could deadlock.
    const picked = `select id from ${TABLE} where id in (select value from ${eachText}) order by ${outboxOrder} ${forUpdate}`;
    await this.#sql.run(`${statement} where id in (${picked})`, [...bindings, JSON.stringify(ids)], PLANNED_ANEW);
  }

  #schema(): Schema {
    const { outboxSteps } = this.#sql.dialect;
    if (outboxSteps !== undefined) return { name: TABLE, parts: outboxSteps.schema(TABLE) };
    const added = { batch: 'text', sizes: 'text', held_until: 'bigint', refused_until: 'bigint', error: 'text' };
    const create = `create table ${TABLE} (
      id text primary key, connection text not null, delivery text not null,
      created_at bigint not null, relay_at bigint not null, relays integer not null default 0
    )`;
    return {
      name: TABLE,
      parts: [
        { part: { relation: TABLE }, create: [create] },
        ...Object.entries(added).map(([column, type]) => ({
          part: { relation: TABLE, column },
          create: [`alter table ${TABLE} add column ${column} ${type}`],
        })),
        ...this.#sql.dialect.outboxOrderSchema(TABLE),
        {
          part: { relation: `${TABLE}_batch` },
          create: [`create index ${TABLE}_batch on ${TABLE} (batch) where batch is not null`],
        },
        ...(this.#sql.dialect.outboxRoutines?.schema(TABLE) ?? []),
      ],
    };
  }
}

function sizesOf(jobs: Delivery['jobs']): string {
  const sizes = new Map<string, number>();
  for (const { queue } of jobs) sizes.set(queue, (sizes.get(queue) ?? 0) + 1);
  return JSON.stringify([...sizes]);
}

export function totalOf(all: readonly OutboxStats[]): OutboxStats {
  return all.reduce(
    (total, { size, oldestAge, refused, error }) => ({
      size: total.size + size,
      oldestAge: oldestAge === null ? total.oldestAge : Math.max(oldestAge, total.oldestAge ?? 0),
      refused: total.refused + refused,
      error: total.error ?? error,
    }),
    { size: 0, oldestAge: null, refused: 0, error: null },
  );
}
