// Writes a queue that was stopped in the middle of its work into a new folder. Run it in a checkout of that format:
// npx tsx test/formats/in-flight/write-samples.ts test/formats/in-flight/v1
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres, startRedis } from '@test/support';
import { dumpPostgres, dumpRedis, dumpSqlite } from '../dumps.js';
import { openWorks } from './works.js';

const folder = process.argv[2];
mkdirSync(folder);
const write = (name, text) => writeFileSync(join(folder, name), text);

/** Jobs for "early" are run now, and those for "held" are left reserved, as a worker that died leaves them. */
async function fill(url, connection) {
  const works = openWorks(url, { ...connection, lease: '1s' }, { isMended: false });
  const { queue, task, only } = works;
  await queue.install();

  await queue.push(task('released'), 'held');
  await (await queue.pop('held')).release();

  const half = await queue
    .batch([task('half: waiting')])
    .name('half')
    .allowFailures()
    .onFailure(task('half: failure'))
    .onFinish(task('half: finish'))
    .dispatch();
  await half.add(['half: done', 'bad of half'].map((text) => task(text, 'early')));
  await half.add([task('half: reserved', 'held')]);
  const cancelled = await queue
    .batch([task('cancelled: skipped')])
    .name('cancelled')
    .onSuccess(task('cancelled: success'))
    .onFinish(task('cancelled: finish'))
    .dispatch();
  await cancelled.cancel();
  await queue.chain([task('chain 1', 'early'), task('chain 2'), task('chain 3')]);
  await queue.push(task('bad alone'), 'early');
  await queue.worker().drain(['early']);

  await queue.push(task('reserved'), 'held');
  await queue.push(only('unique reserved'), 'held');
  for (let held = 0; held < 4; held++) await queue.pop('held');
  await queue.push(task('retrying'), 'slow');
  await (await queue.pop('slow')).release(1);
  await queue.later(1, task('due'));
  await queue.later('36500d', task('delayed'));
  return works;
}

const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);

const onSqlite = await fill('sqlite::memory:', { driver: 'database' });
write('sqlite.sql', await dumpSqlite(onSqlite.database));

const onPostgres = await fill(postgres.url, { driver: 'database' });
write('postgres.sql', dumpPostgres(postgres.url));

// Redis goes down before this transaction commits, so all that it asked for is left in the outbox.
const onRedis = await fill('sqlite::memory:', { driver: 'redis', url: redis.url, timeout: 200 });
await onRedis.database.transaction(async () => {
  const { queue, task, only } = onRedis;
  await queue.push(task('outbox: plain'));
  await queue.push(only('outbox: unique'));
  await queue
    .batch([task('outbox: batch')])
    .name('outbox')
    .onFinish(task('outbox: finish'))
    .dispatch();
  await queue.chain([task('outbox: chain 1'), task('outbox: chain 2')]);
  write('redis.jsonl', await dumpRedis(redis.url));
  await redis.destroy();
});
write('redis.sql', await dumpSqlite(onRedis.database));

await Promise.all([onSqlite, onPostgres, onRedis].map((works) => works.close()));
await postgres.destroy();
