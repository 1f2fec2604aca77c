import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { mysqlFlavor } from '@test/support';
import { describe, expect, it } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { gate, jobThat } from '../support/jobs.js';

describe.runIf(mysqlFlavor)('the database driver on mysql', () => {
  const open = queuesOn('mysql');
  const jobs = (count, queue = 'a') =>
    Array.from({ length: count }, (_, n) => ({ id: `${n}`, queue, body: '{}', delay: 0 }));

  it('lets pushes and other claims past a claim that is still open', async () => {
    const { queue, db } = await open();
    const driver = queue.connection()['~driver'];
    const claim = async (limit) => (await driver.exchange({ done: [], queues: ['a'], limit })).map(({ id }) => id);
    await driver.push(jobs(4));
    const [claimed, finish] = [gate(), gate()];
    // A claim joins the transaction of any bookkeeping.
    const slow = db
      .bookkeeping({ name: 'slow', size: 1 })
      .transaction(() => claim(2).finally(() => Promise.all([claimed.open(), finish.opened])));
    await claimed.opened;
    await driver.push([{ ...jobs(1)[0], id: 'new' }]);
    expect(await claim(9)).toEqual(['2', '3', 'new']);
    finish.open();
    expect(await slow).toEqual(['0', '1']);
  });

  it('keeps apart the queues and keys that a collation takes for one', async () => {
    const { queue } = await open();
    const driver = queue.connection()['~driver'];
    const names = ['mail', 'MAIL', 'maíl', 'mail '];
    await driver.push(names.flatMap((name) => jobs(1, name)));
    for (const name of names) {
      expect(await driver.ledger.claim(name, `of ${name}`, 60_000)).toBe(true);
      expect(await driver.exchange({ done: [], queues: [name], limit: 9 })).toMatchObject([{ queue: name }]);
    }
    expect(await driver.ledger.claim('mail', 'OF MAIL', 60_000)).toBe(false);
  });

  it('refuses a name that its column would cut short, and pushes none', async () => {
    const { queue } = await open();
    const driver = queue.connection()['~driver'];
    await expect(driver.push([...jobs(1), ...jobs(1, 'a'.repeat(256))])).rejects.toThrow('too long');
    expect(await driver.queues()).toEqual([]);
  });

  it("installs its tables beside the caller's transaction, which it does not commit", async () => {
    const { db } = await open();
    await db.raw('create table notes (id int)');
    const queue = new QueueManager({ connections: { main: { driver: 'database', table: 'late' } }, database: db });
    const work = async () => {
      await db.raw('insert into notes values (1)');
      await queue.install();
      await queue.push(new (jobThat(() => {}))({}));
      throw new Error('undo');
    };
    await expect(db.transaction(work)).rejects.toThrow('undo');
    expect([await db.table('notes'), await queue.size()]).toEqual([[], 0]);
    await queue.close();
  });

  it('wakes a worker of the same process at once', async () => {
    const { queue, db, work } = await open({ poll: '1h' });
    const Job = jobThat(() => {});
    await queue.push(new Job({}));
    const worker = work();
    await worker.until('completed');
    await db.transaction(() => queue.push(new Job({})));
    await worker.until('completed', 'completed');
  });

  it('has eight workers run each job once, with no deadlock', async () => {
    const { queue, db, work, logged } = await open();
    const conflicts = [];
    db.onQuery(({ error }) => error && conflicts.push(error));
    const Job = jobThat(() => {});
    const pushSome = () => queue.pushMany(Array.from({ length: 100 }, () => new Job({})));
    await pushSome();
    const workers = Array.from({ length: 8 }, () => work({ concurrency: 10 }));
    await Promise.all(Array.from({ length: 9 }, () => db.transaction(pushSome)));
    await expect.poll(() => queue.size()).toBe(0);
    expect([workers.flatMap(({ outcomes }) => outcomes).length, conflicts, logged.filter(({ err }) => err)]).toEqual([
      1_000,
      [],
      [],
    ]);
  });

  it('is not where the sqs driver keeps its books, which says so', async () => {
    const database = new Database({ url: 'mysql://127.0.0.1/unused' });
    const connect = async () => new QueueManager({ connections: { main: { driver: 'sqs' } }, database }).install();
    await expect(connect()).rejects.toThrow('cannot keep its bookkeeping in MySQL');
  });
});
