import { handles } from '@keelson/events';
import { dataclass, t } from '@keelson/serialize';
import { beforeEach, describe, expect, it } from 'vitest';
import { drain, wireEvents } from './support/application.js';

class Shipped extends dataclass('Shipped', { id: t.int(), at: t.dateTime(), pin: t.string().hidden() }) {}
class ShippedAbroad extends Shipped.extend('ShippedAbroad', { country: t.string() }) {}

const fields = { id: 1, at: new Date('2026-01-02T03:04:05Z'), pin: '1234' };
const coded = (code: string, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });
const log: unknown[] = [];
beforeEach(() => void log.splice(0));

@handles(Shipped)
class Mail {
  static queue = { name: 'mail' };
  handle(event) {
    log.push(event);
  }
}

describe('a queued listener', () => {
  it('runs in the worker, on its queue, with the event as it went in', async () => {
    const { events, queue } = await wireEvents();
    class Elsewhere extends Mail {
      static queue = { name: 'mail', on: 'emails' };
    }
    events.register(Elsewhere);

    await events.dispatch(new Shipped(fields));
    expect([log, await queue.size('emails'), await queue.size('default')]).toEqual([[], 1, 0]);
    await drain(queue);

    expect(log).toStrictEqual([new Shipped(fields)]);
  });

  it('waits for its delay', async () => {
    const { events, queue } = await wireEvents();
    class Reminder extends Mail {
      static queue = { name: 'reminder', delay: '1h' };
    }
    events.register(Reminder);
    await events.dispatch(new Shipped(fields));
    expect(await queue.stats()).toMatchObject([{ waiting: 0, delayed: 1 }]);
  });

  it('is retried alone, and hears of its last failure once', async () => {
    const { events, queue } = await wireEvents();
    class Flaky {
      static queue = { name: 'flaky', tries: 2, backoff: 0 };
      handle(_, { attempts }) {
        log.push(attempts);
        throw new Error('no luck');
      }
      failed = (event, error) => log.push([event.id, error.message]);
    }
    events.listen(Shipped, Mail);
    events.listen(Shipped, Flaky);

    await events.dispatch(new Shipped(fields));

    await expect.poll(() => drain(queue).then(() => log)).toEqual([new Shipped(fields), 1, 2, [1, 'no luck']]);
    expect(await queue.failed.list()).toMatchObject([
      { name: 'flaky', payload: { v: 1, event: 'Shipped', data: { ...fields, at: '2026-01-02T03:04:05.000Z' } } },
    ]);
  });

  it('is one job when it is registered twice, and runs each of its methods once', async () => {
    const { events, queue } = await wireEvents();
    class Both extends Mail {
      @handles(ShippedAbroad)
      declare() {
        log.push('customs');
      }
    }
    events.register(Both);
    events.listen(Shipped, Both);
    const abroad = new ShippedAbroad({ ...fields, country: 'NZ' });

    await events.dispatch(abroad);
    await events.dispatch(new Shipped(fields));

    expect(await drain(queue)).toEqual({ processed: 2, failed: 0 });
    expect(log).toStrictEqual([abroad, 'customs', new Shipped(fields)]);
  });

  it.each(['dispatch', 'dispatchAfterCommit'])('is pushed by %s only if the transaction commits', async (method) => {
    const { events, queue, database, rolledBack } = await wireEvents();
    events.register(Mail);

    await rolledBack(() => events[method](new Shipped({ ...fields, id: 2 })));
    await database.transaction(() => events[method](new Shipped(fields)));
    await drain(queue);

    expect(log).toEqual([new Shipped(fields)]);
  });

  it('hears a subclass once that is registered, and says so until then', async () => {
    const { events, queue } = await wireEvents();
    const abroad = new ShippedAbroad({ ...fields, country: 'NZ' });
    events.register(Mail);
    await expect(events.dispatch(abroad)).rejects.toEqual(coded('E_UNREGISTERED_EVENT', 'ShippedAbroad'));

    events.register(ShippedAbroad);
    await events.dispatch(abroad);
    await drain(queue);

    expect(log).toStrictEqual([abroad]);
  });

  it('refuses a subclass that would come back as its base', async () => {
    const { events } = await wireEvents();
    class Express extends Shipped {}
    events.register(Mail);
    await expect(events.dispatch(new Express(fields))).rejects.toEqual(coded('E_DUPLICATE_EVENT_NAME', 'Express'));
  });

  it.each([
    ['of another version', { v: 2 }, 'E_EVENT_FORMAT'],
    ['that no longer decodes', { v: 1, event: 'Shipped', data: { id: 'one' } }, 'E_VALIDATION'],
  ])('fails a payload %s without a retry, and keeps it', async (_, payload, code) => {
    const { events, queue } = await wireEvents();
    events.register(Mail);

    await queue.enqueue('mail', payload);
    await drain(queue);

    expect(await queue.failed.list()).toMatchObject([{ attempts: 1, payload, error: { code } }]);
  });

  it.each([
    ['a plain class', class Plain {}, { name: 'a' }, coded('E_EVENT_NOT_SERIALIZABLE', 'Plain')],
    ['a name', 'order.paid', { name: 'a' }, coded('E_EVENT_NOT_SERIALIZABLE', 'order.paid')],
    ['no job name', Shipped, true, coded('E_INVALID_LISTENER', 'has no name')],
    ['a misspelt setting', Shipped, { name: 'a', queue: 'emails' }, coded('E_EVENT_QUEUE_SETTING', '"queue"')],
    ['a bad duration', Shipped, { name: 'a', delay: 'soon' }, coded('E_INVALID_DURATION', 'soon')],
    ["another listener's job name", Shipped, { name: 'mail' }, /mail/],
  ])('is refused at registration for %s', async (_, event, settings, error) => {
    const { events } = await wireEvents();
    events.register(Mail);
    class Wrong extends Mail {
      static queue = settings;
    }
    expect(() => events.listen(event, Wrong)).toThrow(error);
  });
});

describe('a queued event', () => {
  class Imported extends dataclass('Imported', { rows: t.int() }) {
    static queue = { on: 'imports' };
  }

  it('runs its listeners in order as one job, beside those with a job of their own', async () => {
    const { events, queue, rolledBack } = await wireEvents();
    events.listen(Imported, ({ rows }) => log.push(`second ${rows}`));
    events.listen(Imported, ({ rows }) => log.push(`first ${rows}`), { priority: 1 });
    events.listen(Imported, Mail);

    await rolledBack(() => events.dispatch(new Imported({ rows: 1 })));
    await events.dispatch(new Imported({ rows: 2 }));
    expect(log).toEqual([]);

    expect(await drain(queue, ['imports'])).toEqual({ processed: 1, failed: 0 });
    expect(log).toEqual(['first 2', 'second 2']);
    await drain(queue);
    expect(log.slice(2)).toEqual([new Imported({ rows: 2 })]);
  });

  it('must be serializable', async () => {
    const { events } = await wireEvents();
    class Plain {
      static queue = true;
      rows = 1;
    }
    expect(() => events.listen(Plain, () => {})).toThrow(coded('E_EVENT_NOT_SERIALIZABLE', 'Plain'));
  });
});

it("a listener class is built from the container, the dispatch's scope, or the job's", async () => {
  const { events, queue, container } = await wireEvents();
  let built = 0;
  container.scoped('unit', () => ++built);
  container.instance('mailer', 'smtp');
  const needing = (key: string, settings?) =>
    class {
      static inject = [key];
      static queue = settings;
      constructor(dependency) {
        this.handle = () => log.push(dependency);
      }
    };
  const stop = events.listen(Shipped, needing('unit'));
  events.listen(Shipped, needing('mailer'));
  events.listen(Shipped, needing('unit', { name: 'scoped' }));
  const scope = container.createScope();
  scope.make('unit');

  await events.dispatch(new Shipped(fields), { scope });
  stop();
  await events.dispatch(new Shipped(fields));
  await drain(queue);

  expect(log).toEqual([1, 'smtp', 'smtp', 2, 3]);
});

it('list describes each event and how its listeners run', async () => {
  const { events } = await wireEvents();
  class Announced extends dataclass('Announcement', {}) {
    static afterCommit = true;
    static queue = true;
    broadcastOn() {
      return 'news';
    }
  }
  events.register(Mail, Announced);
  events.listen(Shipped, function audit() {}, { priority: 5, afterCommit: true });

  expect(events.list()).toEqual([
    { event: 'Announcement', afterCommit: true, queued: true, broadcast: true, listeners: [] },
    {
      event: 'Shipped',
      afterCommit: false,
      queued: false,
      broadcast: false,
      listeners: [
        { name: 'audit', priority: 5, afterCommit: true, job: null },
        { name: 'Mail', priority: 0, afterCommit: false, job: 'mail' },
      ],
    },
  ]);
});
