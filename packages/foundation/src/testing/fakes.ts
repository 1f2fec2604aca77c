import type { ClassKey } from '@keelson/contracts';
import type { Application } from '../application.js';
import { check } from './assertion.js';

type Match<T> = (item: T) => boolean;

interface Seen {
  /** A class or a name. */
  readonly key: unknown;
  readonly item: unknown;
}

const nameOf = (key: unknown): string => (typeof key === 'function' ? key.name : String(key));

const isOf = ({ key, item }: Seen, wanted: unknown): boolean =>
  key === wanted || (typeof wanted === 'function' && item instanceof wanted);

/** What a fake has seen, and the assertions that all fakes share. */
class Log {
  readonly seen: Seen[] = [];
  readonly #verb: string;

  constructor(verb: string) {
    this.#verb = verb;
  }

  find<T>(key: unknown, match?: Match<T>): T[] {
    const items = this.seen.filter((seen) => isOf(seen, key)).map(({ item }) => item as T);
    return match === undefined ? items : items.filter(match);
  }

  assert<T>(key: unknown, expected?: number | Match<T>): void {
    const { length } = this.find(key, typeof expected === 'function' ? expected : undefined);
    const how = typeof expected === 'number' ? ` ${expected} times` : expected ? ' with matching fields' : '';
    this.#check(
      typeof expected === 'number' ? length === expected : length > 0,
      `${nameOf(key)} to be ${this.#verb}${how}`,
    );
  }

  assertNot<T>(key: unknown, match?: Match<T>): void {
    this.#check(this.find(key, match).length === 0, `${nameOf(key)} not to be ${this.#verb}`);
  }

  assertNothing(): void {
    this.#check(this.seen.length === 0, `nothing to be ${this.#verb}`);
  }

  #check(holds: boolean, expectation: string): void {
    check(
      holds,
      () => `Expected ${expectation}. Seen: ${this.seen.map(({ key }) => nameOf(key)).join(', ') || 'nothing'}.`,
    );
  }
}

class DispatchFake {
  protected readonly log = new Log('dispatched');

  dispatched<T>(key: ClassKey<T> | string, match?: Match<T>): T[] {
    return this.log.find(key, match);
  }

  /** With a number, exactly that often. With a function, at least once where it gives true. */
  assertDispatched<T>(key: ClassKey<T> | string, expected?: number | Match<T>): void {
    this.log.assert(key, expected);
  }

  assertNotDispatched<T>(key: ClassKey<T> | string, match?: Match<T>): void {
    this.log.assertNot(key, match);
  }

  assertNothingDispatched(): void {
    this.log.assertNothing();
  }
}

/** Records events in place of their listeners. One that waits for a commit shows only after it. */
export class EventFake extends DispatchFake {
  /** @internal */
  constructor({ events, db }: Application, only: readonly unknown[]) {
    super();
    events.intercept(({ event, payload, afterCommit }) => {
      const seen = { key: event, item: payload };
      if (only.length > 0 && !only.some((key) => isOf(seen, key))) return true;
      if (afterCommit && db.inTransaction) db.afterCommit(() => this.log.seen.push(seen));
      else this.log.seen.push(seen);
      return false;
    });
  }
}

/** Records commands in place of their pipes and handlers. */
export class BusFake extends DispatchFake {
  /** @internal */
  constructor({ bus }: Application, only: readonly unknown[]) {
    super();
    bus.intercept((command) => {
      const seen = { key: command.constructor, item: command };
      if (only.length > 0 && !only.some((key) => isOf(seen, key))) return true;
      this.log.seen.push(seen);
      return false;
    });
  }
}

/** One broadcast, as the fake saw it. */
export interface SentBroadcast {
  readonly channels: readonly string[];
  readonly event: string;
  readonly data: unknown;
  readonly except: string | undefined;
}

/** Records broadcasts by their event's name, without a queue between. Those of a transaction show once it commits. */
export class BroadcastFake {
  readonly #log = new Log('broadcast');

  /** @internal */
  constructor({ broadcast }: Application) {
    broadcast.swap({
      queue: false,
      broadcast: async (channels, event, data, options) => {
        this.#log.seen.push({ key: event, item: { channels, event, data, except: options?.except } });
      },
    });
  }

  sent(event: string, match?: Match<SentBroadcast>): SentBroadcast[] {
    return this.#log.find(event, match);
  }

  /** With a number, exactly that often. With a function, at least once where it gives true. */
  assertSent(event: string, expected?: number | Match<SentBroadcast>): void {
    this.#log.assert(event, expected);
  }

  assertNotSent(event: string, match?: Match<SentBroadcast>): void {
    this.#log.assertNot(event, match);
  }

  assertNothingSent(): void {
    this.#log.assertNothing();
  }
}
