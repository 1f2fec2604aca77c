import { Container } from '@keelson/container';
import { Database } from '@keelson/database';
import {
  AuthorizationError,
  authorization,
  CommandBus,
  HandlerNotFoundError,
  PipelineHub,
  transaction,
  validation,
} from '@keelson/pipeline';
import { QueueManager } from '@keelson/queue';
import { dataclass, t } from '@keelson/serialize';
import { describe, expect, it, onTestFinished } from 'vitest';

class OrderHandler {
  static inject = [Database];
  constructor(db) {
    this.db = db;
  }
  async handle({ amount }) {
    await this.db.table('orders').insert({ amount: String(amount) });
    if (amount === 13n) throw new Error('unlucky');
    return `ordered ${amount}`;
  }
}
class Order extends dataclass('Order', { amount: t.bigint() }) {
  handler = OrderHandler;
  validate() {
    return this.amount > 0n;
  }
  authorize(actor) {
    return actor === 'ann';
  }
}
const ann = { actor: 'ann' };

async function wire() {
  const database = new Database({ url: 'sqlite::memory:' });
  const container = new Container().instance(Database, database);
  const queue = new QueueManager({ connections: { main: { driver: 'database' } }, database, container });
  onTestFinished(() => queue.close().then(() => database.close()));
  await database.raw('create table orders (amount text)');
  await queue.install();
  const bus = new CommandBus({ container, queue, database }).pipeThrough([validation, authorization, transaction]);
  return { bus, queue, orders: () => database.table('orders').pluck('amount') };
}

describe('the command bus', () => {
  it('validates, authorizes, and handles in a transaction', async () => {
    const { bus, orders } = await wire();
    await expect(bus.dispatch(new Order({ amount: 0n }), ann)).rejects.toMatchObject({ code: 'E_VALIDATION' });
    await expect(bus.dispatch(new Order({ amount: 1n }))).rejects.toThrow(AuthorizationError);
    await expect(bus.dispatch(new Order({ amount: 13n }), ann)).rejects.toThrow('unlucky');
    expect([await bus.dispatch(new Order({ amount: 2n }), ann), await orders()]).toEqual(['ordered 2', ['2']]);
  });

  it('checks a queued command now, and handles it in a worker', async () => {
    class Later extends Order.extend('Later', {}) {
      static queue = { on: 'orders' };
    }
    const { bus, queue, orders } = await wire();
    await expect(bus.dispatch(new Later({ amount: 1n }))).rejects.toThrow(AuthorizationError);
    await bus.dispatch(new Later({ amount: 2n }), ann);
    await bus.dispatchNow(new Later({ amount: 3n }), ann);
    await bus.dispatchToQueue(new Order({ amount: 4n }), ann);
    await queue.worker().drain(['orders', 'default']);
    expect(await orders()).toEqual(['3', '2', '4']);
  });

  it('works alone with a mapped handler, and names what is missing', async () => {
    class Ping {}
    const bus = new CommandBus();
    await expect(bus.dispatch(new Ping())).rejects.toThrow(HandlerNotFoundError);
    bus.map(
      Ping,
      class {
        handle = () => 'pong';
      },
    );
    expect(await bus.dispatch(new Ping())).toBe('pong');
    await expect(bus.dispatchToQueue(new Order({ amount: 1n }))).rejects.toThrow('"queue"');
    await expect((await wire()).bus.map(Ping, OrderHandler).dispatchToQueue(new Ping())).rejects.toMatchObject({
      code: 'E_COMMAND_NOT_SERIALIZABLE',
    });
  });
});

describe('the hub', () => {
  it('runs default pipes first, and gives each use its own pipeline', async () => {
    const append = (letter) => async (text, next) => next(text + letter);
    const hub = new PipelineHub().define('word', [append('b')]).defaults([append('a')]);
    hub.pipeline('word').pipe(append('x'));
    expect(await Promise.all([hub.run('word', '1'), hub.run('word', '2', (text) => `${text}!`)])).toEqual([
      '1ab',
      '2ab!',
    ]);
    expect(() => hub.pipeline('wrod')).toThrow(/wrod.*word/);
  });
});
