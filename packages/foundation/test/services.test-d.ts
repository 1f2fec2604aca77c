import {
  type AppConfig,
  ConfigRepository,
  Container,
  EventDispatcher,
  type EventDispatcherContract,
} from '@keelson/foundation';
import { expectTypeOf, test } from 'vitest';

const container = new Container();

test('a generic service is injected by its class, whatever type arguments the constructor asks for', () => {
  interface ShopEvents {
    'order.paid': number;
  }
  class Plain {
    static inject = [EventDispatcher, ConfigRepository] as const;
    constructor(_events: EventDispatcher, _config: ConfigRepository) {}
  }
  class Typed {
    static inject = [EventDispatcher, ConfigRepository] as const;
    constructor(_events: EventDispatcher<ShopEvents>, _config: ConfigRepository<AppConfig>) {}
  }
  class Swapped {
    static inject = [ConfigRepository, EventDispatcher] as const;
    constructor(_events: EventDispatcher, _config: ConfigRepository) {}
  }
  expectTypeOf(container.make(Plain)).toEqualTypeOf<Plain>();
  expectTypeOf(container.make(Typed)).toEqualTypeOf<Typed>();
  // @ts-expect-error
  container.make(Swapped);
});

test('a generic service that is resolved by its class can be used and passed on', () => {
  container.make(EventDispatcher).dispatch('order.paid', 1);
  container.make(ConfigRepository).get('app.name');
  const take = (_events: EventDispatcherContract, _config: ConfigRepository): void => {};
  take(container.make(EventDispatcher), container.make(ConfigRepository));
  // @ts-expect-error
  take(container.make(ConfigRepository), container.make(EventDispatcher));
});

test('any object type is a type argument', () => {
  const both = <T extends object>(values: T): [EventDispatcher<T>, ConfigRepository<T>] => [
    new EventDispatcher<T>(),
    new ConfigRepository(values),
  ];
  const asContract = <T extends object>(events: EventDispatcher<T>): EventDispatcherContract => events;
  asContract(new EventDispatcher<{ paid: number }>());
  expectTypeOf(both<object>({})[0]).toEqualTypeOf<EventDispatcher<object>>();
});
