import type { BatchState, Ledger, RecordKind } from '../ledger.js';
import type { LedgerSteps } from './dialect.js';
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
  readonly #steps: LedgerSteps;
  readonly #table: string;
  readonly #claims: string;
  readonly #records: string;
  readonly #batches: string;
  readonly #members: string;

  /** Inside a transaction of `callers`, batches are read there, so that it sees those that it has started. */
  constructor(sql: SqlClient, table: string, callers: SqlClient = sql) {
    this.#sql = sql;
    this.#callers = callers;
    this.#steps = sql.dialect.ledgerSteps;
    this.#table = table;
    this.#claims = `"${table}_claims"`;
    this.#records = `"${table}_records"`;
    this.#batches = `"${table}_batches"`;
    this.#members = `"${table}_batch_jobs"`;
  }

  get schema(): Schema {
    const { ledgerSteps, batchRoutine } = this.#sql.dialect;
    const parts = [...ledgerSteps.schema(this.#table), ...(batchRoutine?.schema(this.#table) ?? [])];
    return { name: `${this.#table}_records`, parts };
  }

  claim(key: string, owner: string, ttl: number): Promise<boolean> {
    return this.#steps.claim(this.#sql, this.#table, key, owner, ttl);
  }

  async free(key: string, owner: string): Promise<void> {
    await this.#sql.run(`delete from ${this.#claims} where "key" = ? and owner = ?`, [key, owner]);
  }

  async ownerOf(key: string): Promise<string | undefined> {
    const statement = `select owner from ${this.#claims} where "key" = ? and expires_at > NOW`;
    return (await this.#sql.run<{ owner: string }>(statement, [key])).rows[0]?.owner;
  }

  async pruneClaims(): Promise<void> {
    while ((await this.#steps.pruneClaims(this.#sql, this.#table, CLAIMS_PER_PRUNING)) === CLAIMS_PER_PRUNING);
  }

  async putRecord(kind: RecordKind, id: string, text: string, time: number): Promise<boolean> {
    const bindings = [text, time, kind, id];
    if (
      (await this.#sql.run(`update ${this.#records} set body = ?, time = ? where kind = ? and id = ?`, bindings))
        .rowCount > 0
    )
      return false;
    const insert = `insert into ${this.#records} (body, time, kind, id) values (?, ?, ?, ?)`;
    return this.#steps.insertUnlessThere(this.#sql, insert, bindings);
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
      if (settings !== undefined) await this.#steps.startBatch(this.#sql, this.#table, id, settings);
      const added = await this.#steps.addToBatch(this.#sql, this.#table, id, jobIds);
      return this.#count(id, added, added, 0);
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

  #count(id: string, total: number, pending: number, failed: number): Promise<BatchState | undefined> {
    // MySQL assigns in order, and would give a later expression the new `pending`.
    const update = `update ${this.#batches} set finished_at = case when pending + ? = 0 then coalesce(finished_at, NOW) end,
      total = total + ?, pending = pending + ?, failed = failed + ? where id = ?`;
    const batch = { table: this.#table, id, columns: BATCH };
    return this.#steps.updateBatch(this.#sql, update, [pending, total, pending, failed, id], batch);
  }
}
