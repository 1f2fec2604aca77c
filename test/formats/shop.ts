import {
  CacheManager,
  CommandBus,
  dataclass,
  EventDispatcher,
  job,
  Migrator,
  QueueManager,
  Router,
  StartSession,
  signed,
  signedCookies,
  t,
} from '@keelson/foundation';

export const CENTURY = '36500d';
const quiet = { debug() {}, info() {}, warn() {}, error() {} };

/** A small application that stores one of everything. What its jobs do goes into `heard`. */
export function openShop({ database, connection, store }) {
  const heard = [];
  class Note extends job(
    'note',
    { text: t.string(), at: t.dateTime().optional(), big: t.bigint().optional() },
    { tries: 1 },
  ) {
    handle() {
      heard.push([this.text, this.at?.getTime(), this.big].filter((part) => part !== undefined).join(' '));
    }
  }
  class Only extends job('only', {}, { uniqueFor: CENTURY, retryUntil: CENTURY }) {
    uniqueKey() {
      return 'key';
    }
    handle() {
      heard.push('unique');
    }
  }
  class Shipped extends dataclass('Shipped', { id: t.int() }) {
    broadcastOn() {
      return ['orders'];
    }
  }
  class Mail {
    static queue = { name: 'mail' };
    handle({ id }) {
      heard.push(`listener ${id}`);
    }
  }
  class Refund extends dataclass('Refund', { id: t.int() }) {
    static queue = true;
    handler = class {
      handle = ({ id }) => heard.push(`command ${id}`);
    };
  }

  const cache = new CacheManager({ stores: { main: store }, database, logger: quiet });
  const queue = new QueueManager({
    connections: { main: { ...connection, lease: '1s' } },
    database,
    jobs: [Note, Only],
    logger: quiet,
  });
  const broadcaster = {
    broadcast: async (channels, event, { id }) => void heard.push(`broadcast ${channels} ${event} ${id}`),
  };
  const events = new EventDispatcher({ queue, broadcaster, database });
  events.listen(Shipped, Mail);
  const router = new Router({ cache, key: 'the key of the samples, 32 long.' });
  router.pushMiddleware(signedCookies(), new StartSession({ lifetime: CENTURY }));
  router.get('/in', ({ session }) => void session.put('user', 7));
  router
    .get('/me', ({ session }) => session.all())
    .name('me')
    .middleware(signed);

  const shop = {
    heard,
    cache,
    queue,
    events,
    router,
    bus: new CommandBus({ queue }).register(Refund),
    migrator: new Migrator({ database, migrations: [{ name: 'first', up() {} }] }),
    note: (text, more = {}) => new Note({ text, ...more }),
    classes: { Only, Shipped, Refund },
    close: () => Promise.all([queue.close(), cache.close()]).then(() => database.close()),
  };
  return shop;
}
