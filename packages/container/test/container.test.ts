import { Container, lazy, optional, token } from '@keelson/container';
import { typeErrors } from '@test/support';
import { describe, expect, it, vi } from 'vitest';

const Gateway = token('Gateway');
class Mailer {}
class Billing {
  static inject = [Gateway, Mailer];
  constructor(gateway, mailer) {
    Object.assign(this, { gateway, mailer });
  }
}
class Orders {
  static inject = [Billing];
  constructor(billing) {
    this.billing = billing;
  }
}
const coded = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });
const tick = () => new Promise((resolve) => setTimeout(resolve));

describe('bindings', () => {
  it('share an instance as far as their lifetime says', () => {
    const sharing = (method) => {
      const container = new Container()[method](Mailer);
      const [one, two] = [container.createScope(), container.createScope()];
      return [one, two].map((scope) => scope.make(Mailer) === one.make(Mailer));
    };
    expect(['bind', 'scoped', 'singleton'].map(sharing)).toEqual([
      [false, false],
      [true, false],
      [true, true],
    ]);
  });

  it('take effect after a plan was made without them', () => {
    const container = new Container().instance(Gateway, 'first');
    container.make(Orders);
    container
      .instance(Gateway, 'second')
      .bindIf(Gateway, () => 'third')
      .singletonIf('name', () => 'new')
      .alias('other', 'name');
    expect([container.make(Orders).billing.gateway, container.make('other'), container.has(Mailer)]).toEqual([
      'second',
      'new',
      false,
    ]);
    container.swap(Gateway, 'fake');
    expect(container.make(Orders).billing.gateway).toBe('fake');
    expect(container.restore().make(Orders).billing.gateway).toBe('second');
  });

  it('behave the same on the hundredth resolve as on the first', async () => {
    const [hook, dispose] = [vi.fn(), vi.fn()];
    const many = (resolver) => Array.from({ length: 100 }, () => resolver.make(Orders).billing);
    const distinct = (all) => ['gateway', 'mailer'].map((name) => new Set(all.map((billing) => billing[name])).size);
    const container = new Container().singleton(Gateway, () => ({}));
    expect(distinct(many(container))).toEqual([1, 100]);
    const scope = container.createScope();
    await scope.dispose();
    expect(() => scope.make(Orders)).toThrow(coded('E_DISPOSED'));

    many(container.resolving(Mailer, hook));
    many(container.bind(Mailer, Mailer, { dispose }));
    expect(distinct([1, 2].flatMap(() => many(container.scoped(Mailer).createScope())))).toEqual([1, 2]);
    await container.dispose();
    expect([hook.mock.calls.length, dispose.mock.calls.length]).toEqual([202, 100]);
  });

  it('may be falsy', () => {
    const create = vi.fn(() => undefined);
    const container = new Container().singleton('nothing', create).instance('zero', 0);
    expect([
      container.make('nothing'),
      container.make('nothing'),
      container.make('zero'),
      create.mock.calls.length,
    ]).toEqual([undefined, undefined, 0, 1]);
  });

  it('differ by consumer, and gather by tag', () => {
    class Refunds extends Billing {}
    class All extends Billing {}
    const container = new Container()
      .instance(Gateway, 'live')
      .instance('a', 1)
      .bind('b', () => 2)
      .tag(['a', 'b'], 'numbers');
    container
      .when(Refunds)
      .needs(Gateway)
      .give(() => 'sandbox');
    container.when(All).needs(Gateway).giveTagged('numbers');
    expect([Billing, Refunds, All].map((Class) => container.make(Class).gateway)).toEqual(['live', 'sandbox', [1, 2]]);
    expect(container.call((a, mailer) => [a, mailer.constructor], ['a', Mailer])).toEqual([1, Mailer]);
  });

  it('are decorated in order, and hooked once for each instance', () => {
    const hook = vi.fn();
    const container = new Container().singleton('text', () => 'a').resolving('text', hook);
    container.extend('text', (text) => `${text}b`).extend('text', (text) => `${text}c`);
    expect([container.make('text'), container.make('text'), hook.mock.calls.map(([text]) => text)]).toEqual([
      'abc',
      'abc',
      ['a'],
    ]);
  });

  it('may be optional, or lazy to break a cycle', () => {
    class Parent extends Billing {
      static inject = [optional(Gateway), lazy(() => Child)];
    }
    class Child extends Orders {
      static inject = [Parent];
    }
    const parent = new Container().singleton(Parent).make(Parent);
    expect([parent.gateway, parent.mailer().billing]).toEqual([undefined, parent]);
  });

  it('of a child never reach its parent, nor a singleton of its parent', () => {
    const parent = new Container().instance(Gateway, 'parent').singleton(Orders);
    const child = parent.createChild().instance(Gateway, 'child');
    parent.instance('later', 1);
    expect([
      child.make(Billing).gateway,
      child.make(Orders).billing.gateway,
      parent.make(Billing).gateway,
      child.make('later'),
    ]).toEqual(['child', 'parent', 'parent', 1]);
  });
});

describe('mistakes', () => {
  it('name the path to a missing binding', () => {
    expect(() => new Container().make(Orders)).toThrow(
      coded('E_UNRESOLVABLE_DEPENDENCY', 'Orders > Billing > Gateway'),
    );
  });

  it('name a constructor that takes more than inject lists', () => {
    class Short {
      constructor(mailer) {
        this.mailer = mailer;
      }
    }
    expect(() => new Container().make(Short)).toThrow(coded('E_INJECT_MISMATCH', 'Short'));
  });

  it('name a cycle, through a factory too', () => {
    const container = new Container().bind(Gateway, (c) => c.make(Orders));
    expect(() => container.make(Orders)).toThrow(coded('E_CIRCULAR_DEPENDENCY', 'Orders > Billing > Gateway > Orders'));
  });

  it('keep a scoped key in its scope', () => {
    const container = new Container()
      .scoped(Gateway, () => 1)
      .singleton(Orders)
      .singleton('made', (c) => c.make(Gateway));
    expect(() => container.make(Billing)).toThrow(coded('E_NO_SCOPE'));
    for (const key of [Orders, 'made'])
      expect(() => container.createScope().make(key)).toThrow(coded('E_SCOPED_IN_SINGLETON'));
  });

  it('leave nothing stale behind', () => {
    const create = vi.fn(() => 'second').mockImplementationOnce(() => JSON.parse('{'));
    const container = new Container().singleton(Gateway, create);
    expect(() => container.make(Orders)).toThrow();
    expect(container.make(Orders).billing.gateway).toBe('second');
  });

  it('in an inject list get a readable compiler error', async () => {
    const errors = await typeErrors(`
      import { Container } from '@keelson/container';
      class A { a = 1 }
      class B { b = 1 }
      class Swapped { static inject = [B, A] as const; constructor(a: A, b: B) {} }
      class Short { static inject = [A] as const; constructor(a: A, b: B) {} }
      new Container().make(Swapped);
      new Container().singleton(Short);`);
    expect(errors).toEqual([expect.stringMatching(/:7: .*inject/s), expect.stringMatching(/:8: .*inject/s)]);
  });
});

describe('asynchronous factories', () => {
  it('share one singleton, and are tried again after a rejection', async () => {
    const create = vi.fn(async () => tick().then(() => ({}))).mockRejectedValueOnce(new Error('down'));
    const container = new Container().singleton(Gateway, create);
    await expect(container.makeAsync(Billing)).rejects.toThrow('down');
    const [one, two] = await Promise.all([container.makeAsync(Billing), container.makeAsync(Orders)]);
    expect([one.gateway === two.billing.gateway, create.mock.calls.length]).toEqual([true, 2]);
    expect(container.make(Billing).gateway).toBe(one.gateway);
  });

  it('send make to makeAsync', () => {
    const container = new Container().bind(Gateway, async () => 1);
    expect(() => container.make(Billing)).toThrow(
      expect.objectContaining({ code: 'E_ASYNC_DEPENDENCY', hint: expect.stringContaining('makeAsync') }),
    );
  });

  it('that wait for each other fail, and do not hang', async () => {
    const needs = (key) => (c) => tick().then(() => c.makeAsync(key));
    const container = new Container().singleton('a', needs('b')).singleton('b', needs('a'));
    const results = await Promise.allSettled([container.makeAsync('a'), container.makeAsync('b')]);
    expect(results.map(({ reason }) => reason.code)).toEqual(['E_CIRCULAR_DEPENDENCY', 'E_CIRCULAR_DEPENDENCY']);
  });
});

describe('disposal', () => {
  it('goes in reverse and past errors, and leaves what was handed in', async () => {
    const disposed = [];
    const thing = (name) => ({
      dispose: () => (disposed.push(name) && name === 'b' ? Promise.reject(new Error('stuck')) : undefined),
    });
    const container = new Container().instance('given', thing('given')).scoped('scoped', () => thing('scoped'));
    for (const name of ['a', 'b', 'c']) container.singleton(name, () => thing(name));
    const scope = container.createScope();
    for (const key of ['a', 'given', 'scoped', 'b', 'c']) scope.make(key);
    await scope.dispose();
    await expect(container.dispose()).rejects.toEqual(coded('E_DISPOSE_FAILED'));
    expect(disposed).toEqual(['scoped', 'c', 'b', 'a']);
    expect(() => scope.make('scoped')).toThrow(coded('E_DISPOSED'));
  });
});
