import { Container } from '@keelson/container';
import { Database } from '@keelson/database';
import { EventDispatcher } from '@keelson/events';
import { Model, model } from '@keelson/model';
import { JobFailed, JobProcessed, JobProcessing, job, QueueManager } from '@keelson/queue';
import { dataclass, t } from '@keelson/serialize';
import { has, startPostgres, startRedis } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn, rolledBack } from './support/drivers.js';
import { fails, jobThat } from './support/jobs.js';

describe('the manager', () => {
  const open = queuesOn('sqlite');

  it('lists the connections and the drivers that there are', async () => {
    const queue = new QueueManager({ connections: { main: { driver: 'reddis' } } });
    expect(() => queue.connection('other')).toThrow(/other.*main/);
    await expect(queue.size()).rejects.toThrow(/reddis.*redis/);
  });

  it('takes a driver of your own, and sends a job where its options say', async () => {
    const own = new QueueManager({ connections: { main: { driver: 'memory' } } });
    const queue = new QueueManager({ connections: { main: { driver: 'memory' }, other: { driver: 'own' } } }).extend(
      'own',
      () => own['~driver'],
    );
    onTestFinished(() => queue.close());
    await queue.push(new (jobThat(undefined, { connection: 'other', queue: 'slow' }))());
    expect([await queue.size('slow'), await own.size('slow')]).toEqual([0, 1]);
  });

  it('stores a model as its key, and fails a job whose record is gone', async () => {
    class Podcast extends model('podcasts', { title: t.string() }) {}
    const titles = [];
    class Publish extends job('publish', { podcast: Podcast.reference() }) {
      handle() {
        titles.push(this.podcast.title);
      }
    }
    const { queue, db } = await open();
    Model.useDatabase(db);
    await db.createTables([Podcast]);
    const podcasts = await Podcast.createMany([{ title: 'old' }, { title: 'gone' }]);
    await queue.pushMany(podcasts.map((podcast) => new Publish({ podcast })));
    await Promise.all([podcasts[0].update({ title: 'new' }), podcasts[1].delete()]);
    await queue.worker().drain();
    expect([titles, await queue.failed.list()]).toMatchObject([['new'], [{ payload: { podcast: 2 }, attempts: 1 }]]);
  });

  it('gives each job a scope, runs middleware around it, and tells the dispatcher', async () => {
    const heard = [];
    class Scoped {
      dispose = () => heard.push('disposed');
    }
    const events = new EventDispatcher();
    for (const Event of [JobProcessing, JobProcessed, JobFailed]) events.listen(Event, () => heard.push(Event.name));
    const middleware = [(context, next) => heard.push('middleware') && next(context)];
    const { queue } = await open({}, { container: new Container().scoped(Scoped), events, middleware });
    await queue.pushMany(jobThat(({ make }, n) => make(Scoped) && n === 1 && fails(), { tries: 1 }).each(2));
    await queue.worker().drain();
    const each = 'JobProcessing,middleware,disposed';
    expect(heard.join()).toBe(`${each},JobProcessed,${each},JobFailed`);
  });

  it('masks the hidden fields of a queued event that failed', async () => {
    class Invited extends dataclass('Invited', { code: t.string().hidden() }) {}
    class Mail {
      static queue = { name: 'mail', tries: 1 };
      handle() {
        return fails();
      }
    }
    const { queue } = await open();
    const events = new EventDispatcher({ queue });
    events.listen(Invited, Mail);
    await events.dispatch(new Invited({ code: 'hunter2' }));
    await queue.worker().drain();
    expect((await queue.failed.list())[0].maskedPayload.data).toEqual({ code: '[hidden]' });
  });

  it.each([
    ['the hour that is skipped', '2025-03-29T00:00Z', ['03-29T01:30', '03-30T01:00', '03-31T00:30']],
    [
      'the hour that is repeated',
      '2025-10-25T00:00Z',
      ['10-25T00:30', expect.stringMatching(/^10-26T0[01]:30/), '10-27T01:30'],
    ],
  ])('ticks once a day in %s by daylight saving', async (_, from, expected) => {
    const schedule = (await open()).queue.schedule('30 2 * * *', new (jobThat())(), { timezone: 'Europe/Oslo' });
    let tick = new Date(from);
    expect(expected.map(() => (tick = schedule.nextRun(tick)).toISOString().slice(5, 16))).toEqual(expected);
  });
});

describe('the sync driver', () => {
  const open = queuesOn('sync');

  it('runs after the commit, and gives an error to the pusher', async () => {
    const Job = jobThat((_, n) => n === 3 && fails());
    const { queue, db } = await open();
    await rolledBack(db, () => queue.push(new Job({ n: 1 })));
    await db.transaction(() => queue.push(new Job({ n: 2 })).then(() => Job.ran.push('committing')));
    await expect(queue.push(new Job({ n: 3 }))).rejects.toThrow('no luck');
    expect([Job.ran, Job.failures]).toEqual([['committing', 2, 3], ['no luck']]);
  });

  it('runs chains and batches', async () => {
    const Job = jobThat();
    const { queue } = await open();
    await queue.chain(Job.each(2));
    await queue
      .batch(Job.each(2))
      .onFinish(new Job({ n: 9 }))
      .dispatch();
    expect(Job.ran).toEqual([0, 1, 0, 1, 9]);
  });
});

describe('a server that goes down', () => {
  const quiet = { debug() {}, info() {}, warn() {}, error() {} };

  it.each([...(has.redisBinary ? ['redis'] : []), ...(has.postgresBinary ? ['database'] : [])])(
    'does not hold up close() on %s',
    async (driver) => {
      const server = await (driver === 'redis' ? startRedis() : startPostgres());
      const database = driver === 'redis' ? undefined : new Database({ url: server.url, logger: quiet });
      onTestFinished(() => Promise.all([database?.close(), server.destroy()]));
      const Job = jobThat();
      const queue = new QueueManager({ connections: { main: { driver, url: server.url } }, database, logger: quiet });
      await queue.install();
      const running = queue.worker().daemon();
      await queue.push(new Job());
      await expect.poll(() => Job.ran).toEqual([0]);
      await server.stop();
      await Promise.all([queue.close(), queue.close(), running]);
      await expect(queue.push(new Job())).rejects.toMatchObject({ code: 'E_QUEUE_CLOSED' });
    },
  );

  it.skipIf(!has.redisBinary)('is warned of where Redis may evict jobs', async () => {
    const server = await startRedis({ 'maxmemory-policy': 'allkeys-lru' });
    const warnings = [];
    const queue = new QueueManager({
      connections: { main: { driver: 'redis', url: server.url } },
      logger: { ...quiet, warn: (_, text) => warnings.push(text) },
    });
    onTestFinished(() => queue.close().then(() => server.destroy()));
    await queue.size();
    await expect.poll(() => warnings).toEqual([expect.stringContaining('noeviction')]);
  });
});
