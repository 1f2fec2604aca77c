import { isKeelsonError } from '@keelson/contracts';
import type { LedgerSteps } from '../dialect.js';
import { LISTED_TEXT, listOf, tablePart } from './sql.js';

/** An insert that meets a row locks it, even to do nothing. So each first looks, without a lock, for what is there. */
export const ledgerSteps: LedgerSteps = {
  schema: (table) => [
    tablePart(
      `${table}_claims`,
      `\`key\` varchar(768) primary key, owner text not null, expires_at bigint not null,
      clashes bigint not null default 0, index (expires_at)`,
    ),
    tablePart(
      `${table}_records`,
      `kind varchar(32), id varchar(700), body longtext not null, time bigint not null,
      primary key (kind, id), index (kind, time, id)`,
    ),
    tablePart(
      `${table}_batches`,
      `id varchar(255) primary key, settings longtext not null, total integer not null, pending integer not null,
      failed integer not null, created_at bigint not null, cancelled_at bigint, finished_at bigint`,
    ),
    tablePart(
      `${table}_batch_jobs`,
      'batch_id varchar(255), job_id varchar(255), state varchar(16) not null, primary key (batch_id, job_id)',
    ),
  ],

  async claim(sql, table, key, owner, ttl) {
    const claims = `"${table}_claims"`;
    // An insert counts as one row, and so would an update that changed nothing. One that changes something counts as two.
    const insert = `insert into ${claims} ("key", owner, expires_at) values (?, ?, NOW + ?) on duplicate key update clashes = clashes + 1`;
    if ((await sql.run(insert, [key, owner, ttl])).rowCount === 1) return true;
    const takeOver = `update ${claims} set owner = ?, expires_at = NOW + ? where "key" = ? and (owner = ? or expires_at <= NOW)`;
    if ((await sql.run(takeOver, [owner, ttl, key, owner])).rowCount > 0) return true;
    // The row that was met may have been a lapsed one, and pruned since.
    const { rowCount } = await sql.run(`select 1 from ${claims} where "key" = ?`, [key]);
    return rowCount === 0 && ledgerSteps.claim(sql, table, key, owner, ttl);
  },

  async pruneClaims(sql, table, limit) {
    const expired = `select "key" from "${table}_claims" where expires_at <= NOW limit ${limit} for update skip locked`;
    const statement = `delete claim from (${expired}) expired straight_join "${table}_claims" claim force index (primary) on claim."key" = expired."key"`;
    return (await sql.run(statement)).rowCount;
  },

  insertUnlessThere: (sql, insert, bindings) =>
    sql.run(insert, bindings).then(
      () => true,
      (error) => (isKeelsonError(error, 'E_UNIQUE_VIOLATION') ? false : Promise.reject(error)),
    ),

  async startBatch(sql, table, id, settings) {
    if ((await sql.run(`select 1 from "${table}_batches" where id = ?`, [id])).rowCount > 0) return;
    await sql.run(
      `insert into "${table}_batches" (id, settings, total, pending, failed, created_at) values (?, ?, 0, 0, 0, NOW)
      on duplicate key update id = id`,
      [id, settings],
    );
  },

  // IGNORE also cuts long values short, which the ids that the queue makes are not.
  async addToBatch(sql, table, id, jobIds) {
    const { rowCount } = await sql.run(
      `insert ignore into "${table}_batch_jobs" (batch_id, job_id, state)
      select batch.id, listed.id, 'pending' from "${table}_batches" batch straight_join ${listOf({ id: LISTED_TEXT })}
      left join "${table}_batch_jobs" known on known.batch_id = batch.id and known.job_id = listed.id
      where batch.id = ? and known.job_id is null`,
      [JSON.stringify(jobIds.toSorted().map((jobId) => [jobId])), id],
    );
    return rowCount;
  },

  async updateBatch(sql, update, bindings, { table, id, columns }) {
    await sql.run(update, bindings);
    return (await sql.run(`select ${columns} from "${table}_batches" where id = ?`, [id])).rows[0];
  },
};
