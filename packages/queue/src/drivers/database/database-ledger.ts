import type { BatchState, Ledger, RecordKind } from '../ledger.js';
import type { SqlClient } from './sql-client.js';

const CLAIMS_PER_PRUNING = 100;
const BATCH =
  'id, settings, total, pending, failed, created_at as "createdAt", cancelled_at as "cancelledAt", finished_at as "finishedAt"';

/** Bookkeeping in four tables, whose names start with the connection's. */
export class DatabaseLedger implements Ledger {
  readonly #sql: SqlClient;
  readonly #table: string;
  readonly #claims: string;
  readonly #records: string;
  readonly #batches: string;
  readonly #members: string;
  #claimed = 0;

  constructor(sql: SqlClient, table: string) {
    this.#sql = sql;
    this.#table = table;
    this.#claims = `"${table}_claims"`;
    this.#records = `"${table}_records"`;
    this.#batches = `"${table}_batches"`;
    this.#members = `"${table}_batch_jobs"`;
  }

  install(): Promise<void> {
    return this.#sql.install(`${this.#table}_records`, [
      `create table if not exists ${this.#claims} (key text primary key, owner text not null, expires_at bigint not null)`,
      `create index if not exists "${this.#table}_claims_expiry" on ${this.#claims} (expires_at)`,
      `create table if not exists ${this.#records} (kind text, id text, body text not null, time bigint not null, primary key (kind, id))`,
      `create index if not exists "${this.#table}_records_order" on ${this.#records} (kind, time, id)`,
      `create table if not exists ${this.#batches} (
        id text primary key, settings text not null, total integer not null, pending integer not null, failed integer not null,
        created_at bigint not null, cancelled_at bigint, finished_at bigint
      )`,
      `create table if not exists ${this.#members} (batch_id text, job_id text, state text not null, primary key (batch_id, job_id))`,
    ]);
  }

  async claim(key: string, owner: string, ttl: number): Promise<boolean> {
    const table = this.#claims;
    if (++this.#claimed % CLAIMS_PER_PRUNING === 1) {
      await this.#sql.run(
        `delete from ${table} where key in (select key from ${table} where expires_at <= NOW limit 1000 ${this.#sql.dialect.skipLocked})`,
      );
    }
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
    return this.#sql.database.transaction(async () => {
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

  settleInBatch(id: string, jobId: string, hasFailed: boolean): Promise<BatchState | undefined> {
    const move = async (from: string): Promise<boolean> => {
      const statement = `update ${this.#members} set state = ? where batch_id = ? and job_id = ? and state = ?`;
      return (await this.#sql.run(statement, [hasFailed ? 'failed' : 'done', id, jobId, from])).rowCount > 0;
    };
    return this.#sql.database.transaction(async () => {
      if (await move('pending')) return this.#count(id, 0, -1, Number(hasFailed));
      return !hasFailed && (await move('failed')) ? this.#count(id, 0, 0, -1) : this.findBatch(id);
    });
  }

  async cancelBatch(id: string): Promise<void> {
    await this.#sql.run(`update ${this.#batches} set cancelled_at = NOW where id = ? and cancelled_at is null`, [id]);
  }

  async findBatch(id: string): Promise<BatchState | undefined> {
    return (await this.#sql.run<BatchState>(`select ${BATCH} from ${this.#batches} where id = ?`, [id])).rows[0];
  }

  async listBatches(limit: number, offset: number): Promise<BatchState[]> {
    return (
      await this.#sql.run<BatchState>(`select ${BATCH} from ${this.#batches} order by id desc limit ? offset ?`, [
        limit,
        offset,
      ])
    ).rows;
  }

  deleteBatch(id: string): Promise<void> {
    return this.#sql.database.transaction(async () => {
      await this.#sql.run(`delete from ${this.#members} where batch_id = ?`, [id]);
      await this.#sql.run(`delete from ${this.#batches} where id = ?`, [id]);
    });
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
