import { createRequire } from 'node:module';
import { KeelsonError } from '@keelson/contracts';
import { importPeer } from '@keelson/contracts/runtime';
import type { FoundationConfig } from './app-config.js';

const PEERS: Record<string, string | undefined> = { redis: 'ioredis', sqs: '@aws-sdk/client-sqs', pusher: 'pusher' };
const DEFINED_BY: Record<string, string | undefined> = { redis: 'REDIS_URL', pusher: 'PUSHER_APP_ID' };

/** Refuses at the start what would otherwise fail at the first request that needs it. Loads no driver. */
export async function checkConfig({ database, cache, queue, broadcasting }: FoundationConfig): Promise<void> {
  const { url } = chosen('database', database.default, database.connections);
  if (/^postgres(ql)?:/i.test(url)) await requirePeer('pg', 'PostgreSQL');
  if (/^(mysql|mariadb):/i.test(url)) await requirePeer('mysql2', 'MySQL');

  const drivers = {
    cache: chosen('cache store', cache.default, cache.stores).driver,
    queue: chosen('queue connection', queue.default as string, queue.connections).driver,
    broadcaster: chosen('broadcast connection', broadcasting.default, broadcasting.connections).driver,
  };
  for (const [part, driver] of Object.entries(drivers)) {
    const peer = PEERS[driver];
    if (peer !== undefined) await requirePeer(peer, `The ${driver} ${part}`);
  }
}

export function chosen<T>(noun: string, name: string, choices: Readonly<Record<string, T>>): T {
  if (Object.hasOwn(choices, name)) return choices[name] as T;
  const known = `use one of: ${Object.keys(choices).join(', ')}.`;
  const variable = Object.hasOwn(DEFINED_BY, name) && noun !== 'database' ? DEFINED_BY[name] : undefined;
  throw new KeelsonError('E_APP_CONFIG', `The ${noun} "${name}" is not configured.`, {
    hint: variable === undefined ? known : `set ${variable}, or ${known}`,
  });
}

function requirePeer(name: string, neededBy: string): Promise<string> {
  return importPeer(name, neededBy, () => createRequire(import.meta.url).resolve(name));
}
