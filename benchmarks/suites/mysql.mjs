// MySQL with its defaults: a model by key, and the queue beside its rate on PostgreSQL.
import { Database, Model, model } from '@keelson/model';
import { t } from '@keelson/serialize';
import { eq, sql } from 'drizzle-orm';
import { decimal, int, mysqlTable, text } from 'drizzle-orm/mysql-core';
import { drizzle } from 'drizzle-orm/mysql2';
import { createPool } from 'mysql2/promise';
import { compareCalls, inTurns, report } from '../support/compare.mjs';
import { closeAll, eachOf, keelson, workOff } from '../support/queue-peers.mjs';

const JOBS = 10_000;
const url = process.env.BENCH_MYSQL;
const db = new Database({ url });
Model.useDatabase(db);

class Track extends model(
  'tracks',
  { name: t.string(), milliseconds: t.int(), price: t.decimal(10, 2) },
  { timestamps: false },
) {}
await db.createTables([Track]);
await Track.createMany(
  Array.from({ length: 3500 }, (_, n) => ({ name: `Track ${n}`, milliseconds: n * 100, price: '0.99' })),
);

const pool = createPool(url);
const tracks = mysqlTable('tracks', { id: int().primaryKey(), name: text(), milliseconds: int(), price: decimal() });
const where = (id) => drizzled.select().from(tracks).where(eq(tracks.id, id));
const drizzled = drizzle(pool);
const byKey = where(sql.placeholder('id')).prepare();
const key = (i) => 1 + (i % 3500);
await compareCalls('Model by key, on MySQL', {
  Keelson: (i) => Track.find(key(i)),
  'Drizzle, prepared': async (i) => (await byKey.execute({ id: key(i) }))[0],
  Drizzle: async (i) => (await where(key(i)))[0],
});
await pool.end();

const deadlocks = async () =>
  (await db.raw("select `count` from information_schema.innodb_metrics where name = 'lock_deadlocks'")).rows[0].count;
const queues = { MySQL: await keelson('mysql'), PostgreSQL: await keelson('postgres') };
async function rate(queue) {
  await queue.tidy();
  await queue.pushMany(JOBS);
  return JOBS / (await workOff(queue, JOBS, 100));
}
report('Queue: 10,000 empty jobs, 100 at once', await inTurns(eachOf(queues, rate), 5));

// Each has its own connections, as a process would.
const eight = await Promise.all(Array.from({ length: 8 }, () => keelson('mysql')));
const start = (concurrency) => {
  const stops = eight.map((each) => each.start(concurrency));
  return () => Promise.all(stops.map((stop) => stop()));
};
report('Queue: the same on eight workers', await inTurns({ MySQL: () => rate({ ...queues.MySQL, start }) }, 3));
console.log(`  Deadlocks: ${await deadlocks()}`);
await closeAll({ ...queues, ...eight });
await db.close();
