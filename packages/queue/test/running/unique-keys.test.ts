import { setTimeout as sleep } from 'node:timers/promises';
import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn, rolledBack } from '../support/drivers.js';
import { fails, jobThat } from '../support/jobs.js';

const uniqueThat = (handle, options) =>
  class extends jobThat(handle, options) {
    uniqueKey() {
      return 'key';
    }
  };

describe.each(DRIVERS)('a unique job on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('stands for a later commit while it waits for its next attempt', async () => {
    const Unique = uniqueThat(fails, { backoff: '1h' });
    const { queue, db, work } = await open();
    await queue.push(new Unique());
    await work().until('retrying');

    expect(await db.transaction(() => queue.push(new Unique()))).toBeNull();

    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    expect(await queue.size()).toBe(1);
  });

  it('stands for no later commit once its tries are used up, although trouble has put its failure off', async () => {
    const Unique = uniqueThat(({ release }, n) => n === 1 && release(), { tries: 1 });
    const { queue, db, work } = await open();
    const { ledger } = queue.connection()['~driver'];
    const { claim } = ledger;
    let starts = 0;
    ledger.claim = (key, ...rest) =>
      key.endsWith(':started') && ++starts > 1 ? fails() : claim.call(ledger, key, ...rest);
    await queue.push(new Unique({ n: 1 }));
    const worker = work();
    await expect.poll(() => worker.outcomes.length).toBeGreaterThan(1);

    await db.transaction(() => queue.push(new Unique({ n: 2 })));
    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    ledger.claim = claim;

    await expect.poll(() => Unique.ran).toEqual([1, 2]);
  });

  it('stands for no commit once its deadline has passed', async () => {
    class Dated extends uniqueThat() {
      retryUntil() {
        return new Date(Date.now() + this.n);
      }
    }
    const { queue, db, work } = await open();
    await queue.push(new Dated({ n: 50 }));
    await sleep(200);

    await db.transaction(() => queue.push(new Dated({ n: 600_000 })));

    work({ concurrency: 1 });
    await expect.poll(() => Dated.ran).toEqual([600_000]);
  });

  it('starts although the last of its key was ended by a worker that frees only the key', async () => {
    const Unique = uniqueThat();
    const { queue, work } = await open();
    const id = await queue.push(new Unique({ n: 1 }));
    const raw = queue.connection()['~driver'];
    const [held] = await raw.exchange({ done: [], queues: ['default'], limit: 1 });
    const { key, ttl } = JSON.parse(held.body).unique;
    await raw.ledger.claim(`${key}:started`, id, ttl);
    await raw.ledger.free(key, id);
    await raw.exchange({ done: [held], queues: [], limit: 0 });

    await queue.push(new Unique({ n: 2 }));

    await work().until('completed');
    expect(Unique.ran).toEqual([2]);
  });
});

describe.runIf(has.redis)('a unique push of format 1 on redis', () => {
  const open = queuesOn('redis');

  it('is left to its own producer for as long as the row says', async () => {
    const Unique = uniqueThat();
    const { queue, db, work, config } = await open({ lease: '1s' }, { jobs: [Unique] });
    const body = JSON.stringify({ v: 1, name: 'test', data: { n: 1 }, unique: { key: 'unique:a', ttl: 60_000 } });
    const delivery = JSON.stringify({ jobs: [{ id: 'old', queue: 'default', body, delay: 0 }] });
    const [now, name] = [Date.now(), config.prefix];
    await db
      .table('keelson_outbox')
      .insert({ id: 'old', connection: name, delivery, created_at: now, relay_at: now + 600_000 });
    const worker = work();
    await db.transaction(() => queue.push(new Unique({ n: 2 })));
    await worker.until('completed');
    await sleep(300);
    expect(Unique.ran).toEqual([2]);

    await db.table('keelson_outbox').update({ relay_at: now });

    await expect.poll(() => Unique.ran).toEqual([2, 1]);
  });
});

describe('a ledger without ownerOf', () => {
  const open = queuesOn('memory');

  it('refuses no push for the sake of one that rolls back', async () => {
    class Unique extends jobThat() {
      uniqueKey() {
        return 'key';
      }
    }
    const { db, queue } = await open();
    const { ledger } = queue['~driver'];
    const { claim } = ledger;
    // This draws out the instant for which a key that is taken and freed is held.
    ledger.claim = (key, owner, ttl) => claim.call(ledger, key, owner, ttl + 1_000);
    ledger.free = () => new Promise((resolve) => setTimeout(resolve, 10));
    ledger.ownerOf = undefined;

    await rolledBack(db, () => queue.push(new Unique()));

    expect(await queue.push(new Unique())).not.toBeNull();
  });
});
