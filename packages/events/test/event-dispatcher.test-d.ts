import type { EventDispatcherContract } from '@keelson/contracts';
import { EventDispatcher, handles } from '@keelson/events';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { expectTypeOf, it } from 'vitest';

declare module '@keelson/events' {
  interface EventMap {
    'type-test.counted': number;
  }
}

class Paid {
  total = 1;
}
class Lost {
  reason = '';
}
interface Shop {
  'order.paid': Paid;
  'order.lost': Lost;
  'shop.closed': undefined;
}

it('infers a class event, and checks a listener class against it', () => {
  const events = new EventDispatcher();
  class Refund {
    handle(_event: Lost) {}
  }
  events.listen(Paid, (event) => expectTypeOf(event).toEqualTypeOf<Paid>());
  events.once(Lost, Refund);
  // @ts-expect-error Refund handles another event
  events.listen(Paid, Refund);
  // @ts-expect-error a class with no handle method
  events.listen(Paid, Lost);
  expectTypeOf(events.dispatch(new Paid())).toEqualTypeOf<Promise<boolean>>();
});

it('types names and wildcards by an event map', () => {
  const events = new EventDispatcher<Shop>();
  events.listen('order.paid', (order, name) => {
    expectTypeOf(order).toEqualTypeOf<Paid>();
    expectTypeOf(name).toEqualTypeOf<'order.paid'>();
  });
  events.listen('order.*', (order) => expectTypeOf(order).toEqualTypeOf<Paid | Lost>());
  events.dispatch('shop.closed');
  // @ts-expect-error an unknown name
  events.listen('order.payed', () => {});
  // @ts-expect-error the wrong payload
  events.dispatch('order.paid', new Lost());
  // @ts-expect-error no payload
  events.dispatchAfterCommit('order.paid');
  expectTypeOf(events).toExtend<EventDispatcherContract>();
});

it('takes any name by default, and types those that were added to EventMap', () => {
  const events = new EventDispatcher();
  events.listen('anything', (payload) => expectTypeOf(payload).toBeUnknown());
  events.listen('type-test.counted', (count) => expectTypeOf(count).toBeNumber());
  // @ts-expect-error the wrong payload
  events.dispatch('type-test.counted', '1');
});

it('checks what handles marks', () => {
  @handles(Paid, Lost)
  class Right {
    handle(_event: Paid | Lost) {}
    @handles('not.in.the.map')
    onNamed(_payload: Date, _name: string) {}
    // @ts-expect-error the map says number
    @handles('type-test.counted')
    onCounted(_count: string) {}
  }
  // @ts-expect-error handle does not take Lost
  @handles(Paid, Lost)
  class Narrow {
    handle(_event: Paid) {}
  }
  // @ts-expect-error there is no handle
  @handles(Paid)
  class Empty {}
  expectTypeOf(new EventDispatcher().register(Right, Narrow, Empty)).toBeVoid();
});

it("infers a channel's parameters, and checks a driver's settings", () => {
  const manager = new BroadcastManager({ default: 'log', connections: { log: { driver: 'log' } } });
  manager.channel('teams.{team}.orders.{id}', (user: { id: number }, parameters) => {
    expectTypeOf(parameters).toEqualTypeOf<{ readonly team: string; readonly id: string }>();
    return user.id === Number(parameters.id);
  });
  // @ts-expect-error a string is no verdict
  manager.channel('news', () => 'yes');
  // @ts-expect-error redis needs a url
  new BroadcastManager({ default: 'a', connections: { a: { driver: 'redis', appId: '', key: '', secret: '' } } });
});
