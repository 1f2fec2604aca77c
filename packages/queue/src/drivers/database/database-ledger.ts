import type { BatchState, Ledger, RecordKind } from '../ledger.js';
import type { Schema } from './schema.js';
import type { SqlClient } from './sql-client.js';

const CLAIMS_PER_PRUNING = 5_000;
/** Thrown to undo the counting of a batch's last jobs. */
const IS_LAST = Symbol('last');
const BATCH =
  'id, settings, total, pending, failed, created_at as "createdAt", cancelled_at as "cancelledAt", finished_at as "finishedAt"';

/** Bookkeeping in four tables, whose names start with the connection's. */
export class DatabaseLedger implements Ledger {
  readonly #sql: SqlClient;
  readonly #callers: SqlClient;
  readonly #table: string;
  readonly #claims: string;
  readonly #records: string;
  readonly #batches: string;
  readonly #members: string;

  /** Inside a transaction of `callers`, batches are read there, so that it sees those that it has started. */
  constructor(sql: SqlClient, table: string, callers: SqlClient = sql) {
    this.#sql = sql;
    this.#callers = callers;
    this.#table = table;
    this.#claims = `"${table}_claims"`;
    this.#records = `"${table}_records"`;
    this.#batches = `"${table}_batches"`;
    this.#members = `"${table}_batch_jobs"`;
  }

  get schema(): Schema {
    const part = (suffix: string, kind: string, definition: string): Schema['parts'][number] => ({
      part: { relation: `${this.#table}_${suffix}` },
      create: [`create ${kind} "${this.#table}_${suffix}" ${definition}`],
    });
    return {
      name: `${this.#table}_records`,
      parts: [
        part('claims', 'table', '(key text primary key, owner text not null, expires_at bigint not null)'),
        part('claims_expiry', 'index', `on ${this.#claims} (expires_at)`),
        part(
          'records',
          'table',
          '(kind text, id text, body text not null, time bigint not null, primary key (kind, id))',
        ),
        part('records_order', 'index', `on ${this.#records} (kind, time, id)`),
        part(
          'batches',
          'table',
          `(id text primary key, settings text not null, total integer not null, pending integer not null, failed integer not null,
            created_at bigint not null, cancelled_at bigint, finished_at bigint)`,
        ),
        part(
          'batch_jobs',
          'table',
          '(batch_id text, job_id text, state text not null, primary key (batch_id, job_id))',
        ),
        ...(this.#sql.dialect.batchRoutine?.schema(this.#table) ?? []),
      ],
    };
  }

  async claim(key: string, owner: string, ttl: number): Promise<boolean> {
    const table = this.#claims;
    const { rowCount } = await this.#sql.run(
      `insert into ${table} (key, owner, expires_at) values (?, ?, NOW + ?) on conflict (key) do update
      set owner = excluded.owner, expires_at = excluded.expires_at where ${table}.owner = excluded.owner or ${table}.expires_at <= NOW`,
      [key, owner, ttl],
    );
    return rowCount > 0;
  }

  async free(key: string, owner: string): Promise<void> {
    await this.#sql.run(`delete from ${this.#claims} where key = ? and owner = ?`, [key, owner]);
  }

  async ownerOf(key: string): Promise<string | undefined> {
    const statement = `select owner from ${this.#claims} where key = ? and expires_at > NOW`;
    return (await this.#sql.run<{ owner: string }>(statement, [key])).rows[0]?.owner;
  }

  async pruneClaims(): Promise<void> {
    const expired = `select key from ${this.#claims} where expires_at <= NOW limit ${CLAIMS_PER_PRUNING} ${this.#sql.dialect.skipLocked}`;
    const { rowCount } = await this.#sql.run(`delete from ${this.#claims} where key in (${expired})`);
    if (rowCount === CLAIMS_PER_PRUNING) await this.pruneClaims();
  }

  async putRecord(kind: RecordKind, id: string, text: string, time: number): Promise<boolean> {
    const bindings = [text, time, kind, id];
    if (
      (await this.#sql.run(`update ${this.#records} set body = ?, time = ? where kind = ? and id = ?`, bindings))
        .rowCount > 0
    )
      return false;
    return (
      (
        await this.#sql.run(
          `insert into ${this.#records} (body, time, kind, id) values (?, ?, ?, ?) on conflict do nothing`,
          bindings,
        )
      ).rowCount > 0
    );
  }

  async getRecord(kind: RecordKind, id: string): Promise<string | undefined> {
    return (
      await this.#sql.run<{ body: string }>(`select body from ${this.#records} where kind = ? and id = ?`, [kind, id])
    ).rows[0]?.body;
  }

  async listRecords(kind: RecordKind, limit: number, offset: number): Promise<string[]> {
    const statement = `select body from ${this.#records} where kind = ? order by time desc, id desc limit ? offset ?`;
    return (await this.#sql.run<{ body: string }>(statement, [kind, limit, offset])).rows.map(({ body }) => body);
  }

  async oldestRecords(kind: RecordKind, upTo: number, limit: number): Promise<string[]> {
    const statement = `select body from ${this.#records} where kind = ? and time <= ? order by time, id limit ?`;
    return (await this.#sql.run<{ body: string }>(statement, [kind, upTo, limit])).rows.map(({ body }) => body);
  }

  async countRecords(kind: RecordKind): Promise<number> {
    return (
      (await this.#sql.run<{ count: number }>(`select count(*) as count from ${this.#records} where kind = ?`, [kind]))
        .rows[0]?.count ?? 0
    );
  }

  async removeRecord(kind: RecordKind, id: string): Promise<boolean> {
    return (await this.#sql.run(`delete from ${this.#records} where kind = ? and id = ?`, [kind, id])).rowCount > 0;
  }

  async pruneRecords(kind: RecordKind, upTo: number): Promise<number> {
    return (await this.#sql.run(`delete from ${this.#records} where kind = ? and time <= ?`, [kind, upTo])).rowCount;
  }

  addToBatch(id: string, jobIds: readonly string[], settings: string | undefined): Promise<BatchState | undefined> {
    return this.#sql.transaction(async () => {
      if (settings !== undefined) {
        const columns = 'id, settings, total, pending, failed, created_at';
        await this.#sql.run(
          `insert into ${this.#batches} (${columns}) values (?, ?, 0, 0, 0, NOW) on conflict do nothing`,
          [id, settings],
        );
      }
      const { rowCount } = await this.#sql.run(
        `insert into ${this.#members} (batch_id, job_id, state) select batch.id, value, 'pending'
        from ${this.#batches} batch, ${this.#sql.dialect.eachText} where batch.id = ? on conflict do nothing`,
        [JSON.stringify(jobIds), id],
      );
      return this.#count(id, rowCount, rowCount, 0);
    });
  }

  settleInBatch(id: string, jobId: string, hasFailed: boolean, unlessLast = false): Promise<BatchState | undefined> {
    return this.#settle(id, [jobId], hasFailed, unlessLast);
  }

  async completeInBatch(id: string, jobIds: readonly string[], unlessLast: boolean): Promise<BatchState | undefined> {
    const { batchRoutine } = this.#sql.dialect;
    if (batchRoutine === undefined) return this.#settle(id, jobIds.toSorted(), false, unlessLast);
    const statement = `select ${BATCH} from ${batchRoutine.call(this.#table)}`;
    return (await this.#sql.run<BatchState>(statement, [id, jobIds, unlessLast])).rows[0];
  }

  async isDoneInBatch(id: string, jobId: string): Promise<boolean> {
    const statement = `select 1 from ${this.#members} where batch_id = ? and job_id = ? and state = 'done'`;
    return (await this.#sql.run(statement, [id, jobId])).rowCount > 0;
  }

  async cancelBatch(id: string): Promise<void> {
    await this.#sql.run(`update ${this.#batches} set cancelled_at = NOW where id = ? and cancelled_at is null`, [id]);
  }

  async findBatch(id: string): Promise<BatchState | undefined> {
    return (await this.#reader.run<BatchState>(`select ${BATCH} from ${this.#batches} where id = ?`, [id])).rows[0];
  }

  async listBatches(limit: number, offset: number): Promise<BatchState[]> {
    return (
      await this.#reader.run<BatchState>(`select ${BATCH} from ${this.#batches} order by id desc limit ? offset ?`, [
        limit,
        offset,
      ])
    ).rows;
  }

  deleteBatch(id: string): Promise<void> {
    return this.#sql.transaction(async () => {
      // In the order of those who count several jobs, or it could deadlock with them.
      const open = `select 1 from ${this.#members} where batch_id = ? and state <> 'done' order by job_id ${this.#sql.dialect.forUpdate}`;
      await this.#sql.run(`select count(*) from (${open}) as locked`, [id]);
      await this.#sql.run(`delete from ${this.#members} where batch_id = ?`, [id]);
      await this.#sql.run(`delete from ${this.#batches} where id = ?`, [id]);
    });
  }

  get #reader(): SqlClient {
    return this.#callers.database.inTransaction ? this.#callers : this.#sql;
  }

  async #settle(
    id: string,
    jobIds: readonly string[],
    hasFailed: boolean,
    unlessLast: boolean,
  ): Promise<BatchState | undefined> {
    const move = async (jobId: string, from: string): Promise<boolean> => {
      const statement = `update ${this.#members} set state = ? where batch_id = ? and job_id = ? and state = ?`;
      return (await this.#sql.run(statement, [hasFailed ? 'failed' : 'done', id, jobId, from])).rowCount > 0;
    };
    try {
      return await this.#sql.transaction(async () => {
        let [werePending, wereFailed] = [0, 0];
        for (const jobId of jobIds) {
          if (await move(jobId, 'pending')) werePending++;
          else if (!hasFailed && (await move(jobId, 'failed'))) wereFailed++;
        }
        if (werePending + wereFailed === 0) return this.findBatch(id);
        const state = await this.#count(id, 0, -werePending, hasFailed ? werePending : -wereFailed);
        if (unlessLast && werePending > 0 && state?.pending === 0) throw IS_LAST;
        return state;
      });
    } catch (error) {
      if (error !== IS_LAST) throw error;
      const state = await this.findBatch(id);
      // An addition may have been counted since.
      return state && state.pending > jobIds.length ? this.#settle(id, jobIds, hasFailed, true) : state;
    }
  }

  async #count(id: string, total: number, pending: number, failed: number): Promise<BatchState | undefined> {
    const { rows } = await this.#sql.run<BatchState>(
      `update ${this.#batches} set total = total + ?, pending = pending + ?, failed = failed + ?,
        finished_at = case when pending + ? = 0 then coalesce(finished_at, NOW) end
      where id = ? returning ${BATCH}`,
      [total, pending, failed, pending, id],
    );
    return rows[0];
  }
}
