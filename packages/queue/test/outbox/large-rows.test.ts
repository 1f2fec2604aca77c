import { job } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { askRedis, dialects, has, startRedis } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { QueueTables } from '../../src/drivers/database/queue-tables.js';
import { OutboxTable } from '../../src/outbox/outbox-table.js';
import { queuesOn } from '../support/drivers.js';
import { upTo } from '../support/jobs.js';
import { commitAndKeepRows } from '../support/outbox.js';

/** Jobs of 300 kB, of which three make a load. */
function largeJobs(count) {
  const ran = [];
  class Large extends job('large', { n: t.int(), text: t.string() }) {
    handle() {
      ran.push(this.n);
    }
  }
  return { ran, jobs: upTo(count).map((n) => new Large({ n, text: 'x'.repeat(300_000) })) };
}

describe.runIf(has.redis && has.redisBinary)('large jobs on redis', () => {
  const openOn = queuesOn('redis');

  async function open(services = {}) {
    const server = await startRedis();
    onTestFinished(() => server.destroy());
    const info = async (pattern) => Number(pattern.exec(await askRedis(server, ['info', 'all']))[1]);
    return { ...(await openOn({ url: server.url }, services)), server, info };
  }

  it.each([
    ['a push', {}, ({ queue }, jobs) => queue.pushMany(jobs)],
    ['a commit', {}, ({ queue, db }, jobs) => db.transaction(() => queue.pushMany(jobs))],
    ['a batch', {}, ({ queue }, jobs) => queue.batch(jobs).dispatch()],
    ['a batch without a database', { database: undefined }, ({ queue }, jobs) => queue.batch(jobs).dispatch()],
  ])('go a megabyte at a time in %s, once and in order', async (_, services, send) => {
    const { jobs, ran } = largeJobs(10);
    const opened = await open(services);

    await send(opened, jobs);

    await expect.poll(() => opened.queue.size()).toBe(10);
    expect(await opened.info(/cmdstat_rpush:calls=(\d+)/)).toBe(4);
    await opened.queue.worker({ concurrency: 1 }).drain();
    expect(ran).toEqual(upTo(10));
  });

  it('are not sent again by a relay that finds their receipts', async () => {
    const { queue, db, info } = await open();
    const relayAgain = await commitAndKeepRows(queue, db, () => queue.pushMany(largeJobs(10).jobs));
    const before = await info(/total_net_input_bytes:(\d+)/);

    await relayAgain();

    expect((await info(/total_net_input_bytes:(\d+)/)) - before).toBeLessThan(300_000);
    expect(await queue.size()).toBe(10);
  });

  it('are not sent again after a relay of format 1, which has one receipt for them all', async () => {
    const { queue, db, config } = await open();

    await db.transaction(async () => {
      await queue.pushMany(largeJobs(10).jobs);
      const [{ id }] = await db.table('keelson_outbox').select('id').where('connection', config.prefix);
      await queue.connection()['~driver'].ledger.claim(`relay:${id}:0`, 'old', 60_000);
    });

    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    expect(await queue.size()).toBe(0);
  });
});

describe.each(dialects)('large jobs on %s', (dialect) => {
  const open = queuesOn(dialect);

  it('are inserted a megabyte at a time', async () => {
    const { jobs, ran } = largeJobs(10);
    const { queue, db, config } = await open();
    const statements = [];
    db.onQuery(({ sql }) => statements.push(sql));

    await queue.pushMany(jobs);

    expect(statements.filter((sql) => new RegExp(`insert into .${config.table}. `).test(sql))).toHaveLength(4);
    await queue.worker({ concurrency: 1 }).drain();
    expect(ran).toEqual(upTo(10));
  });

  it('are read from the outbox a few megabytes at a time, whole and in order', async () => {
    const { db } = await open();
    const table = new OutboxTable(new QueueTables(db, 30_000), 'backlog');
    const deliveries = upTo(12).map((n) => ({
      jobs: [{ id: `${n}`, queue: 'default', body: 'é'.repeat(n % 2 === 0 ? 750_000 : 1), delay: 0 }],
      batch: { id: 'batch' },
    }));
    for (const delivery of deliveries) await table.add(delivery);

    const [sizes, ofBatch] = [[], []];
    for (let after = 0; after !== undefined; ) {
      const { rows, end } = await table.page(after);
      sizes.push(rows.length);
      after = end;
    }
    for await (const { delivery } of table.ofBatch('batch')) ofBatch.push(JSON.parse(delivery));

    expect(sizes).toEqual([5, 6, 1]);
    expect(ofBatch).toEqual(deliveries);
  });
});
