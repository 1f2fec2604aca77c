import { Container, type Dependency, lazy, optional, type Resolver, token } from '@keelson/container';
import type { ContainerContract, Key, ScopeContract } from '@keelson/contracts';
import { expectTypeOf, test } from 'vitest';

interface PaymentGateway {
  charge(cents: number): string;
}
const Gateway = token<PaymentGateway>('Gateway');

class Mailer {
  send(): void {}
}
class Stripe {
  static inject = [Mailer] as const;
  constructor(_mailer: Mailer) {}
  charge(): string {
    return 'paid';
  }
}
class Billing {
  static inject = [Gateway, Mailer] as const;
  constructor(_gateway: PaymentGateway, _mailer: Mailer) {}
}
class Misordered {
  static inject = [Mailer, Gateway] as const;
  constructor(_gateway: PaymentGateway, _mailer: Mailer) {}
  charge(): string {
    return 'paid';
  }
}
class Unlisted {
  constructor(_url: string) {}
  charge(): string {
    return 'paid';
  }
}
abstract class Clock {
  abstract now(): number;
}

const container = new Container();

test('a key gives its type', () => {
  expectTypeOf(container.make(Billing)).toEqualTypeOf<Billing>();
  expectTypeOf(container.make(Gateway)).toEqualTypeOf<PaymentGateway>();
  expectTypeOf(container.make(Clock)).toEqualTypeOf<Clock>();
  expectTypeOf(container.make('name')).toEqualTypeOf<unknown>();
  expectTypeOf(container.make<number>('port')).toEqualTypeOf<number>();
  expectTypeOf(container.makeAsync(Billing)).toEqualTypeOf<Promise<Billing>>();
  expectTypeOf(container.tagged(Gateway)).toEqualTypeOf<PaymentGateway[]>();
  expectTypeOf(
    container.call((gateway, mailer) => mailer && gateway.charge(1), [Gateway, optional(Mailer)]),
  ).toEqualTypeOf<string | undefined>();
});

test('the container fits the contracts, and generic code can use it', () => {
  const contract: ContainerContract = container;
  const scope: ScopeContract = container.createScope();
  const resolve = <T>(key: Key<T>): T => container.make(key);
  const share = <T>(key: Key<T>, create: () => T): unknown => container.singleton(key, create);
  expectTypeOf([contract, scope, resolve, share]).toBeArray();
});

test('a binding must give what its key promises', () => {
  container
    .singleton(Gateway, Stripe)
    .singleton(Mailer)
    .scoped(Gateway)
    .bind(Clock, () => ({ now: () => 1 }));
  container.singleton(Gateway, async (resolver) => {
    expectTypeOf(resolver).toEqualTypeOf<Resolver>();
    return new Stripe(resolver.make(Mailer));
  });
  container.singleton(Unlisted, () => new Unlisted('url'), { dispose: (instance) => instance.charge() });
  container.singleton(Unlisted, (resolver) => new Unlisted(resolver.make<string>('url')));
  container.singleton<Unlisted>(Unlisted, () => new Unlisted('url'));
  container.singleton<PaymentGateway>('gateway', Stripe);
  container.singleton(Mailer, undefined, { dispose: (mailer) => mailer.send() });
  container.make(Unlisted);
  container.when(Billing).needs(Gateway).give(Stripe);
  container
    .when(Billing)
    .needs(Gateway)
    .give((resolver) => resolver.make(Stripe));
  // @ts-expect-error a class of another type
  container.bind(Gateway, Mailer);
  // @ts-expect-error a factory of another type
  container.bind(Gateway, () => 1);
  // @ts-expect-error a value of another type
  container.instance(Gateway, {});
  // @ts-expect-error a contextual class of another type
  container.when(Billing).needs(Gateway).give(Mailer);
  // @ts-expect-error an alias of another type
  container.alias(Gateway, Mailer);
});

test('a wrong inject list does not compile, wherever the class is handed over', () => {
  // @ts-expect-error make
  container.make(Misordered);
  // @ts-expect-error makeAsync
  container.createScope().makeAsync(Misordered);
  // @ts-expect-error bound to itself
  container.singleton(Misordered);
  // @ts-expect-error bound to a key
  container.bind(Gateway, Misordered);
  // @ts-expect-error given
  container.when(Billing).needs(Gateway).give(Misordered);
  // @ts-expect-error no list, bound to itself
  container.singleton(Unlisted);
  // @ts-expect-error no list, bound to a key
  container.singleton(Gateway, Unlisted);
  // @ts-expect-error call
  container.call((_mailer: Mailer) => 1, [Gateway]);
});

test('optional, lazy, string and defaulted dependencies fit their parameters', () => {
  class First {
    static inject = [lazy(() => Second), optional(Gateway), 'port'] as const;
    constructor(_second: () => Second, _gateway: PaymentGateway | undefined, _port: number, _retries = 3) {}
  }
  class Second {
    static inject = [First] as const;
    constructor(_first: First) {}
    second(): void {}
  }
  class Unchecked {
    static inject: readonly Dependency[] = [Mailer];
    constructor(_mailer: Mailer) {}
  }
  class TooSure {
    static inject = [optional(Gateway)] as const;
    constructor(_gateway: PaymentGateway) {}
  }
  container.make(Second);
  container.singleton(Unchecked);
  // @ts-expect-error it may be undefined
  container.make(TooSure);
});
