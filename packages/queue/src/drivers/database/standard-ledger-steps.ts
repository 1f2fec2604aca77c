import type { LedgerSteps } from './dialect.js';
import type { SchemaPart } from './schema.js';

export const standardLedgerSteps: LedgerSteps = {
  schema(table) {
    const part = (suffix: string, kind: string, definition: string): SchemaPart => ({
      part: { relation: `${table}_${suffix}` },
      create: [`create ${kind} "${table}_${suffix}" ${definition}`],
    });
    return [
      part('claims', 'table', '(key text primary key, owner text not null, expires_at bigint not null)'),
      part('claims_expiry', 'index', `on "${table}_claims" (expires_at)`),
      part(
        'records',
        'table',
        '(kind text, id text, body text not null, time bigint not null, primary key (kind, id))',
      ),
      part('records_order', 'index', `on "${table}_records" (kind, time, id)`),
      part(
        'batches',
        'table',
        `(id text primary key, settings text not null, total integer not null, pending integer not null, failed integer not null,
            created_at bigint not null, cancelled_at bigint, finished_at bigint)`,
      ),
      part('batch_jobs', 'table', '(batch_id text, job_id text, state text not null, primary key (batch_id, job_id))'),
    ];
  },

  async claim(sql, table, key, owner, ttl) {
    const claims = `"${table}_claims"`;
    const { rowCount } = await sql.run(
      `insert into ${claims} (key, owner, expires_at) values (?, ?, NOW + ?) on conflict (key) do update
      set owner = excluded.owner, expires_at = excluded.expires_at where ${claims}.owner = excluded.owner or ${claims}.expires_at <= NOW`,
      [key, owner, ttl],
    );
    return rowCount > 0;
  },

  async pruneClaims(sql, table, limit) {
    const expired = `select key from "${table}_claims" where expires_at <= NOW limit ${limit} ${sql.dialect.skipLocked}`;
    return (await sql.run(`delete from "${table}_claims" where key in (${expired})`)).rowCount;
  },

  insertUnlessThere: async (sql, insert, bindings) =>
    (await sql.run(`${insert} on conflict do nothing`, bindings)).rowCount > 0,

  startBatch: (sql, table, id, settings) =>
    sql.run(
      `insert into "${table}_batches" (id, settings, total, pending, failed, created_at) values (?, ?, 0, 0, 0, NOW) on conflict do nothing`,
      [id, settings],
    ),

  async addToBatch(sql, table, id, jobIds) {
    const { rowCount } = await sql.run(
      `insert into "${table}_batch_jobs" (batch_id, job_id, state) select batch.id, value, 'pending'
      from "${table}_batches" batch, ${sql.dialect.eachText} where batch.id = ? on conflict do nothing`,
      [JSON.stringify(jobIds), id],
    );
    return rowCount;
  },

  updateBatch: async (sql, update, bindings, { columns }) =>
    (await sql.run(`${update} returning ${columns}`, bindings)).rows[0],
};
