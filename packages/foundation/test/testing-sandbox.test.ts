import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { job, model, ServiceProvider, signed } from '@keelson/foundation';
import { testApp } from '@keelson/foundation/testing';
import { dialects } from '@test/support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { makeApp } from './support/apps.js';

const DAY = 86_400_000;
const RealDate = Date;

class Visit extends model('visits', {}) {}
class Remind extends job('remind', {}) {
  async handle() {}
}
class Flaky extends job('flaky', {}) {
  static tries = 2;
  static backoff = '1h';
  async handle({ attempts }) {
    if (attempts === 1) throw new Error('not yet');
  }
}
const files = {
  'database/migrations/1_visits.mjs': `export const up = (schema) => schema.createTable('visits', (table) => {
    table.increments(); table.timestamp('created_at', { precision: 3 }); table.timestamp('updated_at', { precision: 3 });
  });`,
  'storage/logo.png': 'real',
  'storage/config-cache.json': 'real',
};

async function open(options = {}, appOptions = {}) {
  const { app, path } = makeApp({ files, jobs: [Remind, Flaky], ...appOptions });
  const kit = await testApp(app, options);
  onTestFinished(() => kit.close());
  return { kit, app, path };
}
const ran = async (kit) => (await kit.runJobs({ allowFailures: true })).map(({ outcome }) => outcome);

describe.each([...dialects, 'a fake'])('travelling with a queue on %s', (place) => {
  const start = async () => {
    const opened = await open({ databaseUrl: place === 'postgres' ? process.env.TEST_DATABASE_URL : undefined });
    if (place === 'a fake') opened.kit.fakeQueue();
    return opened;
  };

  it('runs a delayed job when its delay is over, counted from where the clock stood', async () => {
    const { kit, app } = await start();
    for (let round = 0; round < 2; round++) {
      await app.queue.later('3d', new Remind());
      await kit.travel('2d');
      expect(await ran(kit)).toEqual([]);
      await kit.travel('1d');
      expect(await ran(kit)).toEqual(['completed']);
    }
  });

  it('tries a job again after its backoff', async () => {
    const { kit, app } = await start();
    await app.queue.push(new Flaky());
    expect(await ran(kit)).toHaveLength(1);
    await kit.travel('1h');
    expect(await ran(kit)).toEqual(['completed']);
  });

  it('pushes a schedule once for each journey with a tick in it, awaited or not', async () => {
    const { kit, app } = await start();
    const schedule = app.queue.schedule('0 3 * * *', new Remind(), { timezone: 'Europe/Oslo' });
    kit.travel('3d');
    expect(await ran(kit)).toEqual(['completed']);
    await kit.travel(schedule.nextRun() - Date.now());
    expect(await ran(kit)).toEqual(['completed']);
    await kit.travel('22h');
    expect(await ran(kit)).toEqual([]);
  });

  it('stamps batches and models with the time that was reached', async () => {
    const { kit, app } = await start();
    await kit.travel('3d');
    const { id } = await app.queue.batch([new Remind()]).dispatch();
    await kit.runJobs();
    const { createdAt, finishedAt } = await app.queue.findBatch(id);
    const visit = await Visit.create({});
    const days = [createdAt, finishedAt, visit.createdAt].map((time) => Math.round((time - RealDate.now()) / DAY));
    expect(days).toEqual([3, 3, 3]);
  });
});

describe('travelling', () => {
  it('ends cache entries and signed URLs when their time is up', async () => {
    const routes = (router) =>
      router
        .get('/file', () => 'ok')
        .name('file')
        .middleware(signed);
    const { kit, app } = await open({}, { routes });
    await app.cache.put('a', 1, '2d');
    const url = app.router.signedUrl('file', {}, { expiresIn: '2d' });
    const look = async () => [await app.cache.get('a'), (await kit.get(url)).status];
    await kit.travel('1d');
    expect(await look()).toEqual([1, 200]);
    await kit.travel('2d');
    expect(await look()).toEqual([undefined, 403]);
  });

  it('leaves other dates as they are, and ends with the kit', async () => {
    const { kit } = await open();
    const earlier = new Date();
    await kit.travel('3d');
    class Day extends Date {}
    expect([earlier instanceof Date, new Day() instanceof Day, new Date(5).getTime()]).toEqual([true, true, 5]);
    for (const time of [new Day(), Date.now(), Date.parse(Date())]) expect(Math.round((time - earlier) / DAY)).toBe(3);
    await expect(kit.travel('soon')).rejects.toThrow('soon');
    await kit.close();
    await expect(kit.travel('1d')).rejects.toThrow('closed');
    expect(Date).toBe(RealDate);
  });

  it("goes on from the test runner's fake date", async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2001-01-01') });
    onTestFinished(() => vi.useRealTimers());
    const { kit, app } = await open();
    await app.queue.later('3d', new Remind());
    await kit.travel('3d');
    expect([await ran(kit), new Date().toISOString().slice(0, 10)]).toEqual([['completed'], '2001-01-04']);
  });
});

describe('a test', () => {
  it("has an empty storage folder, and leaves the developer's alone", async () => {
    const { kit, app, path } = await open();
    const folder = app.paths.storage();
    writeFileSync(app.paths.storage('logo.png'), 'from a test');
    expect((await kit.command('config:clear')).exitCode).toBe(0);
    await expect(testApp(app)).rejects.toThrow('still running');
    expect(app.paths.storage()).toBe(folder);
    await kit.close();
    expect(existsSync(folder)).toBe(false);

    await using _next = await testApp(app);
    expect(readdirSync(app.paths.storage())).toEqual([]);
    for (const name of ['logo.png', 'config-cache.json'])
      expect(readFileSync(join(path, 'storage', name), 'utf8')).toBe('real');
  });

  it('hears once from the observers that a provider adds, however many tests came before', async () => {
    const heard = [];
    onTestFinished(Visit.on('created', () => heard.push('module')));
    class Observers extends ServiceProvider {
      boot() {
        Visit.observe({ created: () => heard.push('observer') });
        Visit.on('created', () => heard.push('listener'));
      }
    }
    const { kit, app } = await open({}, { providers: [Observers] });
    await kit.close();
    await using _next = await testApp(app);
    await Visit.create({});
    expect(heard).toEqual(['module', 'observer', 'listener']);
  });
});
