import { type ErrorCode, KeelsonError } from '../../keelson-error.js';
import type { RedisConnectionOptions, RedisTlsOptions } from './connection-options.js';

const PORT = 6379;
const SENTINEL_PORT = 26_379;

/** What one URL says. */
export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly isSecure: boolean;
  readonly database: number;
}

/** A description of a Redis that has been checked. */
export interface Target {
  readonly kind: 'server' | 'sentinel' | 'cluster';
  readonly url: string;
  readonly main: Endpoint;
  /** The sentinels, or more nodes of the cluster. */
  readonly others: readonly Endpoint[];
  readonly tls: RedisTlsOptions | undefined;
}

/** `name` completes "Redis for …". No URL goes into a message, since it may hold a password. */
export function targetOf(
  { url, tls, sentinels, cluster }: RedisConnectionOptions,
  { name, configCode }: { readonly name: string; readonly configCode: ErrorCode },
): Target {
  const refuse = (message: string, hint: string): never => {
    throw new KeelsonError(configCode, message, { hint });
  };
  const listed = (option: string, urls: unknown, port: number): Endpoint[] => {
    const all = Array.isArray(urls) ? urls.map((each) => endpointOf(each, port)) : [];
    if (all.length > 0 && all.every((each) => each?.host)) return all as Endpoint[];
    const hint = `write it like ['redis://10.0.0.1:${port}', 'redis://10.0.0.2:${port}'].`;
    return refuse(`The Redis setting "${option}" for ${name} must be a list of URLs.`, hint);
  };

  const main =
    endpointOf(url, PORT) ??
    refuse(
      `The Redis URL for ${name} is malformed.`,
      'write it like redis://127.0.0.1:6379, or with /2 for database 2.',
    );
  let kind: Target['kind'] = 'server';
  let others: Endpoint[] = [];
  if (sentinels !== undefined) {
    if (cluster) refuse(`The Redis for ${name} has both "sentinels" and "cluster".`, 'give one of them.');
    kind = 'sentinel';
    others = listed('sentinels', sentinels, SENTINEL_PORT);
  } else if (cluster) {
    if (main.database !== 0) {
      const hint = 'take the number out of the URL, and keep applications apart with a prefix.';
      refuse(`The Redis URL for ${name} names database ${main.database}, and a cluster has only 0.`, hint);
    }
    kind = 'cluster';
    if (cluster !== true) others = listed('cluster', cluster, PORT);
  }
  if (kind !== 'server' && main.host === '')
    refuse(`The Redis URL for ${name} is a socket's path, which a ${kind} cannot use.`, 'start it with redis://.');
  if (tls !== undefined && ![main, ...others].some(({ isSecure }) => isSecure))
    refuse(`The Redis for ${name} has "tls" settings, and a URL without TLS.`, 'start the URL with rediss://.');
  return { kind, url, main, others, tls };
}

/** Undefined for a malformed URL, which ioredis would take for a default address or for database 0. */
function endpointOf(url: unknown, defaultPort: number): Endpoint | undefined {
  if (typeof url !== 'string' || !/^(rediss?:\/\/[^/?]|\/)/.test(url)) return undefined;
  try {
    const { hostname, port, username, password, protocol, pathname, searchParams } = new URL(url, 'redis:/');
    const database = (hostname !== '' && pathname.slice(1)) || (searchParams.get('db') ?? '0');
    if (!/^\d+\/?$/.test(database)) return undefined;
    return {
      host: decodeURIComponent(hostname.replace(/^\[|\]$/g, '')),
      port: port === '' ? defaultPort : Number(port),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      isSecure: protocol === 'rediss:',
      database: Number.parseInt(database, 10),
    };
  } catch {
    return undefined;
  }
}
