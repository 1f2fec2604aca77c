import { CacheManager } from '@keelson/cache';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { job, QueueManager } from '@keelson/queue';
import { t } from '@keelson/serialize';
import { uniqueName } from '@test/support';
import { expect, onTestFinished } from 'vitest';
import { connectPusher, credentials, join, sdkFor, signAs } from '../../packages/events/test/support/clients.js';
import { recordingLogger } from '../../packages/events/test/support/logger.js';

/** Destroys a server when the test ends, after the clients that were opened later have closed. */
export async function owned<Server extends { destroy(): Promise<void> }>(starting: Promise<Server>): Promise<Server> {
  const server = await starting;
  onTestFinished(() => server.destroy());
  return server;
}

/** The three users of Redis, all from the same settings. */
export function usersOf(connection: object, prefix = uniqueName()) {
  const logger = recordingLogger();
  const ran: number[] = [];
  class Note extends job('note', { n: t.int() }) {
    handle() {
      ran.push(this.n);
    }
  }
  const main = { driver: 'redis', prefix, ...connection };
  const cache = new CacheManager({ stores: { main }, logger });
  const queue = new QueueManager({ connections: { main }, jobs: [Note], logger });
  const broadcast = new BroadcastManager({
    default: 'main',
    connections: { main: { ...main, ...credentials } },
    logger,
  });
  onTestFinished(async () => void (await Promise.all([cache.close(), queue.close(), broadcast.close()])));

  const push = (n: number) => queue.push(new Note({ n }));
  const tell = (n: number) => broadcast.broadcast(['news'], 'note', { n });
  return {
    cache,
    queue,
    broadcast,
    logger,
    ran,
    push,
    tell,
    /** One write by each. */
    writes: () => [cache.put('a', 1, '1m'), push(1), tell(1)],
    work: () => void queue.worker({ concurrency: 1, stopTimeout: '1s' }).daemon(),
    /** Serves sockets, with one client on the channel that `tell` uses. */
    async listen() {
      const { port } = await broadcast.server.listen({ port: 0 });
      const { heard } = await join(connectPusher(port), 'news');
      return {
        port,
        heard: () => heard.filter(([event]) => event === 'note').map(([, data]) => data.n),
        enter: (user: string) => join(connectPusher(port, signAs(user)), 'presence-room'),
        channels: async () => Object.keys((await (await sdkFor(port).get({ path: '/channels' })).json()).channels),
      };
    },
  };
}

/** What a server misses while it resubscribes is gone, so this tells until it is heard. */
export async function expectToBeHeard({ tell }, { heard }, n: number): Promise<void> {
  await expect.poll(() => tell(n).then(heard), { interval: 100 }).toContain(n);
}

/** The errors of all three users, in the order of `writes`. */
export function errorsOf(users: ReturnType<typeof usersOf>) {
  return Promise.all(users.writes().map((write) => write.then(undefined, (error) => error)));
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, n) => n);
