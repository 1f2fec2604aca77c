import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { HttpResponse, job, model, ServiceProvider, signed } from '@keelson/foundation';
import { testApp } from '@keelson/foundation/testing';
import { dialects, serverUrl } from '@test/support';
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
    const opened = await open({ databaseUrl: serverUrl(place) });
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

describe.each(dialects)("the runner's fakes, with a queue on %s", (dialect) => {
  const start = async (options = {}) => {
    const databaseUrl = serverUrl(dialect);
    const opened = await open({ databaseUrl, ...options });
    onTestFinished(() => {
      vi.useRealTimers();
      mock.timers.reset();
    });
    return opened;
  };

  it('leave a job due when the date is set back', async () => {
    const { kit, app } = await start();
    await app.queue.push(new Remind());
    vi.setSystemTime('2001-01-31');
    expect(await ran(kit)).toEqual(['completed']);

    vi.setSystemTime('2101-01-31');
    await app.queue.push(new Remind());
    vi.useRealTimers();
    expect(await ran(kit)).toEqual(['completed']);
  });

  it('let a delay end while the date stands still', async () => {
    const { kit, app } = await start();
    vi.useFakeTimers({ toFake: ['Date', 'performance'] });
    await app.queue.later(20, new Remind());
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(await ran(kit)).toEqual(['completed']);
  });

  it("move the queue only where the test asks for the process's clock", async () => {
    for (const [queue, outcomes] of [
      [{}, []],
      [{ clock: 'process' }, ['completed']],
    ]) {
      const { kit, app } = await start({ config: { queue } });
      await app.queue.later('1d', new Remind());
      vi.setSystemTime(Date.now() + 2 * DAY);
      expect(await ran(kit)).toEqual(outcomes);
      vi.useRealTimers();
      await kit.close();
    }
  });

  it.each([
    ['Vitest', () => vi.useFakeTimers()],
    ['node:test', () => mock.timers.enable()],
  ])('do not hold up jobs or closing, with every timer faked by %s', async (_, fake) => {
    const { kit, app } = await start();
    fake();
    await app.queue.pushMany([new Remind(), new Flaky()]);
    expect(await ran(kit)).toHaveLength(2);
    await kit.travel('1h');
    expect(await ran(kit)).toEqual(['completed']);
    await kit.close();
  });
});

describe('travelling', () => {
  it('goes on from a date that the runner set after an earlier journey', async () => {
    const { kit } = await open();
    onTestFinished(() => vi.useRealTimers());
    await kit.travel('1d');
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2101-01-01') });
    await kit.travel('2d');
    expect(new Date().toISOString().slice(0, 10)).toBe('2101-01-03');
    vi.useRealTimers();
    expect(Math.round((Date.now() - RealDate.now()) / DAY)).toBe(3);
    await kit.close();
    expect(Date).toBe(RealDate);
  });

  it('gives way to a spy on Date.now', async () => {
    const { kit } = await open();
    await kit.travel('1d');
    const spy = vi.spyOn(Date, 'now').mockReturnValue(5);
    const seen = Date.now();
    spy.mockRestore();
    expect([seen, Math.round((Date.now() - RealDate.now()) / DAY)]).toEqual([5, 1]);
  });

  it("ends a client's cookies when their time is up", async () => {
    const routes = (router) => {
      router.get('/in', () =>
        HttpResponse.text('ok')
          .cookie('hour', '1', { maxAge: '1h' })
          .cookie('week', '1', { expires: new Date(Date.now() + 7 * DAY) })
          .cookie('open', '1'),
      );
      router.get('/names', ({ cookies }) => Object.keys(cookies));
    };
    const { kit } = await open({}, { routes });
    const names = async () => (await kit.withHeaders({}).get('/names')).json();
    await kit.get('/in');
    expect(await names()).toEqual(['hour', 'week', 'open']);
    await kit.travel('2d');
    expect(await names()).toEqual(['week', 'open']);
    await kit.travel('6d');
    expect(await names()).toEqual(['open']);
  });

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

  it('keeps a model hook until its provider removes it', async () => {
    class Note extends model('visits', {}) {}
    const heard = [];
    const hear = (name) => Note.on('created', () => void heard.push(name));
    let boots = 0;
    class Hooks extends ServiceProvider {
      register() {}
      boot() {
        if (++boots === 1) hear('once');
        this.stop = hear('each');
      }
      shutdown() {
        this.stop();
      }
    }
    const { app } = makeApp({ files, providers: [Hooks] });
    for (let test = 1; test <= 2; test++) {
      await using _kit = await testApp(app);
      await Note.create({});
      expect(heard.splice(0)).toEqual(['once', 'each']);
    }
  });

  it('sends bytes of any kind as they are, and refuses what JSON would leave empty', async () => {
    const routes = (router) =>
      router.post('/', async (request) => ({
        type: request.header('content-type'),
        text: await request.text(),
        tags: {},
      }));
    const { kit } = await open({}, { routes });
    const { buffer } = new TextEncoder().encode('hi');
    for (const body of [buffer, new DataView(buffer), new Blob(['hi']).stream()]) {
      expect((await kit.post('/', body)).json()).toEqual({ text: 'hi', tags: {} });
    }
    const response = await kit.post('/', new Blob(['hi'], { type: 'text/csv' }));
    response.assertJson({ type: 'text/csv', text: 'hi' });
    await expect(kit.post('/', { rows: [new File(['x'], 'a')] })).rejects.toThrow('JSON cannot hold this File');
    expect(() => response.assertJson({ tags: new Map([['a', 1]]) })).toThrow('JSON cannot hold this Map');
    expect(() => response.assertJson({ tags: new URL('https://a.example') })).toThrow('JSON with');
  });

  it('sends a cookie only within its path, and what the test sets everywhere', async () => {
    const routes = (router) => {
      router.get('/admin/in', () =>
        HttpResponse.text('ok')
          .cookie('a', 'all')
          .cookie('a', 'admin', { path: '/admin' })
          .appendHeader('set-cookie', 'b=1'),
      );
      router.get('/out', () => HttpResponse.text('ok').withoutCookie('a').withoutCookie('b'));
      router.fallback((request) => [request.header('cookie') ?? '']);
    };
    const { kit } = await open({}, { routes });
    const sent = async () =>
      (await Promise.all(['/', '/admin?x', '/admin/x', '/administer'].map((path) => kit.get(path)))).flatMap((r) =>
        r.json(),
      );
    await kit.get('/admin/in');
    expect(await sent()).toEqual(['a=all', 'a=admin; b=1; a=all', 'a=admin; b=1; a=all', 'a=all']);
    await kit.get('/out');
    expect(await sent()).toEqual(['', 'a=admin; b=1', 'a=admin; b=1', '']);
    kit.cookies.set('a', 'mine').delete('b');
    expect(await sent()).toEqual(Array(4).fill('a=mine'));
  });

  it('keeps a model hook that was added once, and hears once from those that a provider stops', async () => {
    const heard = [];
    let stopOnce;
    onTestFinished(() => stopOnce());
    class Observers extends ServiceProvider {
      boot() {
        stopOnce ??= Visit.on('created', () => heard.push('once'));
        this.stop = Visit.observe({ created: () => heard.push('observer') });
      }
      shutdown() {
        this.stop();
      }
    }
    const { app } = makeApp({ files, providers: [Observers] });
    for (let test = 0; test < 3; test++) {
      await using _kit = await testApp(app);
      await Visit.create({});
      expect(heard.splice(0)).toEqual(['once', 'observer']);
    }
  });
});
