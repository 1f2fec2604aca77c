import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { fails, jobThat, sorted } from '../support/jobs.js';

export function batches(open, driverName) {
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
    for (const each of held) await driver.release(each, 0, true);
    const [zero] = held
      .map(({ id, body }) => ({ id, body, queue: 'default', delay: 0 }))
      .sort((a, b) => a.id.localeCompare(b.id));
    await driver.push([zero]);
    await queue.worker().drain();
    // On SQS a copy is dropped before it runs.
    const ran = driverName === 'sqs' ? [0, 1, 2] : [0, 0, 1, 2];
    expect([sorted(Job.ran), Finish.ran]).toEqual([ran, [0, 3]]);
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
}
