import { EventDispatcher, handles } from '@keelson/events';
import { beforeEach, expect, it } from 'vitest';

class Paid {}
class Lost {}
const log: string[] = [];
beforeEach(() => void log.splice(0));

@handles(Paid)
@handles('order.*')
class Decorated {
  handle() {
    log.push('handle');
  }
  @handles(Lost)
  onLost() {
    log.push('onLost');
  }
}

class Declared {
  static handles = { handle: [Paid, 'order.*'], onLost: Lost };
  handle = () => log.push('handle');
  onLost = () => log.push('onLost');
}

async function dispatchAll(...listeners) {
  const events = new EventDispatcher();
  events.register(...listeners);
  for (const event of [new Paid(), new Lost(), 'order.sent']) await events.dispatch(event);
  return log;
}

it.each([Decorated, Declared])('$name marks a class and its methods', async (listener) => {
  expect(await dispatchAll(listener)).toEqual(['handle', 'onLost', 'handle']);
});

it('a static list marks handle', async () => {
  class Listed extends Declared {
    static handles = [Paid, Lost];
  }
  expect(await dispatchAll(Listed)).toEqual(['handle', 'handle']);
});

it("a subclass inherits marks, and its own replace the class's without changing the base", async () => {
  @handles(Lost)
  class Special extends Decorated {
    onLost() {
      log.push('special');
    }
  }
  expect(await dispatchAll(Special, Decorated)).toEqual(['handle', 'handle', 'special', 'onLost', 'handle']);
});

it('a listener that two of its marks match runs once', async () => {
  @handles(Paid, Object)
  class Twice {
    handle = (event) => log.push(event.constructor.name);
  }
  expect(await dispatchAll(Twice)).toEqual(['Paid', 'Lost']);
});

it('refuses an undefined event, a static method, and a class with no mark', () => {
  const markStatic = () =>
    class {
      handle() {}
      @handles(Paid)
      static onPaid() {}
    };
  expect(() => handles(undefined)).toThrow(expect.objectContaining({ hint: expect.stringContaining('import cycle') }));
  expect(markStatic).toThrow('onPaid, which is not a public instance method');
  expect(() => new EventDispatcher().register(Paid)).toThrow('Cannot register the class Paid.');
});
