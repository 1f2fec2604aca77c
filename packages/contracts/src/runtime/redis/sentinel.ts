import type { Address, Deployment, OpenOptions, Server } from './ioredis.js';
import { isPrimary, NO_READY_CHECK } from './server.js';
import type { Endpoint, Target } from './target.js';
import { isIpAddress, tlsFor } from './tls.js';

const RESUBSCRIBE_DELAY = 1_000;

/** The primary that the sentinels name. */
export function openSentinel(
  { main, others: sentinels, tls }: Target,
  { ioredis, clientOptions, lookupTimeout }: OpenOptions,
): Deployment {
  /** ioredis has one login and one server name for all sentinels. */
  class Connector extends ioredis.SentinelConnector {
    override connectToSentinel({ host, port }: Address, options?: object): Server {
      // One that the others told of is reached as the first is.
      const listed = sentinels.find((each) => each.host === host && each.port === port) ?? (sentinels[0] as Endpoint);
      const servername = isIpAddress(host) ? tls?.servername : undefined;
      return super.connectToSentinel(
        { host, port },
        {
          ...options,
          username: listed.username,
          password: listed.password,
          tls: listed.isSecure ? tlsFor(host, { ...tls, servername }, listed.host) : undefined,
          disconnectTimeout: clientOptions.disconnectTimeout,
        },
      );
    }
  }

  /** What this gives for the primary's address is what `tls.connect` gets, so it is the place for the server name. */
  const withTls = (address: string): object => {
    const colon = address.lastIndexOf(':');
    const host = address.slice(0, colon);
    return { host, port: Number(address.slice(colon + 1)), ...tlsFor(host, tls) };
  };

  const client = new ioredis.Redis({
    ...clientOptions,
    ...NO_READY_CHECK,
    Connector,
    name: main.host,
    username: main.username,
    password: main.password,
    db: main.database,
    sentinels: sentinels.map(({ host, port }) => ({ host, port })),
    sentinelCommandTimeout: lookupTimeout,
    // ioredis's own pause between rounds cannot be cut short by closing.
    sentinelRetryStrategy: null,
    // The old primary goes on taking writes, which it then discards, until the sentinels reach it.
    failoverDetector: true,
    sentinelReconnectStrategy: () => RESUBSCRIBE_DELAY,
    ...(main.isSecure && { enableTLSForSentinelMode: true, tls: {}, natMap: withTls }),
  });
  return { client, isOnPrimary: () => isPrimary(client) };
}
