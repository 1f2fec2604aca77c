// Writes what today's code stores into a new folder: npx tsx test/formats/write-samples.ts test/formats/v2
// Samples that are committed are never written again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigCache, Database } from '@keelson/foundation';
import { startPostgres, startRedis } from '@test/support';
import { toEntry } from '../../packages/queue/src/drivers/sqs/sqs-message.js';
import { dumpPostgres, dumpRedis, dumpSqlite } from './dumps.js';
import { CENTURY, openShop } from './shop.js';

const folder = process.argv[2];
mkdirSync(folder);
const write = (name, text) => writeFileSync(join(folder, name), text);
const visits = {};

async function fill(name, shop) {
  const { queue, note, classes } = shop;
  await Promise.all([queue.install(), shop.migrator.migrate()]);
  await queue.push(note('failed'));
  const job = await queue.pop();
  await job.fail(Object.assign(new Error('no luck'), { stack: 'Error: no luck' }));
  await queue.push(note('typed', { at: new Date(1), big: 2n ** 64n }));
  await queue.later(CENTURY, note('delayed'));
  await queue.chain([note('chain 1'), note('chain 2')]);
  await queue
    .batch([note('batch')])
    .name('Import')
    .onFinish(note('batch finished'))
    .dispatch();
  await queue.push(new classes.Only());
  await queue.pause('paused');
  await shop.events.dispatch(new classes.Shipped({ id: 1 }));
  await shop.bus.dispatch(new classes.Refund({ id: 2 }));
  await shop.cache.put('a key', { text: 'é' }, CENTURY);
  await shop.cache.increment('count', 5);
  const cookie = (await shop.router.fetch(new Request('http://localhost/in'))).headers.get('set-cookie').split(';')[0];
  visits[name] = { cookie, url: shop.router.signedUrl('me', {}, { expiresIn: CENTURY }) };
}

const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
const inDatabase = { connection: { driver: 'database' }, store: { driver: 'database' } };

const sqlite = new Database({ url: 'sqlite::memory:' });
const onSqlite = openShop({ database: sqlite, ...inDatabase });
await fill('sqlite', onSqlite);
write('sqlite.sql', await dumpSqlite(sqlite));

const onPostgres = openShop({ database: new Database({ url: postgres.url }), ...inDatabase });
await fill('postgres', onPostgres);
write('postgres.sql', dumpPostgres(postgres.url));

// With Redis, the database holds the migrations and a push that waits in the outbox.
const beside = new Database({ url: 'sqlite::memory:' });
const onRedis = openShop({
  database: beside,
  connection: { driver: 'redis', url: redis.url, timeout: 200 },
  store: { driver: 'redis', url: redis.url },
});
await fill('redis', onRedis);
write('redis.jsonl', await dumpRedis(redis.url));
await redis.destroy();
await beside.transaction(() => onRedis.queue.push(onRedis.note('outbox')));
write('redis.sql', await dumpSqlite(beside));

write(
  'sqs.txt',
  toEntry({ id: 'sample', body: '{"v":1,"name":"note","data":{"text":"😀"}}', spent: 0, dueAt: 1 }, false).MessageBody,
);
write('visits.json', `${JSON.stringify(visits, null, 2)}\n`);
await new ConfigCache({ path: join(folder, 'config-cache.json') }).store({ app: { name: 'Shop' } });
await Promise.all([onSqlite, onPostgres, onRedis].map((shop) => shop.close()));
await postgres.destroy();
