import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  Cache,
  ConfigCache,
  ConfigPublisher,
  dataclass,
  job,
  Model,
  PipelineHub,
  ServiceProvider,
  t,
} from '@keelson/foundation';
import { describe, expect, it } from 'vitest';
import { makeApp } from './support/apps.js';

class Idle extends job('idle', {}) {
  handle() {}
}

describe("an application's container", () => {
  it('has the cache of the configuration that the next start reads', async () => {
    const { app, path } = makeApp();
    await app.boot();
    await app.container.make(ConfigCache).store({ ...JSON.parse(JSON.stringify(app.config.all())), shop: 'open' });
    expect((await makeApp({ basePath: path }).app.boot()).config.get('shop')).toBe('open');
  });

  it("has a publisher that knows the providers' files", async () => {
    class Mail extends ServiceProvider {
      static publishes = [{ from: import.meta.filename, to: 'mail.txt' }];
    }
    const { app, path } = makeApp({ providers: [Mail] });
    await (await app.boot()).container.make(ConfigPublisher).publish();
    expect(existsSync(join(path, 'mail.txt'))).toBe(true);
  });

  it('has the default cache under its own class, and gives models its dispatcher', async () => {
    const app = await makeApp().app.boot();
    expect(app.container.make(Cache)).toBe(app.cache);
    expect(Model.getEventDispatcher()).toBe(app.events);
  });
});

describe("an application's hub", () => {
  async function open() {
    const ran = [];
    const pipe = (name) => (value, next) => {
      ran.push(name);
      return next(value);
    };
    class Ping {
      handler = class {
        handle() {}
      };
      validate = () => void ran.push('own');
    }
    const { app, get } = makeApp({ env: { QUEUE_CONNECTION: 'sync' }, routes: (router) => router.get('/', () => '') });
    await app.boot();
    app.router.pushMiddleware(pipe('own'));
    app.queue.use(pipe('own'));
    const work = {
      http: () => get('/'),
      job: () => app.queue.push(new Idle()),
      bus: () => app.bus.dispatch(new Ping()),
    };
    const trace = async (name) => {
      await work[name]();
      return ran.splice(0);
    };
    return { app, hub: app.container.make(PipelineHub), pipe, trace, ran };
  }

  it.each(['http', 'job', 'bus'])('runs its defaults, and then what it defines as %s, for real work', async (name) => {
    const { hub, pipe, trace } = await open();
    expect(await trace(name)).toEqual(['own']);
    hub.define(name, [pipe('replaced')]).defaults([pipe('first')]);
    expect(await trace(name)).toEqual(['first', 'replaced', 'own']);
    hub.defaults([pipe('second')]).define(name, (pipeline) => pipeline.pipe(pipe('defined')));
    expect(await trace(name)).toEqual(['first', 'second', 'defined', 'own']);
  });

  it.each(['http', 'job', 'bus'])('builds a class pipe in the scope of its %s', async (name) => {
    const { app, hub, trace, ran } = await open();
    class Scoped {
      handle(value, next) {
        ran.push(this);
        return next(value);
      }
    }
    app.container.scoped(Scoped);
    hub.defaults([Scoped]);
    const [[one], [two]] = [await trace(name), await trace(name)];
    expect([one instanceof Scoped, two instanceof Scoped, one === two]).toEqual([true, true, false]);
  });

  it('runs a default once in a pipeline that is run by hand', async () => {
    const { hub, pipe, ran } = await open();
    await hub.defaults([pipe('default')]).run('job', {});
    expect(ran).toEqual(['default', 'own']);
  });
});

describe("an application's worker", () => {
  it.each([
    [{ LOG_JOBS: 'true' }, [{ level: 'info', job: 'idle', queue: 'default', outcome: 'completed', attempts: 1 }]],
    [{}, []],
  ])('logs each finished job only when asked: %o', async (env, lines) => {
    const { app, logs } = makeApp({ env, jobs: [Idle] });
    await (await app.boot()).queue.push(new Idle());
    const worker = await app.work();
    await expect.poll(() => app.queue.size()).toBe(0);
    await worker.stop();
    expect(logs.filter(({ jobId }) => jobId)).toMatchObject(lines);
  });

  it('calls failed() of a queued event or command once, after its last attempt', async () => {
    const heard = [];
    const fail = () => Promise.reject(new Error('no courier'));
    class Parcel extends dataclass('Parcel', { id: t.int() }) {
      static queue = { tries: 2, backoff: 0 };
      failed(error) {
        heard.push([this.id, error.message]);
      }
    }
    class Ship extends Parcel.extend('Ship', {}) {
      static queue = Parcel.queue;
      failed = Parcel.prototype.failed;
    }
    class Checked extends dataclass('Checked', { failed: t.boolean() }) {
      static queue = { tries: 1 };
    }
    const { app, logs } = makeApp({ jobs: [Idle] });
    await app.boot();
    app.bus.map(
      Ship,
      class {
        handle = fail;
      },
    );
    for (const Event of [Parcel, Checked]) app.events.listen(Event, fail);

    await app.events.dispatch(new Parcel({ id: 1 }));
    await app.events.dispatch(new Checked({ failed: true }));
    await app.bus.dispatch(new Ship({ id: 2 }));
    await app.queue
      .worker()
      .onException(() => {})
      .drain();

    expect(heard.sort()).toEqual([1, 2].map((id) => [id, 'no courier']));
    expect([await app.queue.failed.count(), logs.filter(({ err }) => err)]).toEqual([3, []]);
  });
});
