import { askRedis, has, startRedis } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { fails, jobThat, sorted } from '../support/jobs.js';
import { commitAndDie, commitAndKeepRows, sweep } from '../support/outbox.js';

/** SQLite's transactions change a batch themselves. */
const RELAYED = DRIVERS.filter((driver) => driver !== 'memory' && driver !== 'sqlite');

describe.runIf(has.redis)('a second relay on redis, which is late', () => {
  const open = queuesOn('redis');
  const cleansUp = () => jobThat(({ batch }, n) => n === 9 && batch.delete());

  it.each([
    [0, 'has'],
    [1, 'has'],
    [0, 'lacks'],
    [1, 'lacks'],
  ])('brings no deleted batch of %i jobs back, where the ledger %s startBatch', async (size, kind) => {
    const Job = cleansUp();
    const { queue, db, logged } = await open();
    const driver = queue.connection()['~driver'];
    const { ledger } = driver;
    const member = (name) => (name === 'startBatch' ? undefined : ledger[name].bind(ledger));
    if (kind === 'lacks') driver.ledger = new Proxy(ledger, { get: (_, name) => member(name) });
    const start = () =>
      queue
        .batch(Job.each(size))
        .onFinish(new Job({ n: 9 }))
        .dispatch();
    const relayAgain = await commitAndKeepRows(queue, db, start);
    await queue.worker().drain();

    await relayAgain();

    expect([await queue.listBatches(), await queue.size(), Job.ran.length]).toEqual([[], 0, size + 1]);
    expect(logged.filter(({ message }) => /dropped/.test(message))).toEqual([]);
  });

  it('brings none back that ends after this relay has looked for the receipts', async () => {
    const Job = cleansUp();
    const { queue, db } = await open();
    const start = () =>
      queue
        .batch([new Job()])
        .onFinish(new Job({ n: 9 }))
        .dispatch();
    const relayAgain = await commitAndKeepRows(queue, db, start);
    await queue.worker().drain();
    queue.connection()['~driver'].ledger.ownerOf = async () => undefined;

    await relayAgain();

    expect(await queue.listBatches()).toEqual([]);
  });

  it('reports no addition as dropped that ran before its batch was deleted', async () => {
    const Job = cleansUp();
    const { queue, db, logged } = await open();
    const batch = await queue.batch([new Job()]).dispatch();
    const relayAgain = await commitAndKeepRows(queue, db, () => batch.add(new Job({ n: 9 })));
    await queue.worker().drain();

    await relayAgain();

    expect([await batch.fresh(), logged.filter(({ message }) => /dropped/.test(message))]).toEqual([null, []]);
  });
});

describe.each(DRIVERS)('a deleted batch on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('has no callback pushed again by a worker that counted its job before the deletion', async () => {
    const Job = jobThat((_, n) => n < 9 && fails(), { tries: 1 });
    const { queue } = await open();
    const batch = await queue
      .batch(Job.each(4))
      .allowFailures()
      .onFailure(new Job({ n: 9 }))
      .dispatch();
    const { ledger } = queue.connection()['~driver'];
    const settleInBatch = ledger.settleInBatch.bind(ledger);
    ledger.settleInBatch = async (...args) => {
      const state = await settleInBatch(...args);
      if (state?.failed === 2) await batch.delete();
      return state;
    };

    await queue.worker({ concurrency: 1 }).drain();

    expect(Job.ran.filter((n) => n === 9)).toEqual([9]);
  });

  it.runIf(RELAYED.includes(driver)).each([
    ['its last job ends', 1, () => undefined],
    ['its first job fails', 3, fails],
  ])('calls nothing back where the deletion is still in the outbox as %s', async (_, size, end) => {
    const Callback = jobThat(undefined, {}, 'callback');
    const { queue, db, work } = await open({ poll: '1m', lease: '10m' });
    const Job = jobThat(({ batch }) => commitAndDie(db, () => batch.delete()).then(end), { tries: 1 });
    await queue.batch(Job.each(size)).onFailure(new Callback()).onFinish(new Callback()).dispatch();

    const worker = work({ concurrency: 1 });
    await expect.poll(() => worker.outcomes.length).toBeGreaterThanOrEqual(size);
    await worker.stop();
    await sweep(queue);

    expect([Callback.ran, await queue.size(), await queue.listBatches()]).toEqual([[], 0, []]);
  });
});

describe('a batch whose start is refused', () => {
  /** Each makes starts fail, and gives what mends that. */
  const refusals = {
    async redis(open) {
      const server = await startRedis();
      onTestFinished(() => server.destroy());
      const allow = (...rules) => askRedis(server, ['acl', 'setuser', 'app', ...rules]);
      await allow('on', '>secret', '&*', '+@all');
      return { ...(await open({ url: `redis://app:secret@127.0.0.1:${server.port}` })), mend: () => allow('~*') };
    },
    async postgres(open) {
      const opened = await open();
      const alter = (change) => opened.db.execute(`alter table ${opened.config.table}_batches ${change}`);
      await alter('add constraint refusing check (false)');
      return { ...opened, mend: () => alter('drop constraint refusing') };
    },
  };

  describe.each(RELAYED.filter((driver) => (driver === 'redis' ? has.redisBinary : driver === 'postgres')))(
    'on %s',
    (driver) => {
      const open = queuesOn(driver);

      it('keeps its additions and its cancellation, which hold up no other job', async () => {
        const Job = jobThat();
        const { queue, db, mend } = await refusals[driver](open);
        const start = (n) => queue.batch([]).onSuccess(new Job({ n })).dispatch();
        const [added, cancelled] = await db.transaction(async () => {
          const batches = [await start(8), await start(9)];
          await batches[1].add(new Job({ n: 1 }));
          return batches;
        });
        await expect.poll(async () => (await queue.outbox()).refused).toBeGreaterThanOrEqual(2);
        await mend();

        await db.transaction(async () => {
          await added.add(new Job({ n: 2 }));
          await cancelled.cancel();
          await queue.push(new Job({ n: 3 }));
        });
        await expect.poll(() => queue.size()).toBe(1);
        expect(await queue.outbox()).toMatchObject({ size: 5 });
        await db.table('keelson_outbox').update({ refused_until: 0 });
        await sweep(queue);
        await queue.worker().drain();

        expect([sorted(Job.ran), await cancelled.fresh()]).toMatchObject([
          [2, 3, 8],
          { cancelledAt: expect.any(Date) },
        ]);
      });
    },
  );
});
