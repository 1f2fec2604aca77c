import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '@keelson/model';
import { job, QueueManager } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { createDatabase, dialects, startFaultProxy } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { locationOf } from '../../src/drivers/sqs/queue-names.js';
import { queuesOn } from '../support/drivers.js';
import { fails, gate, jobThat } from '../support/jobs.js';

const quiet = { debug() {}, info() {}, warn() {}, error() {} };
const onSqs = queuesOn('sqs');

const sent = ({ requests }) =>
  requests
    .splice(0)
    .filter(({ action }) => action === 'SendMessageBatch')
    .map(({ Entries }) => Entries);

/** A queue on the emulator, with its bookkeeping in a database of that dialect. PostgreSQL is behind a proxy. */
async function open(settings = {}, dialect = 'sqlite') {
  const place = await createDatabase(dialect);
  const proxy = dialect === 'postgres' ? await startFaultProxy(Number(new URL(place.url).port)) : undefined;
  const db = new Database({ url: proxy?.through(place.url) ?? place.url, logger: quiet });
  onTestFinished(async () => {
    await db.close();
    await proxy?.close();
    await place.drop();
  });
  const opened = await onSqs(settings, { database: db });
  const { server, config, queue } = opened;
  server.requests.length = 0;
  onTestFinished(() => void Object.assign(server, { sendDelay: 0, repeats: false, intercept: undefined }));
  const urlOf = async (name = settings.queue ?? 'default') => {
    const Attributes = name.endsWith('.fifo') ? { FifoQueue: 'true' } : undefined;
    return (await server.sqs.createQueue({ QueueName: config.prefix + name, Attributes })).QueueUrl;
  };
  const messages = async () => {
    const { Attributes } = await server.sqs.getQueueAttributes({ QueueUrl: await urlOf(), AttributeNames: ['All'] });
    const counts = Object.entries(Attributes).filter(([name]) => name.startsWith('ApproximateNumber'));
    return counts.reduce((sum, [, count]) => sum + Number(count), 0);
  };
  const rows = () => db.table(`${config.table}_messages`);
  return { ...opened, db, proxy, urlOf, messages, rows, driver: queue.connection()['~driver'] };
}

describe('sending to SQS', () => {
  it("stays within the service's limits on batches", async () => {
    class Big extends job('big', { text: t.string() }) {
      handle() {}
    }
    const { queue, server } = await open();
    await queue.pushMany(jobThat().each(25));
    await queue.pushMany([1, 2, 3].map(() => new Big({ text: 'x'.repeat(400_000) })));
    const sizes = sent(server).map(({ length }) => length);
    expect(sizes.sort((a, b) => b - a)).toEqual([10, 10, 5, 2, 1]);
    await expect(queue.push(new Big({ text: '\uffff'.repeat(200_000) }))).rejects.toMatchObject({
      code: 'E_JOB_TOO_LARGE',
    });
  });

  it('relays a push once, although that takes longer than the lease', async () => {
    const Job = jobThat();
    const { queue, db, server, work } = await open({ lease: '2s' });
    work({}, 'other');
    server.sendDelay = 3_000;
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

  it.each([
    ['default', 3],
    ['jobs.fifo', 1],
  ])('sends the batches for %s %i at a time', async (name, expected) => {
    const { queue, server } = await open({ queue: name });
    let [now, most] = [0, 0];
    const all = gate();
    server.intercept = async ({ action }) => {
      if (action !== 'SendMessageBatch') return;
      most = Math.max(most, ++now);
      if (now === expected) all.open();
      await all.opened.then(() => sleep(50));
      now--;
    };
    await queue.pushMany(jobThat().each(30));
    expect([most, await queue.size()]).toEqual([expected, 30]);
  });

  it.each(['mail:high', 'mail.high', 'x'.repeat(80)])('does not commit a push to %s', async (name) => {
    const { queue, db } = await open();
    await expect(db.transaction(() => queue.push(new (jobThat())(), name))).rejects.toMatchObject({
      code: 'E_QUEUE_CONFIG',
    });
    expect(await db.table('keelson_outbox').pluck('id')).toEqual([]);
  });

  it('sets aside what SQS refuses, and sends the rest', async () => {
    const Job = jobThat();
    const { queue, db, urlOf, logged } = await open({ createQueues: false });
    await urlOf();
    await db.transaction(() => queue.push(new Job(), 'missing').then(() => queue.push(new Job())));
    await expect.poll(() => queue.size()).toBe(1);
    expect(logged).toMatchObject([{ err: { code: 'E_QUEUE_FAILED' }, message: expect.stringContaining('refused') }]);
    expect(await queue.stats()).toMatchObject([{ waiting: 1 }, { queue: 'missing', outbox: { size: 1 } }]);
  });

  it.each([
    ['missing', 'default'],
    ['default', 'missing'],
  ])('keeps only what is refused of one push to %s and %s', async (...queues) => {
    const { queue, db, urlOf } = await open({ createQueues: false });
    await urlOf();
    await db.transaction(() => queue.pushMany(queues.map((name) => new (jobThat(undefined, { queue: name }, name))())));
    await expect.poll(() => queue.outbox()).toMatchObject({ size: 1, refused: 1 });
    const [delivery] = await db.table('keelson_outbox').pluck('delivery');
    expect([await queue.size(), JSON.parse(delivery).jobs]).toMatchObject([1, [{ queue: 'missing' }]]);
  });

  it.each([
    [{ error: 'AccessDenied', status: 403 }, true],
    [{ error: 'KmsDisabled' }, true],
    [{ Failed: [{ Id: '0', SenderFault: true, Code: 'InvalidMessageContents' }], Successful: [] }, true],
    [{ Failed: [{ Id: '0', SenderFault: false, Code: 'InternalError' }], Successful: [] }, false],
    [{ error: 'InvalidClientTokenId', status: 403 }, false],
    [{ error: 'ServiceUnavailable', status: 503 }, false],
  ])('tells whether %j is a refusal, and keeps no row of the job', async (answer, isRefusal) => {
    const { queue, server, driver, rows } = await open();
    server.intercept = ({ action }) => (action === 'SendMessageBatch' ? answer : undefined);
    const error = await queue.later('1h', new (jobThat())()).catch((thrown) => thrown);
    expect([error.code, driver.isRefusal(error), await rows().pluck('id')]).toEqual(['E_QUEUE_FAILED', isRefusal, []]);
  });

  it('pushes without the tables', async () => {
    const { config, messages } = await open();
    const database = new Database({ url: 'sqlite::memory:' });
    const queue = new QueueManager({ connections: { main: config }, database });
    onTestFinished(() => queue.close().then(() => database.close()));
    await queue.later('1m', new (jobThat())());
    expect(await messages()).toBe(1);
  });

  it.runIf(dialects.includes('postgres'))('pushes while the database is down', async () => {
    const { queue, proxy, messages } = await open({}, 'postgres');
    await proxy.close();
    await queue.later('1m', new (jobThat())());
    expect(await messages()).toBe(1);
  });

  it('takes the account and the endpoint from a prefix that is a URL', async () => {
    const { server } = await open();
    const { queue } = await open({ endpoint: undefined, prefix: `${server.url}/000000000000/shop-` });
    await queue.push(new (jobThat())());
    expect(server.requests[0]).toMatchObject({ QueueName: 'shop-default', QueueOwnerAWSAccountId: '000000000000' });
    expect(await queue.stats()).toMatchObject([{ queue: 'default', waiting: 1 }]);
  });

  it("reads Laravel's SQS_PREFIX, and refuses its placeholder", () => {
    const endpoint = 'https://sqs.eu-north-1.amazonaws.com';
    const expected = { region: 'eu-north-1', endpoint, account: '123456789012', prefix: '' };
    for (const end of ['', '/'])
      expect(locationOf({ region: 'us-east-1', prefix: `${endpoint}/123456789012${end}` })).toEqual(expected);
    for (const prefix of [`${endpoint}/your-account-id`, endpoint, 'shop:'])
      expect(() => locationOf({ prefix })).toThrow(/"prefix"/);
  });
});

describe('a FIFO queue', () => {
  it('runs one job at a time, a delayed one too', async () => {
    const steps = [];
    const Job = jobThat(async (_, n) => {
      steps.push(n);
      await sleep(n === 0 ? 1_500 : 10);
      steps.push(n);
    });
    const { queue, work } = await open({ queue: 'jobs.fifo' });
    await queue.pushMany(Job.each(3));
    await queue.later(100, new Job({ n: 3 }));
    for (const _ of [1, 2]) work({ concurrency: 10 });
    await expect.poll(() => steps).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
  });

  it('keeps the place of a job that is put back, unless it yields', async () => {
    const Job = jobThat(({ postpone }) => Job.ran.length === 1 && postpone(0));
    const { queue } = await open({ queue: 'jobs.fifo' });
    await queue.pushMany(Job.each(3));
    await (await queue.pop()).release();
    await queue.worker({ concurrency: 10 }).drain();
    expect(Job.ran).toEqual([0, 1, 2, 0]);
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

describe.each(dialects)('receiving from SQS, with %s', (dialect) => {
  it('misses no job in a drain of several queues', async () => {
    const Job = jobThat();
    const { queue } = await open({}, dialect);
    for (const each of Job.each(3)) await queue.push(each, each.n === 2 ? 'low' : 'high');
    await queue.worker().drain(['high', 'low']);
    expect(Job.ran.toSorted()).toEqual([0, 1, 2]);
  });

  it('spends no attempt on the poll that a stopped worker left behind', async () => {
    const Job = jobThat(undefined, { tries: 1 });
    const { queue, server, work } = await open({ lease: '2s' }, dialect);
    const old = work();
    await expect.poll(() => server.requests.some(({ action }) => action === 'ReceiveMessage')).toBe(true);
    await old.stop();
    await queue.push(new Job());
    expect([await queue.pop(), await queue.stats()]).toMatchObject([null, [{ waiting: 1, reserved: 0 }]]);
    await work().until('completed');
  });

  it('runs a job once, however often its message is sent and delivered', async () => {
    const Job = jobThat((_, n) => sleep(n * 20));
    const Finish = jobThat(undefined, {}, 'finish');
    const { queue, server, work, messages, driver } = await open({ lease: '3s' }, dialect);
    server.repeats = true;
    await queue.batch(Job.each(8)).onFinish(new Finish()).dispatch();
    const copies = sent(server)
      .flat()
      .map(({ MessageBody }) => /^\S+ \d+ \d+ (?<id>\S+) (?<body>.*)/.exec(MessageBody).groups)
      .map((copy) => ({ ...copy, queue: 'default', delay: 0 }));
    await driver.push(copies);
    for (const concurrency of [1, 20]) work({ concurrency });
    await expect.poll(() => Finish.ran).toEqual([0]);
    await driver.push(copies);
    await expect.poll(messages).toBe(0);
    expect([Job.ran.toSorted(), Finish.ran]).toEqual([[0, 1, 2, 3, 4, 5, 6, 7], [0]]);
  });

  it('keeps a lease while SQS will not hide the message, and reports that', async () => {
    const Job = jobThat(() => sleep(4_000), { tries: 1 });
    const { queue, server, work, driver } = await open({ lease: '2s' }, dialect);
    server.intercept = ({ action }) => (action.startsWith('Change') ? { error: 'AccessDenied' } : undefined);
    await queue.push(new Job());
    await work({ concurrency: 2 }).until('completed');
    expect(Job.ran).toEqual([0]);
    await expect(driver.tidy()).rejects.toThrow('AccessDenied');
  });

  it('renews a lease without waiting for SQS', async () => {
    const { queue, server, driver } = await open({ lease: '1h' }, dialect);
    await queue.push(new (jobThat())());
    const held = await driver.exchange({ done: [], queues: ['default'], limit: 1 });
    const [asked, answer] = [gate(), gate()];
    server.intercept = () => Promise.resolve(asked.open()).then(() => answer.opened.then(() => undefined));
    expect(await driver.renew(held)).toEqual([]);
    await asked.opened;
    await driver.tidy();
    answer.open();
    expect([await driver.release(held[0], 0, true), (await queue.pop()).attempts]).toEqual([true, 1]);
  });

  it('keeps the backoff and the count where a release is cut short', async () => {
    const { queue, server } = await open({ lease: '1s' }, dialect);
    await queue.push(new (jobThat())());
    const first = await queue.pop();
    server.intercept = ({ action }) => (action === 'SendMessageBatch' ? { error: 'AccessDenied' } : undefined);
    const dueAt = Date.now() + 2_500;
    await expect(first.release('2500ms')).rejects.toMatchObject({ code: 'E_QUEUE_FAILED' });
    server.intercept = undefined;
    let second;
    await expect.poll(async () => (second = await queue.pop())).not.toBeNull();
    expect([second.attempts, Date.now() >= dueAt]).toEqual([2, true]);
  });

  it('hands out no more interrupted jobs than it is asked for', async () => {
    const { queue, driver } = await open({ lease: '3s' }, dialect);
    const take = async (interrupted) => driver.exchange({ done: [], queues: ['default'], limit: 10, interrupted });
    await queue.pushMany(jobThat().each(2));
    expect(await take(0)).toMatchObject([{ wasInterrupted: false }, { wasInterrupted: false }]);
    await sleep(3_100);
    expect(await take(0)).toEqual([]);
    let taken;
    await expect.poll(async () => (taken = await take(1))).toMatchObject([{ attempts: 2, wasInterrupted: true }]);
    await driver.release(taken[0], 0, true);
    expect((await take(1))[0]).toMatchObject({ attempts: 2, wasInterrupted: true });
  });

  it.runIf(dialect === 'postgres').each([
    ['claim', 'as job'],
    ['release', 'coalesce'],
    ['acknowledgement', "set state = 'done'"],
  ])('spends and repeats nothing when the reply to its %s is lost', async (_, text) => {
    const Job = jobThat(({ attempts }) => Job.ran.push(`attempt ${attempts}`) && attempts === 1 && fails());
    const { queue, work, proxy, messages } = await open({}, dialect);
    await queue.push(new Job());
    const lost = proxy.loseReply((request) => request.includes('_messages"') && request.includes(text));
    await work().until('retrying', 'completed');
    expect([await lost, Job.ran, await messages()]).toEqual([true, [0, 'attempt 1', 0, 'attempt 2'], 0]);
  });

  it('counts the receipts of a message of format 1 as its attempts, until it has seen it', async () => {
    const { queue, server, urlOf } = await open({}, dialect);
    const QueueUrl = await urlOf();
    await server.sqs.sendMessage({ QueueUrl, MessageBody: 'keelson1 2 0 old {"v":1,"name":"test","data":{}}' });
    const receive = () => server.sqs.receiveMessage({ QueueUrl, VisibilityTimeout: 0, WaitTimeSeconds: 1 });
    await receive();
    const first = await queue.pop();
    await first.release();
    await receive();
    expect([first.attempts, (await queue.pop()).attempts]).toEqual([4, 5]);
  });

  it.each(['default', 'jobs.fifo'])('clears %s of all but the running job, and frees their keys', async (name) => {
    class Unique extends jobThat() {
      uniqueKey() {
        return String(this.n);
      }
    }
    const { queue, messages } = await open({ queue: name }, dialect);
    await queue.push(new Unique({ n: 0 }));
    const running = await queue.pop();
    await queue.push(new Unique({ n: 1 }));
    await queue.later('3s', new Unique({ n: 2 }));
    const batch = await queue.batch(jobThat(undefined, {}, 'member').each(2)).dispatch();
    expect(await queue.stats()).toMatchObject([{ waiting: 3, delayed: 1, reserved: 1 }]);

    expect([await queue.clear(), await queue.clear()]).toEqual([4, 0]);
    expect(await queue.stats()).toMatchObject([{ waiting: 0, delayed: 0, reserved: 1 }]);
    expect([await running.delete(), (await batch.fresh()).pendingJobs]).toEqual([true, 0]);
    await queue.push(new Unique({ n: 2 }));
    const drained = () => queue.worker().drain().then(messages);
    await expect.poll(drained).toBe(0);
    expect([Unique.ran, await queue.failed.count()]).toEqual([[2], 0]);
  });

  it('clears nothing of another connection that shares its table', async () => {
    const Job = jobThat();
    const { config, db } = await open({}, dialect);
    const connections = { main: config, other: { ...config, prefix: `${config.prefix}other-` } };
    const queue = new QueueManager({ connections, database: db, logger: quiet });
    onTestFinished(() => queue.close());
    for (const name of ['main', 'other']) await queue.connection(name).later('1m', new Job());
    expect([await queue.clear(), await queue.connection('other').stats()]).toMatchObject([1, [{ delayed: 1 }]]);
  });

  it('forgets a job that has ended once its time is up, and no other', async () => {
    const { queue, driver, rows } = await open({}, dialect);
    const Job = jobThat();
    const [old, recent] = await queue.pushMany(Job.each(2));
    const delayed = await queue.later('40d', new Job());
    for (const _ of [old, recent]) await (await queue.pop()).delete();
    await rows().where('id', old).update({ expires_at: 0 });
    await driver.tidy();
    expect((await rows().pluck('id')).sort()).toEqual([recent, delayed]);
  });
});
