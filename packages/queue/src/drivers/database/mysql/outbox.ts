import type { OutboxSteps } from '../dialect.js';
import { joining, LISTED_TEXT, listOf, tablePart } from './sql.js';

const listedIn = (table: string): string =>
  `${listOf({ wanted: LISTED_TEXT })} ${joining(table, 'entry', 'entry.id = listed.wanted')}`;

/** All who lock several rows do so in this order. */
const idsOf = (ids: readonly string[]): string => JSON.stringify(ids.toSorted().map((id) => [id]));

/** A read that locks would wait for the rows of open transactions. So rows are found without a lock, and locked by key. */
export const outboxSteps: OutboxSteps = {
  schema: (table) => [
    tablePart(
      table,
      `id varchar(255) primary key, seq bigint not null auto_increment, connection varchar(255) not null,
      delivery longtext not null, created_at bigint not null, relay_at bigint not null, relays integer not null default 0,
      batch varchar(255), sizes longtext, held_until bigint, refused_until bigint, error text,
      index (seq), index (connection, seq), index (batch)`,
    ),
  ],

  async lockFirst<Row>(...[sql, table, { columns, where, bindings, limit }]: Parameters<OutboxSteps['lockFirst']>) {
    for (;;) {
      const found = await sql.run<{ id: string }>(
        `select id from ${table} where ${where} order by seq limit ${limit}`,
        bindings,
      );
      if (found.rowCount === 0) return [];
      // MySQL would try to lock the list too, and MariaDB cannot name the table.
      const locking = `select ${columns} from ${listedIn(table)} where ${where} for update /*!80000 of entry */`;
      const { rows } = await sql.run<Row & { seq: number }>(locking, [
        idsOf(found.rows.map(({ id }) => id)),
        ...bindings,
      ]);
      // Where another has taken some of a full page, more rows may follow.
      if (rows.length === limit || found.rowCount < limit) return rows.sort((a, b) => a.seq - b.seq);
    }
  },

  async change(sql, table, ids, changes, bindings) {
    const statement =
      changes === undefined ? `delete entry from ${listedIn(table)}` : `update ${listedIn(table)} set ${changes}`;
    await sql.run(statement, [idsOf(ids), ...bindings]);
  },
};
