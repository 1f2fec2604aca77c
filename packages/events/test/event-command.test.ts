import { EventCommand, EventDispatcher } from '@keelson/events';
import { authorization, CommandBus, transaction, validation } from '@keelson/pipeline';
import { expect, it, vi } from 'vitest';
import { openDatabase } from './support/database.js';

class Refunded {
  amount = 5;
  validate() {
    if (this.amount < 0) throw new Error('negative');
  }
  authorize(actor) {
    return actor === 'manager';
  }
}

it("runs the listeners inside the bus's pipes, and gives the dispatch's result", async () => {
  const log: string[] = [];
  const around = async (command, next) => {
    log.push(`before ${command.event.amount}`);
    const result = await next(command);
    log.push('after');
    return result;
  };
  const events = new EventDispatcher();
  events.listen(Refunded, () => log.push('listener') && false);

  expect(await new CommandBus().pipeThrough([around]).dispatch(new EventCommand(new Refunded(), events))).toBe(false);
  expect(log).toEqual(['before 5', 'listener', 'after']);
});

it("lets the standard pipes reach the event's own validate and authorize, where it has them", async () => {
  const events = new EventDispatcher({ bus: new CommandBus().pipeThrough([validation, authorization]) });
  const listener = vi.fn();
  events.listen(Object, listener);
  const negative = Object.assign(new Refunded(), { amount: -1 });

  await expect(events.dispatchThroughBus(negative, { actor: 'manager' })).rejects.toThrow('negative');
  await expect(events.dispatchThroughBus(new Refunded(), { actor: 'guest' })).rejects.toMatchObject({ status: 403 });
  expect(listener).not.toHaveBeenCalled();
  await events.dispatchThroughBus(new Refunded(), { actor: 'manager' });
  await events.dispatchThroughBus({});

  expect(listener).toHaveBeenCalledTimes(2);
});

it("undoes every listener's writes when one fails under the transaction pipe", async () => {
  const { database } = await openDatabase();
  await database.raw('create table refunds (amount integer)');
  const events = new EventDispatcher({ bus: new CommandBus({ database }).pipeThrough([transaction]) });
  events.listen(Refunded, ({ amount }) => database.raw('insert into refunds values (?)', [amount]));
  events.once(Refunded, () => Promise.reject(new Error('declined')));

  await expect(events.dispatchThroughBus(new Refunded())).rejects.toThrow('declined');
  await events.dispatchThroughBus(new Refunded());

  expect((await database.raw('select amount from refunds')).rows).toEqual([{ amount: 5 }]);
});
