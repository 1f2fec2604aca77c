import { readFileSync } from 'node:fs';
import type { EnvironmentManager } from '@keelson/config';
import { KeelsonError } from '@keelson/contracts';
import type { RedisConnectionOptions } from '@keelson/contracts/runtime';

/** In a `.env` that came from Laravel, `REDIS_CLUSTER` says how its client shards, and not that there is a cluster. */
const LARAVEL_SHARDING = /^p?redis$/;

/** The Redis that the environment describes, if any. */
export function redisFrom(env: EnvironmentManager): RedisConnectionOptions | undefined {
  const url = env.get('REDIS_URL');
  if (!url) return undefined;
  const cluster = clusterFrom(env);
  const tls = Object.entries({
    ca: pemFrom(env, 'REDIS_TLS_CA'),
    cert: pemFrom(env, 'REDIS_TLS_CERT'),
    key: pemFrom(env, 'REDIS_TLS_KEY'),
    servername: env.get('REDIS_TLS_SERVERNAME'),
  }).filter(([, value]) => value);
  return {
    url,
    ...(env.get('REDIS_SENTINELS') && { sentinels: env.list('REDIS_SENTINELS') }),
    ...(cluster && { cluster }),
    ...(tls.length > 0 && { tls: Object.fromEntries(tls) }),
  };
}

function clusterFrom(env: EnvironmentManager): boolean | string[] {
  const value = env.get('REDIS_CLUSTER');
  if (!value || LARAVEL_SHARDING.test(value)) return false;
  return value.includes('://') ? env.list('REDIS_CLUSTER') : env.boolean('REDIS_CLUSTER');
}

/** Some hosts offer files, and others only variables. */
function pemFrom(env: EnvironmentManager, name: string): string | undefined {
  const value = env.get(name);
  if (!value || value.includes('-----BEGIN ')) return value;
  try {
    return readFileSync(value, 'utf8');
  } catch (error) {
    // Neither the value nor the cause is shown: it may be a key that has lost its first line.
    const reason = (error as NodeJS.ErrnoException).code;
    throw new KeelsonError('E_APP_CONFIG', `${name} is not PEM text, nor a file that can be read (${reason}).`, {
      hint: 'give the path of a PEM file, or its text from -----BEGIN on.',
    });
  }
}
