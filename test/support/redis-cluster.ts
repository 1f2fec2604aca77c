import { freePort } from './free-port.js';
import { askRedis, clientTls, type RedisAccess, type RedisSettings, startRedis, waitUntil } from './redis-server.js';
import type { ThrowawayServer } from './throwaway-server.js';

const SLOTS = 16_384;
const PRIMARIES = 3;

type SlotRange = [first: number, last: number, primary: [host: string, port: number]];

export interface RedisCluster {
  /** To spread into the settings of a queue, a cache or a broadcaster. */
  readonly connection: { url: string; cluster: true } & ReturnType<typeof clientTls>;
  /** The first node's. */
  readonly url: string;
  readonly nodes: readonly ThrowawayServer[];
  /** The primary that serves a key. */
  ownerOf(key: string): Promise<ThrowawayServer>;
  /** Hands a primary's slots to a new node, and leaves it as that node's replica. Loses no acknowledged write. */
  failover(primary: ThrowawayServer): Promise<void>;
  destroy(): Promise<void>;
}

/** Starts a cluster of three primaries with `settings`. */
export async function startRedisCluster(settings: RedisSettings = {}, access: RedisAccess = {}): Promise<RedisCluster> {
  const ask = <Reply = string>(server: ThrowawayServer, ...command: (string | number)[]): Promise<Reply> =>
    askRedis<Reply>(server, command, access);
  const nodes: ThrowawayServer[] = [];
  const addNode = async (): Promise<ThrowawayServer> => {
    const bus = await freePort();
    const node = await startRedis({ 'cluster-enabled': 'yes', 'cluster-port': String(bus), ...settings }, access);
    // Distinct epochs spare the nodes a round of settling who is newest.
    if (nodes.length < PRIMARIES) await ask(node, 'cluster', 'set-config-epoch', nodes.length + 1);
    await Promise.all(nodes.map((other) => ask(other, 'cluster', 'meet', '127.0.0.1', node.port, bus)));
    nodes.push(node);
    return node;
  };
  const everyNode = async (holds: (node: ThrowawayServer) => Promise<boolean>): Promise<boolean> =>
    (await Promise.all(nodes.map(holds))).every(Boolean);
  const rangesOn = (node: ThrowawayServer): Promise<SlotRange[]> => ask<SlotRange[]>(node, 'cluster', 'slots');
  const isUp = async (node: ThrowawayServer): Promise<boolean> =>
    (await ask(node, 'cluster', 'info')).includes('cluster_state:ok');

  for (let place = 0; place < PRIMARIES; place++) {
    const [first, end] = [place, place + 1].map((share) => Math.floor((share * SLOTS) / PRIMARIES)) as [number, number];
    await ask(await addNode(), 'cluster', 'addslotsrange', first, end - 1);
  }
  await waitUntil('the cluster is up', () => everyNode(isUp));
  const { url } = nodes[0] as ThrowawayServer;

  return {
    connection: { url, cluster: true, ...clientTls(access.certificate) },
    url,
    nodes,
    async ownerOf(key) {
      const newest = nodes.at(-1) as ThrowawayServer;
      const slot = await ask<number>(newest, 'cluster', 'keyslot', key);
      const range = (await rangesOn(newest)).find(([first, last]) => first <= slot && slot <= last);
      return nodes.find(({ port }) => port === range?.[2][1]) as ThrowawayServer;
    },
    async failover(primary) {
      const [heir, id] = [await addNode(), await ask(primary, 'cluster', 'myid')];
      await waitUntil('the new node knows its primary', () => ask(heir, 'cluster', 'replicate', id));
      await waitUntil('it follows', async () => (await ask(heir, 'info', 'replication')).includes('link_status:up'));
      await waitUntil('every node knows that', () =>
        everyNode(async (node) => (await ask<string[]>(node, 'cluster', 'replicas', id)).length > 0 && isUp(node)),
      );
      await ask(heir, 'cluster', 'failover');
      await waitUntil('every node names the new primary', () =>
        everyNode(async (node) => (await rangesOn(node)).some(([, , [, port]]) => port === heir.port)),
      );
    },
    async destroy() {
      // A primary that is asked to stop waits for its replica.
      await Promise.all(nodes.map((node) => node.stop('SIGKILL').then(() => node.destroy())));
    },
  };
}
