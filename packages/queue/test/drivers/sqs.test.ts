import { job } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { jobThat } from '../support/jobs.js';

describe('SQS', () => {
  const open = queuesOn('sqs');
  const sent = ({ requests }) =>
    requests
      .splice(0)
      .filter(({ action }) => action === 'SendMessageBatch')
      .map(({ Entries }) => Entries);

  it("stays within the service's limits on batches", async () => {
    class Big extends job('big', { text: t.string() }) {
      handle() {}
    }
    const { queue, server } = await open();
    await queue.pushMany(jobThat().each(25));
    await queue.pushMany([1, 2, 3].map(() => new Big({ text: 'x'.repeat(400_000) })));
    expect(sent(server).map(({ length }) => length)).toEqual([10, 10, 5, 2, 1]);
    await expect(queue.push(new Big({ text: '\uffff'.repeat(200_000) }))).rejects.toMatchObject({
      code: 'E_JOB_TOO_LARGE',
    });
  });

  it('relays a push once, although that takes longer than the lease', async () => {
    const Job = jobThat();
    const { queue, db, server, work } = await open({ lease: '2s' });
    work({}, 'other');
    server.sendDelay = 1_000;
    onTestFinished(() => void (server.sendDelay = 0));
    await db.transaction(() => queue.pushMany(Job.each(40)));
    await expect.poll(() => db.table('keelson_outbox').pluck('id')).toEqual([]);
    expect(sent(server).flat()).toHaveLength(40);
  });

  it('chains a one-hour delay without spending an attempt', async () => {
    const Job = jobThat();
    const { queue, server, config } = await open();
    await queue.later('1h', new Job());
    const [[first]] = sent(server);
    expect(first.DelaySeconds).toBe(900);

    // The same message, as it arrives when its 15 minutes are up.
    const { QueueUrl } = await server.sqs.getQueueUrl({ QueueName: `${config.prefix}default` });
    await server.sqs.sendMessage({ QueueUrl, MessageBody: first.MessageBody });
    await queue.worker().drain();
    expect([Job.ran, sent(server)]).toEqual([[], [[{ ...first }]]]);
  });

  it('keeps order on a FIFO queue, which takes no delay for a message', async () => {
    const Job = jobThat(({ attempts }, n) => n === 30 && Job.ran.push(`attempt ${attempts}`));
    const { queue, server, work } = await open({ queue: 'jobs.fifo' });
    await queue.pushMany(Job.each(25));
    await queue.later('1s', new Job({ n: 30 }));
    work();
    await expect.poll(() => Job.ran).toEqual([...Job.each(25).map(({ n }) => n), 30, 'attempt 1']);
    expect(
      sent(server)
        .flat()
        .every((entry) => entry.MessageGroupId && entry.MessageDeduplicationId && !entry.DelaySeconds),
    ).toBe(true);
  });
});
