import type { Address, Client, Command, Deployment, OpenOptions, Server } from './ioredis.js';
import { isReply } from './replies.js';
import { isPrimary, NO_READY_CHECK } from './server.js';
import type { Target } from './target.js';
import { tlsFor } from './tls.js';

/** A Redis Cluster. ioredis finds each key's node and follows redirections, and does no retrying of its own. */
export function openCluster(
  { main, others, tls }: Target,
  { ioredis, clientOptions, lookupTimeout }: OpenOptions,
): Deployment {
  const listed = [main, ...others].map(({ host, port }): Address => ({ host, port }));
  const seeds = [...listed];
  const sent = new WeakSet<Command>();
  let subscription: { readonly node: Server; readonly channel: string } | undefined;

  class Cluster extends ioredis.Cluster {
    /** A command comes here again only from the offline queue, by when its caller has been told that it failed. */
    override sendCommand(command: Command, ...rest: unknown[]): unknown {
      if (!sent.has(command)) return sent.add(command) && super.sendCommand(command, ...rest);
      command.reject(new Error('the connection was lost'));
      return command.promise;
    }

    /**
     * ioredis's own subscriber is on any node, and hides its outages. This one is where the channel would be as a key,
     * so that a script's PUBLISH counts its listeners, and its loss is the client's.
     */
    override async subscribe(...channels: string[]): Promise<unknown> {
      subscription ??= this.#listenFor(channels[0] as string);
      return subscription.node.subscribe(...channels);
    }

    #listenFor(channel: string): NonNullable<typeof subscription> {
      const owner = this.slots[new ioredis.Command('get', [channel]).getSlot()]?.[0];
      const primaries = this.nodes('master');
      const node = primaries.find(({ options }) => `${options.host}:${options.port}` === owner);
      if (node === undefined) {
        this.disconnect(true);
        throw new Error('the node for the channel is down');
      }
      node.on('message', (topic: string, text: string) => this.emit('message', topic, text));
      node.on('end', () => {
        if (subscription?.node !== node) return;
        subscription = undefined;
        if (this.status === 'ready') this.disconnect(true);
      });
      return { node, channel };
    }
  }

  const client = new Cluster(seeds, {
    ...NO_READY_CHECK,
    clusterRetryStrategy: clientOptions.retryStrategy,
    // Without the queue, ioredis refuses every command for a node that it is still connecting to.
    enableOfflineQueue: true,
    retryDelayOnFailover: 0,
    retryDelayOnClusterDown: 0,
    retryDelayOnTryAgain: 0,
    slotsRefreshTimeout: lookupTimeout,
    // A certificate is for the name, so that must reach the socket.
    dnsLookup: (host: string, done: (error: null, host: string) => void) => done(null, host),
    redisOptions: {
      ...NO_READY_CHECK,
      username: main.username,
      password: main.password,
      autoResendUnfulfilledCommands: false,
      disconnectTimeout: clientOptions.disconnectTimeout,
    },
  });
  client.on('+node', ({ options }: Server) => {
    if (main.isSecure) options.tls = tlsFor(options.host, tls, main.host);
  });
  revealLookupErrors(client);
  client.on('close', () => {
    subscription = undefined;
  });
  // ioredis reconnects only through its seeds, which may all have left the cluster by then.
  client.on('refresh', () => {
    const known = client.nodes('all').map(({ options: { host, port } }): Address => ({ host, port }));
    seeds.splice(0, seeds.length, ...listed, ...known);
  });

  async function isOnPrimary(): Promise<boolean> {
    const connected = client.nodes('master').filter(({ status }) => status === 'ready');
    const answers = connected.map(isPrimary);
    if (subscription !== undefined) answers.push(ownsKey(subscription.node, subscription.channel));
    // A node whose connection has closed is dropped by ioredis, and is no reason to leave the others.
    return (await Promise.allSettled(answers)).every((answer) => answer.status === 'rejected' || answer.value);
  }
  return { client, isOnPrimary };
}

/** ioredis asks for the slots on a copy of a node's connection, and of that copy's failure says only that it closed. */
function revealLookupErrors(client: Client): void {
  let cause: Error | undefined;
  client.on('connecting', () => {
    cause = undefined;
  });
  client.on('+node', (node: Server) => {
    const duplicate = node.duplicate.bind(node);
    node.duplicate = (options) =>
      duplicate(options).on('error', (error: Error) => {
        cause = error;
      });
  });
  client.on('error', (error: Error & { lastNodeError?: Error }) => {
    if (error.lastNodeError !== undefined && cause !== undefined) error.lastNodeError = cause;
  });
}

function ownsKey(node: Server, key: string): Promise<boolean> {
  return node.call('exists', key).then(
    () => true,
    (error: Error) => !(isReply(error) && /^(MOVED|CLUSTERDOWN) /.test(error.message)),
  );
}
