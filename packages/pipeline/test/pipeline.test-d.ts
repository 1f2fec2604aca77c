import { type NextPipe, Pipeline } from '@keelson/pipeline';
import { expectTypeOf, test } from 'vitest';

type Order = { total: number };

class Discount {
  handle(order: Order, next: NextPipe<Order>): unknown {
    return next(order);
  }
}

class ForText {
  handle(text: string, next: NextPipe<string>): unknown {
    return next(text);
  }
}

test('the result is that of the destination, unless one is declared', async () => {
  const pipeline = new Pipeline<Order>().through([Discount, new Discount(), 'tax', (order, next) => next(order)]);
  expectTypeOf(pipeline.then(async (order) => order.total)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(pipeline.thenReturn()).toEqualTypeOf<Promise<Order>>();
  expectTypeOf(await pipeline).toEqualTypeOf<Order>();
  expectTypeOf(pipeline.compile((order) => order.total)).toEqualTypeOf<NextPipe<Order, number>>();

  const declared = new Pipeline<Order, string>().pipe(async (order, next) => (await next(order)).trim());
  expectTypeOf(declared.then(() => 'paid' as const)).toEqualTypeOf<Promise<string>>();
  // @ts-expect-error the destination gives no string
  declared.then(() => 1);
});

test('a pipe for another passable does not compile', () => {
  const pipeline = new Pipeline<Order>().pipe(new Pipeline<Order>(), { process: (order, next) => next(order) });
  // @ts-expect-error a function
  pipeline.pipe((text: string) => text);
  // @ts-expect-error a class
  pipeline.pipe(ForText);
  // @ts-expect-error an object
  pipeline.pipe(new ForText());
});
