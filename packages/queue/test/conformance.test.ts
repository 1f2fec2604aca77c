import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { job, rateLimited, UnrecoverableError, withoutOverlapping } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn, rolledBack } from './support/drivers.js';
import { fails, gate, jobThat } from './support/jobs.js';

const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
const upTo = (count) => Array.from({ length: count }, (_, n) => n);

describe.each([...DRIVERS, ...(has.redisBinary ? ['cluster'] : [])])('the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('gives a payload back as it went in', async () => {
    const got = [];
    class Typed extends job('typed', {
      at: t.dateTime(),
      big: t.bigint(),
      exact: t.number(),
      text: t.string().hidden(),
    }) {
      handle() {
        got.push(this);
      }
    }
    const { queue, work } = await open();
    const pushed = new Typed({
      at: new Date(1),
      big: 2n ** 70n,
      exact: 0.1 + 0.2,
      text: '\0 \ufffe\uffff \ud800 😀 "\\',
    });
    await expect(queue.push(new Typed({ ...pushed, big: 1 }))).rejects.toMatchObject({ code: 'E_VALIDATION' });
    await expect(queue.push(new Typed({ ...pushed, text: 'é'.repeat(2 ** 19) }))).rejects.toMatchObject({
      code: 'E_JOB_TOO_LARGE',
    });
    await queue.push(pushed);
    await work().until('completed');
    expect([got, await queue.size()]).toStrictEqual([[pushed], 0]);
  });

  it('runs each job once among several workers', async () => {
    const Job = jobThat(() => sleep(1));
    const { queue, work } = await open();
    for (const concurrency of [1, 7, 20]) work({ concurrency });
    expect(new Set(await queue.pushMany(Job.each(300))).size).toBe(300);
    await expect.poll(() => queue.size()).toBe(0);
    expect(sorted(Job.ran)).toEqual(upTo(300));
  });

  // A standard SQS queue promises no order. Its FIFO queues have a test of their own.
  it.skipIf(driver === 'sqs')('starts jobs by the priority of their queue, and then in order', async () => {
    const Job = jobThat();
    const { queue } = await open();
    await queue.pushMany(Job.each(20).slice(10), 'low');
    for (const each of Job.each(10)) await queue.push(each, 'high');
    await queue.worker({ concurrency: 3 }).drain(['high', 'low']);
    expect(Job.ran).toEqual(upTo(20));
  });

  it('never starts a delayed job early, be it by 40 days', async () => {
    const startedAt = [];
    const Job = jobThat(() => startedAt.push(Date.now()));
    const { queue, work } = await open();
    const dueAt = Date.now() + 300;
    await queue.later('40d', new Job({ n: 1 }));
    await queue.later(new Date(dueAt), new Job({ n: 2 }));
    await work().until('completed');
    expect([Job.ran, startedAt[0] >= dueAt]).toEqual([[2], true]);
    expect(await queue.stats()).toMatchObject([{ queue: 'default', waiting: 0, delayed: 1, reserved: 0 }]);
  });

  it('retries, keeps the last failure, and runs it again on request', async () => {
    const Job = jobThat(
      ({ attempts }) => (Job.ran.length <= 2 ? Promise.reject(new Error(`\0 attempt ${attempts}`)) : undefined),
      { tries: 2 },
    );
    const { queue, work } = await open();
    const id = await queue.push(new Job({ n: 7 }));
    const worker = work();
    await worker.until('retrying', 'failed');
    expect([await queue.failed.list(), Job.failures]).toMatchObject([
      [{ id, name: 'test', attempts: 2, payload: { n: 7 }, error: { message: '\0 attempt 2' } }],
      ['\0 attempt 2'],
    ]);
    expect((await Promise.all([queue.failed.retry(id), queue.failed.retry(id)])).includes(true)).toBe(true);
    await worker.until('retrying', 'failed', 'completed');
    expect([await queue.failed.count(), await queue.size()]).toEqual([0, 0]);
  });

  it.each([
    ['an unrecoverable error', () => Promise.reject(new UnrecoverableError('never')), {}, ['failed']],
    ['fail()', ({ fail }) => fail(new Error('never')), {}, ['failed']],
    ['delete()', ({ delete: drop }) => drop(), {}, ['skipped']],
    ['release()', ({ release }) => release(), { tries: 2 }, ['released', 'released', 'failed']],
    ['a timeout', ({ signal }) => once(signal, 'abort'), { tries: 2, timeout: 20 }, ['retrying', 'failed']],
    [
      'retryUntil',
      ({ attempts }) => (attempts < 5 ? fails() : undefined),
      { retryUntil: '1h' },
      [...Array(4).fill('retrying'), 'completed'],
    ],
  ])('honours %s', async (_, handle, options, outcomes) => {
    const { queue, work } = await open();
    await queue.push(new (jobThat(handle, options))());
    await work().until(...outcomes);
    expect([await queue.failed.prune(0), await queue.size()]).toEqual([Number(outcomes.includes('failed')), 0]);
  });

  it('sends a job that it cannot decode to the failed jobs whole, and goes on', async () => {
    const Job = jobThat();
    const { queue, work } = await open();
    const bodies = [
      '{"v":1,"na',
      '{"v":9,"name":"test"}',
      '{"v":1,"name":"gone","data":{"a":1}}',
      '{"v":1,"name":"test","data":{"n":"x"}}',
    ];
    await queue
      .connection()
      ['~driver'].push(bodies.map((body, n) => ({ id: `id${n}`, queue: 'default', body, delay: 0 })));
    await queue.push(new Job());
    await work().until('failed', 'failed', 'failed', 'failed', 'completed');
    const failed = (await queue.failed.list()).toSorted((a, b) => a.id.localeCompare(b.id));
    expect(failed.map(({ payload }) => payload)).toEqual([bodies[0], bodies[1], { a: 1 }, { n: 'x' }]);
  });

  it('keeps the lease of a job that outlasts it', async () => {
    const Job = jobThat(() => sleep(4500));
    const { queue, work } = await open({ lease: '2s' });
    work({ concurrency: 2 });
    await queue.push(new Job());
    await expect.poll(() => queue.size()).toBe(0);
    expect(Job.ran).toEqual([0]);
  });

  it("passes a silent holder's job on, counts the attempt, and ignores that holder from then on", async () => {
    const { queue } = await open({ lease: '1s' });
    await queue.push(new (jobThat())());
    const first = await queue.pop();
    let second;
    await expect.poll(async () => (second = await queue.pop())).not.toBeNull();
    expect([second.id, second.attempts, await first.release(), await first.fail(new Error())]).toEqual([
      first.id,
      2,
      false,
      false,
    ]);
    await first.delete();
    expect([await queue.size(), await queue.failed.count()]).toEqual([1, 0]);
  });

  it('pushes if and only if the transaction commits', async () => {
    const Job = jobThat();
    const { queue, db } = await open();
    await rolledBack(db, () => queue.push(new Job({ n: 1 })));
    await rolledBack(db, () => queue.batch([new Job({ n: 2 })]).dispatch());
    await db.transaction(async () => {
      await queue.push(new Job({ n: 3 }));
      await rolledBack(db, () => queue.push(new Job({ n: 4 })));
      expect(await db.outsideTransaction(() => queue.size())).toBe(0);
    });
    await expect
      .poll(() =>
        queue
          .worker()
          .drain()
          .then(() => Job.ran),
      )
      .toEqual([3]);
    expect(await queue.listBatches()).toEqual([]);
  });

  it("fails a job that times out inside its own transaction, and keeps that apart from the job's rollback", async () => {
    const { queue, db, work } = await open();
    const Inner = jobThat(undefined, {}, 'inner');
    const Job = jobThat(
      ({ signal }) => db.transaction(() => queue.push(new Inner()).then(() => sleep(60_000, undefined, { signal }))),
      { tries: 1, timeout: 100 },
    );
    await queue.push(new Job());
    await work().until('failed');
    expect([Job.failures, await queue.failed.count(), await queue.size(), Inner.ran]).toEqual([
      ['E_JOB_TIMEOUT'],
      1,
      0,
      [],
    ]);
  });

  it('frees a unique key on success, failure, rollback and clearing', async () => {
    class Unique extends jobThat((_, n) => (n === 1 ? fails() : undefined), { tries: 1 }) {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, db } = await open();
    const push = (n = 0) => queue.push(new Unique({ n }));
    await rolledBack(db, push);
    expect((await Promise.all([push(), push(), db.transaction(push)])).filter(Boolean)).toHaveLength(1);
    for (const [end, next] of [
      [() => queue.worker().drain(), 1],
      [() => queue.worker().drain(), 0],
      [() => queue.clear(), 0],
    ]) {
      await end();
      expect([await push(next), await push()]).toEqual([expect.any(String), null]);
    }
  });

  it.each([
    ['succeeds', [0, 1, 2], false, { failedJobs: 0, cancelledAt: null }, ['finish', 'success']],
    ['is empty', [], false, { progress: 100 }, ['finish', 'success']],
    ['allows failures', [-1, -1, 2], true, { failedJobs: 2, cancelledAt: null }, ['failure', 'finish']],
    [
      'is cancelled by a failure',
      [-1, -1, -1],
      false,
      { failedJobs: 1, cancelledAt: expect.any(Date) },
      ['failure', 'finish'],
    ],
  ])('settles a batch that %s, and calls back once', async (_, numbers, allowsFailures, state, callbacks) => {
    const Job = jobThat((_, n) => (n < 0 ? fails() : undefined), { tries: 1 });
    const called = [];
    const [success, failure, finish] = ['success', 'failure', 'finish'].map(
      (name) => new (jobThat(() => called.push(name), {}, name))(),
    );
    const { queue } = await open();
    const pending = queue
      .batch(numbers.map((n) => new Job({ n })))
      .onSuccess(success)
      .onFailure(failure)
      .onFinish(finish);
    const { id } = await (allowsFailures ? pending.allowFailures() : pending).dispatch();
    await queue.worker().drain();
    expect(await queue.findBatch(id)).toMatchObject({
      ...state,
      totalJobs: numbers.length,
      pendingJobs: 0,
      finishedAt: expect.any(Date),
    });
    expect([called.sort(), await queue.pruneBatches(0)]).toEqual([callbacks, 1]);
  });

  it('counts a batch job that is delivered twice once, and takes more jobs from inside', async () => {
    const Job = jobThat(({ batch }, n) => n === 1 && batch.add(new Job({ n: 2 })));
    const Finish = jobThat(({ batch }) => Finish.ran.push(batch.totalJobs), {}, 'finish');
    const { queue } = await open();
    await queue.batch(Job.each(2)).onFinish(new Finish()).dispatch();
    const driver = queue.connection()['~driver'];
    const held = await driver.exchange({ done: [], queues: ['default'], limit: 2 });
    await driver.exchange({ done: held, queues: [], limit: 0 });
    const [zero, one] = held
      .map(({ id, body }) => ({ id, body, queue: 'default', delay: 0 }))
      .sort((a, b) => a.id.localeCompare(b.id));
    await driver.push([zero, zero, one]);
    await queue.worker().drain();
    expect([sorted(Job.ran), Finish.ran]).toEqual([
      [0, 0, 1, 2],
      [0, 3],
    ]);
  });

  it('skips the jobs of a batch that was cancelled or deleted', async () => {
    const Job = jobThat();
    const { queue } = await open();
    const start = (n) => queue.batch(Job.each(2)).onFinish(new Job({ n })).dispatch();
    const [cancelled, deleted] = [await start(8), await start(9)];
    await Promise.all([cancelled.cancel(), deleted.delete()]);
    await queue.worker().drain();
    expect([Job.ran, (await cancelled.fresh()).pendingJobs, await deleted.fresh()]).toEqual([[8], 0, null]);
  });

  it('runs a chain in turn, up to a failure', async () => {
    const Job = jobThat((_, n) => (n === 2 ? fails() : sleep(5)), { tries: 1 });
    const { queue } = await open();
    await queue.chain(Job.each(5));
    await queue.worker({ concurrency: 5 }).drain();
    expect([Job.ran, await queue.size()]).toEqual([[0, 1, 2], 0]);
  });

  it('holds jobs back by key without spending their one try', async () => {
    let [running, most] = [0, 0];
    const overlap = async () => {
      most = Math.max(most, ++running);
      await sleep(20);
      running--;
    };
    const Alone = jobThat(overlap, { tries: 1, middleware: [withoutOverlapping('key', { retryAfter: 20 })] });
    const Limited = jobThat(undefined, { tries: 1, middleware: [rateLimited('key', 2, '1h')] }, 'limited');
    const { queue, work } = await open();
    await queue.pushMany([...Alone.each(3), ...Limited.each(3)]);
    for (const _ of [1, 2]) work({ concurrency: 3 });
    await expect.poll(() => queue.size()).toBe(1);
    expect([most, Alone.ran.length, Limited.ran.length, await queue.failed.count()]).toEqual([1, 3, 2, 0]);
  });

  it('pauses, counts, and resumes', async () => {
    const { queue, work } = await open();
    await queue.pause();
    await queue.pushMany(jobThat().each(2));
    const worker = work({ concurrency: 4 });
    await expect.poll(() => queue.workers()).toMatchObject([{ pid: process.pid, concurrency: 4 }]);
    expect(await queue.stats()).toMatchObject([
      { waiting: 2, isPaused: true, oldestAge: driver === 'sqs' ? null : expect.any(Number) },
    ]);
    await queue.resume();
    await worker.until('completed', 'completed');
    await worker.stop();
    expect([
      (await queue.throughput()).reduce((sum, { completed }) => sum + completed, 0),
      await queue.workers(),
    ]).toEqual([2, []]);
  });

  it('on stopping lets a job finish and push, and puts back one that is too slow without counting it', async () => {
    const stopping = gate();
    const { queue, work } = await open();
    const Job = jobThat(({ signal }, n) =>
      n === 0 ? stopping.opened.then(() => queue.push(new Job({ n: 2 }))) : once(signal, 'abort'),
    );
    await queue.pushMany(Job.each(2));
    const worker = work({ concurrency: 2 });
    await expect.poll(() => Job.ran.length).toBe(2);
    const stopped = worker.stop('2s');
    stopping.open();
    await stopped;
    const left = [await queue.pop(), await queue.pop()].map(({ payload, attempts }) => [payload.n, attempts]).sort();
    expect([worker.outcomes, left]).toEqual([
      ['completed', 'released'],
      [
        [1, 1],
        [2, 1],
      ],
    ]);
  });

  it('pushes once for each tick, however many workers run', async () => {
    const Job = jobThat();
    const { queue, work } = await open();
    queue.schedule('* * * * * *', new Job());
    const firstSecond = Math.floor(Date.now() / 1000);
    const workers = [work(), work(), work()];
    await expect.poll(() => Job.ran.length).toBeGreaterThanOrEqual(2);
    await Promise.all(workers.map((worker) => worker.stop()));
    expect(Job.ran.length + (await queue.size())).toBeLessThanOrEqual(Math.floor(Date.now() / 1000) - firstSecond);
  });

  // The emulator would be all that this measures.
  it.skipIf(driver === 'sqs')('runs 20,000 jobs that are due in the same second', async () => {
    const Job = jobThat();
    const { queue, work } = await open();
    await queue.pushMany(Job.each(20_000), { delay: 200 });
    work({ concurrency: 2_000 });
    await expect.poll(() => queue.size(), { interval: 200 }).toBe(0);
    expect([Job.ran.length, new Set(Job.ran).size]).toEqual([20_000, 20_000]);
  });
});
