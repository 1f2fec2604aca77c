import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireBinary } from './binaries.js';
import type { Certificate } from './certificate.js';
import { freePort } from './free-port.js';
import { ThrowawayServer } from './throwaway-server.js';

const WAIT_DEADLINE = 45_000;

export type RedisSettings = Record<string, string>;

export interface RedisAccess {
  /** Makes the server speak only TLS, and ask its clients for the same certificate. */
  readonly certificate?: Certificate | undefined;
  readonly password?: string | undefined;
}

/** Starts an empty Redis server. It keeps nothing on disk unless `settings` say so. */
export function startRedis(settings: RedisSettings = {}, access: RedisAccess = {}): Promise<ThrowawayServer> {
  return launchRedis(settings, access);
}

/** With `sentinelConfig`, the server is a sentinel. */
export async function launchRedis(
  settings: RedisSettings,
  { certificate, password }: RedisAccess,
  sentinelConfig?: string,
): Promise<ThrowawayServer> {
  const directory = await mkdtemp(join(tmpdir(), 'keelson-redis-'));
  const port = Number(settings.port ?? (await freePort()));
  const isSentinel = sentinelConfig !== undefined;
  const all = {
    bind: '127.0.0.1',
    port: String(port),
    dir: directory,
    ...(!isSentinel && { save: '', 'repl-diskless-sync-delay': '0' }),
    ...(password && { requirepass: password, masterauth: password }),
    ...settings,
    ...(certificate && tlsSettings(port, certificate)),
  };
  const file = join(directory, 'sentinel.conf');
  if (isSentinel) await writeFile(file, sentinelConfig);
  return new ThrowawayServer({
    url: `${certificate ? 'rediss' : 'redis'}://${password ? `:${password}@` : ''}127.0.0.1:${port}`,
    port,
    directory,
    command: requireBinary('redis-server'),
    args: [
      ...(isSentinel ? [file, '--sentinel'] : []),
      ...Object.entries(all).flatMap(([name, value]) => [`--${name}`, value]),
    ],
    ready: /Ready to accept connections|\+monitor master/,
    stopSignal: 'SIGTERM',
  }).start();
}

/** Runs one command on a connection of its own, which no failover can have closed. */
export async function askRedis<Reply = string>(
  { url }: { readonly url: string },
  command: readonly (string | number)[],
  { certificate }: RedisAccess = {},
): Promise<Reply> {
  const { Redis } = await import('ioredis');
  const tls = certificate && { ...clientTls(certificate).tls, checkServerIdentity: () => undefined };
  const redis = new Redis(url, { retryStrategy: null, enableReadyCheck: false, ...(tls && { tls }) });
  try {
    return (await redis.on('error', () => undefined).call(String(command[0]), command.slice(1))) as Reply;
  } finally {
    redis.disconnect();
  }
}

/** The `tls` setting with which a client reaches a server that has the certificate. */
export function clientTls(certificate: Certificate | undefined): { tls?: { ca: string; cert: string; key: string } } {
  return certificate ? { tls: { ca: certificate.cert, cert: certificate.cert, key: certificate.key } } : {};
}

/** Waits for servers to agree. An error counts as "not yet". */
export async function waitUntil(what: string, condition: () => Promise<unknown>): Promise<void> {
  let cause: unknown;
  for (const end = performance.now() + WAIT_DEADLINE; performance.now() < end; await sleep(25)) {
    try {
      if (await condition()) return;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Gave up waiting until ${what}.`, { cause });
}

function tlsSettings(port: number, { certFile, keyFile }: Certificate): RedisSettings {
  return {
    port: '0',
    'tls-port': String(port),
    'tls-cert-file': certFile,
    'tls-key-file': keyFile,
    'tls-ca-cert-file': certFile,
    'tls-replication': 'yes',
    'tls-cluster': 'yes',
  };
}
