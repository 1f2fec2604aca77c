import {
  copy,
  dataclass,
  fromNative,
  iterableFactory,
  linkSerializer,
  nargsFactory,
  SerializeEngine,
  SimpleConverter,
  structureOf,
  t,
  toNative,
} from '@keelson/serialize';
import { describe, expect, it, vi } from 'vitest';
import { issues, thrown } from './support/issues.js';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
}
class MoneyConverter extends SimpleConverter<Money> {
  serialName = 'Money';
  target = Money;
  wire = t.int();
  onRegistered = vi.fn();
  serialize = ({ cents }) => cents;
  deserialize = (cents) => new Money(cents);
  validate = ({ cents }) => (cents < 0 ? 'is a debt' : undefined);
  copy = (money, changes) => new Money(changes.cents ?? money.cents);
}
const five = new Money(5);

describe('an engine', () => {
  it.each([
    ['register', true, true],
    ['registerAssociated', true, false],
    ['registerStructure', false, true],
    ['registerShelved', false, false],
  ])('%s makes a converter known by class: %s, and by name: %s', (method, byClass, byName) => {
    const engine = new SerializeEngine()[method](new MoneyConverter());
    const works = (type) => !thrown(() => engine.toNative(type, five)).startsWith('E_UNREGISTERED_TYPE');
    expect([works(Money), works(t.named('Money'))]).toEqual([byClass, byName]);
  });

  it("uses a converter's validation, copy and callback", () => {
    const converter = new MoneyConverter();
    const engine = new SerializeEngine().register(converter);
    expect(converter.onRegistered).toHaveBeenCalledExactlyOnceWith(engine);
    expect(engine.validate(t.list(Money), [new Money(-1)])).toEqual([
      { path: [0], code: 'custom', message: 'is a debt' },
    ]);
    expect(copy(Money, five, { cents: 6 }, engine)).toEqual(new Money(6));
    expect(engine.fromNative(t.runtime(), engine.toNative(t.runtime(), { a: [five] }))).toStrictEqual({ a: [five] });
    expect(structureOf(Money, engine)).toMatchObject({ serialName: 'Money', isSynthetic: true, fields: [] });
  });

  it('forks a child that sees later registrations, and never changes its parent', () => {
    const parent = new SerializeEngine();
    const child = parent.fork({ naming: 'snake_case', codec: { isNative: (value) => value instanceof Date } });
    const Type = t.object({ unitPrice: Money, at: t.dateTime() });
    const value = { unitPrice: five, at: new Date(0) };
    parent.register(new MoneyConverter());
    expect(child.toNative(Type, value)).toEqual({ unit_price: 5, at: new Date(0) });
    child.register(Object.assign(new MoneyConverter(), { serialize: () => 0 }));
    expect([child.toJson(Money, five), parent.toJson(Type, value)]).toEqual([
      '0',
      '{"unitPrice":5,"at":"1970-01-01T00:00:00.000Z"}',
    ]);
  });

  it('links a decorated converter on the default engine', () => {
    class Flag {}
    @linkSerializer
    class _FlagConverter {
      serialName = 'Flag';
      target = Flag;
      serialize = () => 'flag';
      deserialize = () => new Flag();
    }
    expect(toNative(Flag, new Flag())).toBe('flag');
  });

  it('codes generic containers inside each other', () => {
    class Bag extends Array {}
    class Pair {
      constructor(left, right) {
        Object.assign(this, { left, right });
      }
    }
    const engine = new SerializeEngine()
      .registerTreeFactory(Bag, iterableFactory({ wrap: (items) => Bag.from(items), unwrap: (bag) => bag }))
      .registerTreeFactory(
        Pair,
        nargsFactory(2, {
          serialize: ({ left, right }, args) => [args.serializeArg(left, 0), args.serializeArg(right, 1)],
          deserialize: ([left, right], args) => new Pair(args.deserializeArg(left, 0), args.deserializeArg(right, 1)),
        }),
      );
    const Type = t.tree(Pair, [t.bigint(), t.tree(Bag, [t.bigint()])]);
    expect(engine.toJson(Type, new Pair(1n, Bag.of(2n)))).toBe('["1",["2"]]');
    expect(engine.fromJson(Type, '["1",["2"]]')).toStrictEqual(new Pair(1n, Bag.of(2n)));
    expect(thrown(() => engine.fromJson(Type, '["1",[true]]'))).toMatch(/^E_VALIDATION/);
    expect(thrown(() => engine.toJson(t.tree(Pair, [t.int()]), new Pair(1, 1)))).toContain('takes 2');
  });
});

describe('annotations', () => {
  class Even {
    validateField = (value) => (value % 2 ? 'is odd' : undefined);
  }
  class Boxed {
    postFieldSerialization = (map, { key }) => Object.assign(map, { [key]: [map[key]] });
    beforeFieldDeserialization = (map, { key }) => Object.assign(map, { [key]: map[key][0] });
  }
  class Stamped {
    postSerialization = (map) => Object.assign(map, { stamp: Object.keys(map).join() });
    beforeDeserialization = (map) => Object.assign(map, { price: map.price ?? 1 });
  }
  const price = t.of(Money).annotate({ converter: new MoneyConverter() });
  const Item = dataclass(
    'Item',
    { itemCount: t.int().annotate(new Even()).annotate(new Boxed()), price },
    { naming: 'snake_case', annotations: [new Stamped()] },
  );

  it('are listed by kind', () => {
    const structure = structureOf(Item);
    expect(structure.fields.map((field) => [field.name, field.key, field.annotationsOf(Even).length])).toEqual([
      ['itemCount', 'item_count', 1],
      ['price', 'price', 0],
    ]);
    expect([structure.firstAnnotationOf(Stamped)?.constructor, structure.firstAnnotationOf(Even)]).toEqual([
      Stamped,
      undefined,
    ]);
  });

  it('validate, convert, and edit a copy of the map', () => {
    const item = fromNative(Item, Object.freeze({ item_count: [2] }));
    expect(toNative(Item, item)).toEqual({ item_count: [2], price: 1, stamp: 'item_count,price' });
    expect(issues(Item, { item_count: [3] })).toEqual(['item_count custom']);
  });
});
