import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { createDatabase, dialects, has, uniqueName } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { jobThat, upTo } from '../support/jobs.js';

describe.each(dialects)('the database driver on %s', (dialect) => {
  const open = queuesOn(dialect);

  it('removes just the jobs that their holders acknowledge, in any order', async () => {
    const { queue } = await open();
    const driver = queue.connection()['~driver'];
    const queues = ['a', 'b'];
    const claim = (limit) => driver.exchange({ done: [], queues, limit });
    const places = upTo(12).map((_, place) => place);
    const picks = fc.oneof(fc.subarray(places), fc.shuffledSubarray(places));
    await fc.assert(
      fc.asyncProperty(picks, fc.subarray(places, { maxLength: 2 }), async (picked, stale) => {
        await driver.push(places.map((n) => ({ id: `${n}`, queue: n < 8 ? 'a' : 'b', body: '{}', delay: 0 })));
        const held = [...(await claim(5)), ...(await claim(7))];
        const done = picked.map((n) => (stale.includes(n) ? { ...held[n], token: 'lapsed' } : held[n]));
        await driver.exchange({ done, queues, limit: 0 });
        const gone = (await driver.renew(held)).map(({ id }) => Number(id));
        expect(gone).toEqual(places.filter((n) => picked.includes(n) && !stale.includes(n)));
        await driver.exchange({ done: held, queues, limit: 0 });
      }),
      { numRuns: 40 },
    );
  });
});

describe.runIf(has.postgres)('a worker on postgres', () => {
  const open = queuesOn('postgres');

  it('asks for fewer jobs while a full claim takes most of a lease to arrive', async () => {
    const { queue, work, logged } = await open({ lease: 1_000 });
    const driver = queue['~driver'];
    const exchange = driver.exchange.bind(driver);
    driver.exchange = async (asked) => {
      const claimed = await exchange(asked);
      return claimed.length > 2 ? sleep(650, claimed) : claimed;
    };
    const Job = jobThat();
    await queue.pushMany(Job.each(4));

    work({ concurrency: 4 });

    await expect.poll(() => Job.ran.toSorted()).toEqual(upTo(4));
    expect(logged.map(({ message }) => message).join()).toContain('Fewer are asked for');
  });
});

it.runIf(has.postgres)('stores a failure whose text the encoding of the database lacks', async () => {
  const [{ directUrl, drop }, name] = [await createDatabase('postgres'), uniqueName('latin')];
  const admin = new Database({ url: directUrl });
  await admin.raw(`create database ${name} encoding 'LATIN1' locale 'C' template template0`);
  const database = new Database({ url: Object.assign(new URL(directUrl), { pathname: name }).href });
  const queue = new QueueManager({ connections: { main: { driver: 'database' } }, database });
  onTestFinished(async () => {
    await queue.close().then(() => database.close());
    await admin.raw(`drop database ${name} with (force)`);
    await admin.close().then(drop);
  });
  await queue.install();
  await queue.push(new (jobThat(() => Promise.reject(new Error('5 € 😀')), { tries: 1 }))());

  await queue.worker().drain();

  expect(await queue.failed.list()).toMatchObject([{ error: { message: '5 € 😀' } }]);
});
