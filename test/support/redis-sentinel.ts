import { freePort } from './free-port.js';
import { askRedis, clientTls, launchRedis, type RedisAccess, type RedisSettings, waitUntil } from './redis-server.js';
import type { ThrowawayServer } from './throwaway-server.js';

const NAME = 'main';

export interface SentinelGroup {
  /** To spread into the settings of a queue, a cache or a broadcaster. */
  readonly connection: { url: string; sentinels: string[] } & ReturnType<typeof clientTls>;
  /** These two change places in a failover. */
  readonly primary: ThrowawayServer;
  readonly replica: ThrowawayServer;
  readonly sentinels: readonly ThrowawayServer[];
  /** Loses no acknowledged write. Resolves when the new primary serves, and the old one is its replica. */
  failover(): Promise<void>;
  /** Kills the primary once the replica has its writes, and leaves the election to the sentinels. */
  crash(): Promise<void>;
  destroy(): Promise<void>;
}

/** Starts a primary and a replica with `settings`, and three sentinels. */
export async function startSentinel(
  settings: RedisSettings = {},
  { sentinelPassword, ...access }: RedisAccess & { readonly sentinelPassword?: string } = {},
): Promise<SentinelGroup> {
  const ask = <Reply = string>(server: ThrowawayServer, ...command: (string | number)[]): Promise<Reply> =>
    askRedis<Reply>(server, command, access);
  const replication = async (server: ThrowawayServer, field: string): Promise<string | undefined> =>
    new RegExp(`^${field}:(\\S+)`, 'm').exec(await ask(server, 'info', 'replication'))?.[1];

  let [primary, replica] = await Promise.all([launchRedis(settings, access), launchRedis(settings, access)]);
  const follows = async (): Promise<boolean> => (await replication(replica, 'master_link_status')) === 'up';
  await ask(replica, 'replicaof', '127.0.0.1', primary.port);
  await waitUntil('the replica follows', follows);

  const ports = [await freePort(), await freePort(), await freePort()];
  const sentinels = await Promise.all(
    ports.map((port) =>
      launchRedis(
        { port: String(port) },
        { ...access, password: sentinelPassword },
        sentinelConfig(port, ports, primary.port, access.password),
      ),
    ),
  );
  // Redis 7 lets a sentinel look more often, and keeps it from standing still for 30 s after a busy machine stalls it.
  await Promise.allSettled(
    sentinels.map((sentinel) => ask(sentinel, 'sentinel', 'debug', 'info-period', 200, 'tilt-trigger', 600_000)),
  );

  const isAgreed = async (): Promise<boolean> => {
    const answers = sentinels.map((sentinel) => ask<string[]>(sentinel, 'sentinel', 'get-master-addr-by-name', NAME));
    return (await Promise.all(answers)).every(([, port]) => Number(port) === primary.port);
  };

  const replicate = async (): Promise<void> => {
    const written = Number(await replication(primary, 'master_repl_offset'));
    await waitUntil('the replica has every write', async () => {
      return Number(await replication(replica, 'slave_repl_offset')) >= written;
    });
  };

  return {
    connection: {
      url: primary.url.replace(/127\.0\.0\.1:\d+/, NAME),
      sentinels: sentinels.map(({ url }) => url),
      ...clientTls(access.certificate),
    },
    get primary() {
      return primary;
    },
    get replica() {
      return replica;
    },
    sentinels,
    async failover() {
      // Sentinel alone lets the old primary acknowledge writes for some seconds more, and then discards them.
      await ask(primary, 'client', 'pause', 120_000, 'write');
      await replicate();
      await waitUntil('a failover starts', () => ask(sentinels[0] as ThrowawayServer, 'sentinel', 'failover', NAME));
      [primary, replica] = [replica, primary];
      await waitUntil('the sentinels name the new primary', isAgreed);
      await ask(replica, 'replicaof', '127.0.0.1', primary.port);
      await ask(replica, 'client', 'unpause');
      await waitUntil('the old primary follows', follows);
    },
    async crash() {
      await replicate();
      for (const sentinel of sentinels) {
        await waitUntil('the sentinel knows the replica', async () => {
          const [fields = []] = await ask<string[][]>(sentinel, 'sentinel', 'replicas', NAME);
          return fields[fields.indexOf('master-link-status') + 1] === 'ok';
        });
      }
      await primary.stop('SIGKILL');
      [primary, replica] = [replica, primary];
      // Sentinels that notice together can split the vote, and then wait for minutes. So only the first can reach its quorum.
      for (const [place, sentinel] of sentinels.entries())
        await ask(sentinel, 'sentinel', 'set', NAME, 'down-after-milliseconds', 1_000, 'quorum', place === 0 ? 2 : 4);
    },
    async destroy() {
      const servers = [...sentinels, replica, primary];
      // A primary that is asked to stop waits for its replica.
      await Promise.all(servers.map((server) => server.stop('SIGKILL').then(() => server.destroy())));
    },
  };
}

/** The sentinels are told of each other, which would otherwise take them seconds to find out. */
function sentinelConfig(port: number, ports: number[], primaryPort: number, password: string | undefined): string {
  const id = (of: number): string => String(of).padStart(40, '0');
  return [
    `myid ${id(port)}`,
    `monitor ${NAME} 127.0.0.1 ${primaryPort} 2`,
    `down-after-milliseconds ${NAME} 10000`,
    ...(password ? [`auth-pass ${NAME} ${password}`] : []),
    ...ports.filter((other) => other !== port).map((other) => `known-sentinel ${NAME} 127.0.0.1 ${other} ${id(other)}`),
  ]
    .map((line) => `sentinel ${line}\n`)
    .join('');
}
