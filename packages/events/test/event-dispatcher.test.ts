import { EventDispatcher } from '@keelson/events';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';

class OrderEvent {
  id = 1;
}
class OrderPaid extends OrderEvent {}
class OrderLost extends OrderEvent {}

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));
const coded = (code: string, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

function setUp(options = {}) {
  const log: unknown[] = [];
  const note = (entry: unknown) => () => void log.push(entry);
  return { events: new EventDispatcher(options), log, note };
}

describe('what a listener hears', () => {
  it('is its class and the subclasses, and not the base or a sibling', async () => {
    const { events, log } = setUp();
    for (const type of [OrderEvent, OrderPaid]) events.listen(type, (event) => log.push([type, event.constructor]));

    for (const type of [OrderPaid, OrderLost, OrderEvent]) await events.dispatch(new type());

    expect(log).toEqual([
      [OrderEvent, OrderPaid],
      [OrderPaid, OrderPaid],
      [OrderEvent, OrderLost],
      [OrderEvent, OrderEvent],
    ]);
  });

  it('goes by the class itself, not by its name or by a field called constructor', async () => {
    const { events, log, note } = setUp();
    events.listen(OrderPaid, note('paid'));
    events.listen('OrderPaid', note('named'));
    events.listen(Object, note('any'));

    await events.dispatch(new { OrderPaid: class {} }.OrderPaid());
    await events.dispatch(Object.assign(new OrderLost(), { constructor: OrderPaid }));
    await events.dispatch(Object.create(null));

    expect(log).toEqual(['any', 'any', 'any']);
  });

  it.each([[{ id: 1 }], [[1, 2]], [0], [false], [null], [undefined]])(
    'is the payload %j, and the name',
    async (payload) => {
      const { events } = setUp();
      const [exact, wildcard] = [vi.fn(), vi.fn()];
      events.listen('order.paid', exact);
      events.listen('order.*', wildcard);

      await events.dispatch('order.paid', payload);
      await events.dispatch('orders', payload);

      expect([exact.mock.calls, wildcard.mock.calls]).toEqual(Array(2).fill([[payload, 'order.paid']]));
    },
  );

  it.each(['__proto__', 'constructor', 'error'])('can be named %s', async (name) => {
    const { events, log, note } = setUp();
    await events.dispatch(name);
    events.listen(name, note(name));
    await events.dispatch(name);
    expect(log).toEqual([name]);
  });

  it('stays right past thousands of distinct names', async () => {
    const { events, log } = setUp();
    events.listen('user.*0', (id) => log.push(id));
    for (let id = 1; id <= 2_500; id++) await events.dispatch(`user.${id}`, id);
    expect(log).toEqual(Array.from({ length: 250 }, (_, index) => (index + 1) * 10));
  });
});

describe('running listeners', () => {
  it('awaits each before the next', async () => {
    const { events, log, note } = setUp();
    events.listen(OrderPaid, () => nextTurn().then(note(1)));
    events.listen(OrderPaid, note(2));
    events.listen(OrderPaid, () => nextTurn().then(note(3)));

    expect(await events.dispatch(new OrderPaid())).toBe(true);
    expect(log).toEqual([1, 2, 3]);
  });

  it('goes by priority, then by registration, up to the first false, with any mix of listeners', async () => {
    const listener = fc.record({
      key: fc.constantFrom('a.b', 'a.*', '*'),
      priority: fc.integer({ min: -2, max: 2 }),
      isAsync: fc.boolean(),
      result: fc.constantFrom(undefined, null, 0, '', true, false),
    });
    const property = fc.asyncProperty(fc.array(listener), async (listeners) => {
      const { events, log } = setUp();
      for (const entry of listeners) {
        const run = () => log.push(entry) && entry.result;
        events.listen(entry.key, entry.isAsync ? () => Promise.resolve().then(run) : run, entry);
      }
      const ordered = listeners.toSorted((a, b) => b.priority - a.priority);
      const stopper = ordered.findIndex(({ result }) => result === false);

      expect(await events.dispatch('a.b')).toBe(stopper === -1);
      expect(log).toEqual(stopper === -1 ? ordered : ordered.slice(0, stopper + 1));
    });
    await fc.assert(property);
  });

  const failure = new Error('no stock');
  const throwing = () => {
    throw failure;
  };
  it.each([
    ['throws', throwing],
    ['rejects', async () => throwing()],
  ])('rejects the dispatch, and skips the rest, when one %s', async (_, listener) => {
    const { events, log, note } = setUp();
    events.listen(OrderPaid, listener);
    events.listen(OrderPaid, note('skipped'));

    await expect(events.dispatch(new OrderPaid())).rejects.toBe(failure);
    expect(log).toEqual([]);
  });

  it('until gives the first answer, false and 0 included, and runs no more', async () => {
    const { events, log, note } = setUp();
    events.listen('ask', () => null);
    events.listen('ask', async (answer) => answer);
    events.listen('ask', note('last'));

    expect([await events.until('ask', false), await events.until('ask', 0), log]).toEqual([false, 0, []]);
    expect([await events.until('ask'), log]).toEqual([undefined, ['last']]);
  });
});

describe('removing listeners', () => {
  it.each(['order.paid', 'order.*'])('on %s works after a dispatch, by either means', async (key) => {
    const { events, log, note } = setUp();
    const stop = events.listen(key, note('stopped'));
    events.listen(key, note('forgotten'));

    await events.dispatch('order.paid');
    stop();
    stop();
    await events.dispatch('order.paid');
    events.forget(key);
    await events.dispatch('order.paid');

    expect(log).toEqual(['stopped', 'forgotten', 'forgotten']);
    expect([events.hasListeners('order.paid'), events.list()]).toEqual([false, []]);
  });

  it("forget leaves a base class's and a wildcard's listeners", () => {
    const { events, note } = setUp();
    for (const key of [OrderEvent, OrderPaid, 'a.*', 'a.b']) events.listen(key, note(key));
    events.forget(OrderPaid);
    events.forget('a.b');
    expect([OrderPaid, 'a.b', Date, 'b'].map((key) => events.hasListeners(key))).toEqual([true, true, false, false]);
  });

  it.each([
    ['at once', () => undefined],
    ['after a wait', nextTurn],
  ])('during a dispatch, %s, skips the removed and leaves the added for the next', async (_, wait) => {
    const { events, log, note } = setUp();
    events.listen('tick', wait);
    const stopSelf = events.listen('tick', () => {
      stopSelf();
      stopLater();
      events.listen('tick', note('added'));
    });
    events.listen('tick', note('kept'));
    const stopLater = events.listen('tick', note('removed'));

    await events.dispatch('tick');
    await events.dispatch('tick');

    expect(log).toEqual(['kept', 'kept', 'added']);
  });

  it('once runs once, under concurrent and nested dispatches', async () => {
    const { events, log } = setUp();
    events.listen('tick', nextTurn);
    events.once('tick', (n) => log.push(n) && events.dispatch('tick', 'nested'));

    await Promise.all([1, 2, 3].map((n) => events.dispatch('tick', n)));

    expect(log).toEqual([1]);
  });
});

describe('listener classes', () => {
  it('are built for each dispatch, and take their static priority', async () => {
    const { events, log, note } = setUp();
    class Audit {
      static priority = 1;
      calls = 0;
      handle = () => log.push(['handle', ++this.calls]);
      archive = () => log.push('archive');
    }
    events.listen(OrderPaid, note('function'));
    events.listen(OrderPaid, [Audit, 'archive'], { priority: -1 });
    events.listen(OrderPaid, Audit);

    await events.dispatch(new OrderPaid());
    await events.dispatch(new OrderPaid());

    expect(log).toEqual([1, 2].flatMap(() => [['handle', 1], 'function', 'archive']));
  });

  it('name the container when they have dependencies and there is none', async () => {
    const { events } = setUp();
    class Mail {
      static inject = ['mailer'];
      handle() {}
    }
    events.listen(OrderPaid, Mail);
    await expect(events.dispatch(new OrderPaid())).rejects.toEqual(coded('E_MISSING_OPTION', '"container"'));
  });

  it('name a method that they lack', async () => {
    const { events } = setUp();
    events.listen(OrderPaid, [class Mail {}, 'send']);
    await expect(events.dispatch(new OrderPaid())).rejects.toEqual(
      coded('E_INVALID_LISTENER', 'Mail has no method "send"'),
    );
  });
});

it('a subscriber adds several listeners, which are removed together', async () => {
  const { events, log, note } = setUp();
  class Orders {
    subscribe(dispatcher) {
      dispatcher.listen(OrderPaid, note('paid'));
      dispatcher.listen('order.*', note('named'));
    }
  }
  const dispatchBoth = () => Promise.all([events.dispatch(new OrderPaid()), events.dispatch('order.lost')]);
  const stop = events.subscribe(Orders);
  events.listen(OrderPaid, note('other'));

  await dispatchBoth();
  stop();
  await dispatchBoth();

  expect(log).toEqual(['paid', 'other', 'named', 'other']);
});

it('an interceptor sees every dispatch, and swallows those for which it returns false', async () => {
  const { events, log, note } = setUp();
  events.listen(OrderPaid, note('paid'));
  events.listen('tick', note('tick'));
  const interceptor = vi.fn(({ event }) => event === 'tick');
  const stop = events.intercept(interceptor);
  const paid = new OrderPaid();

  await events.dispatchAfterCommit(paid);
  await events.dispatch('tick', 1);
  expect([log, events.hasListeners('unheard')]).toEqual([['tick'], true]);
  stop();
  await events.dispatch(paid);

  expect(log).toEqual(['tick', 'paid']);
  expect(interceptor.mock.calls.flat()).toEqual([
    { event: OrderPaid, payload: paid, afterCommit: true },
    { event: 'tick', payload: 1, afterCommit: false },
  ]);
});

describe('a mistake', () => {
  it.each([[undefined], [null], [7], [OrderPaid]])('dispatching %o rejects', async (event) => {
    await expect(setUp().events.dispatch(event)).rejects.toEqual(coded('E_INVALID_EVENT'));
  });

  it.each([
    ['an undefined event', [undefined, () => {}], 'E_INVALID_EVENT'],
    ['an empty name', ['', () => {}], 'E_INVALID_EVENT'],
    ['swapped arguments', [() => {}, OrderPaid], 'E_INVALID_EVENT'],
    ['no listener', [OrderPaid, undefined], 'E_INVALID_LISTENER'],
    ['a priority that is no number', [OrderPaid, () => {}, { priority: 'high' }], 'E_INVALID_LISTENER'],
    ['afterCommit with no database', [OrderPaid, () => {}, { afterCommit: true }], 'E_MISSING_OPTION'],
  ])('listening with %s throws, and registers nothing', (_, args, code) => {
    const { events } = setUp();
    expect(() => events.listen(...args)).toThrow(coded(code));
    expect(events.list()).toEqual([]);
  });

  it('a feature without its collaborator names the option', async () => {
    const { events } = setUp();
    const missing = (option: string) => coded('E_MISSING_OPTION', `"${option}"`);
    class Later extends OrderEvent {
      static queue = true;
    }
    await expect(events.dispatchAfterCommit(new OrderPaid())).rejects.toEqual(missing('database'));
    await expect(events.dispatch({ broadcastOn: () => 'news' })).rejects.toEqual(missing('broadcaster'));
    await expect(events.dispatchThroughBus(new OrderPaid())).rejects.toEqual(missing('bus'));
    expect(() => events.listen(Later, () => {})).toThrow(missing('queue'));
  });
});
