import { setTimeout as sleep } from 'node:timers/promises';
import { startRedis, type ThrowawayServer } from '@test/support';
import { Redis } from 'ioredis';

const DURABLE = { appendonly: 'yes', appendfsync: 'always', 'repl-diskless-sync-delay': '0' };
const DEADLINE = 30_000;

interface Node {
  readonly server: ThrowawayServer;
  readonly client: Redis;
}

/** A Redis that loses no acknowledged write, and a second one that can take over from it. */
export class RedisPair {
  primary: Node;
  #standby: Node | undefined;

  async start(): Promise<this> {
    this.primary = await startNode();
    return this;
  }

  async reset(): Promise<void> {
    await this.#standby?.client.replicaof('NO', 'ONE');
    await this.primary.client.flushall();
  }

  /** Lets the standby catch up, so that the failover itself is brief. */
  async prepareFailover(): Promise<void> {
    this.#standby ??= await startNode();
    await this.#standby.client.replicaof('127.0.0.1', this.primary.server.port);
    // Until it has written its own log, a crash would take all that it has.
    await until(this.#standby, /master_link_status:up/, /aof_rewrite_in_progress:0/, /aof_rewrite_scheduled:0/);
    await until(this.primary, /state=online/);
  }

  /** The old primary keeps its connections, and refuses their writes. */
  async failOver(): Promise<void> {
    await this.primary.client.call('FAILOVER');
    await until(this.#standby, /role:master/);
    await until(this.primary, /master_failover_state:no-failover/);
    [this.primary, this.#standby] = [this.#standby, this.primary];
  }

  async destroy(): Promise<void> {
    for (const node of [this.#standby, this.primary]) {
      node?.client.disconnect();
      await node?.server.stop('SIGKILL');
      await node?.server.destroy();
    }
  }
}

async function startNode(): Promise<Node> {
  const server = await startRedis(DURABLE);
  const client = new Redis(server.url, { retryStrategy: () => 20, maxRetriesPerRequest: null });
  return { server, client: client.on('error', () => undefined) };
}

async function until({ client }: Node, ...patterns: RegExp[]): Promise<void> {
  for (const deadline = performance.now() + DEADLINE; performance.now() < deadline; await sleep(20)) {
    const info = await client.info();
    if (patterns.every((pattern) => pattern.test(info))) return;
  }
  throw new Error(`Redis never reported ${patterns.join(' and ')}.`);
}
