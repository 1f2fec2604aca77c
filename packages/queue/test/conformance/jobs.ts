import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { job, UnrecoverableError } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { expect, it } from 'vitest';
import { fails, jobThat, sorted, upTo } from '../support/jobs.js';

export function jobs(open, driver) {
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

  it('runs a popped job once, and goes on with its chain', async () => {
    const Job = jobThat();
    const { queue } = await open();
    await queue.chain([new Job({ n: 1 }), new Job({ n: 2 })]);
    const popped = await queue.pop();
    expect(await popped.run()).toMatchObject({ id: popped.id, outcome: 'completed' });
    await expect(popped.run()).rejects.toMatchObject({ code: 'E_INVALID_JOB' });
    expect([Job.ran, await queue.size()]).toEqual([[1], 1]);
  });

  it('retries a popped job that throws or times out, and then stores its failure', async () => {
    class Slow extends job('slow', {}, { tries: 2, backoff: 0, timeout: 50 }) {
      handle({ attempts, signal }) {
        return attempts === 1 ? Promise.reject(new Error('not yet')) : once(signal, 'abort');
      }
    }
    const { queue } = await open();
    await queue.push(new Slow());
    expect(await (await queue.pop()).run()).toMatchObject({ outcome: 'retrying', error: { message: 'not yet' } });
    expect(await (await queue.pop()).run()).toMatchObject({ outcome: 'failed', error: { code: 'E_JOB_TIMEOUT' } });
    expect([await queue.size(), await queue.failed.count()]).toEqual([0, 1]);
  });

  it('runs a popped unique job, and frees its key', async () => {
    class Only extends job('only', {}) {
      uniqueKey() {
        return 1;
      }
      handle() {}
    }
    const { queue } = await open();
    await queue.push(new Only());
    expect((await (await queue.pop()).run()).outcome).toBe('completed');
    expect(await queue.push(new Only())).not.toBeNull();
  });

  it('keeps the lease of a popped job while it runs', async () => {
    const { queue } = await open({ lease: '2s' });
    let taken;
    await queue.push(new (jobThat(async () => (taken = await sleep(3000).then(() => queue.pop()))))());
    expect([(await (await queue.pop()).run()).outcome, taken]).toEqual(['completed', null]);
  });
}
