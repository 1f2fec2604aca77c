import { nodeCrypto } from '../node-crypto.js';

type Argument = string | number;

interface Scripting {
  call(command: string, args: Argument[]): Promise<unknown>;
}

/** Runs one Lua script on an ioredis client. */
export type RedisScript<Reply> = (
  redis: Scripting,
  keys: readonly string[],
  args: readonly Argument[],
) => Promise<Reply>;

/** Sends a script by its digest, and whole only to a server that does not know it. */
export function redisScript<Reply>(source: string): RedisScript<Reply> {
  let digest: string | undefined;
  return (redis, keys, args) => {
    digest ??= nodeCrypto().createHash('sha1').update(source).digest('hex');
    const rest = [keys.length, ...keys, ...args];
    return redis.call('evalsha', [digest, ...rest]).catch((error: Error) => {
      if (error.message.startsWith('NOSCRIPT')) return redis.call('eval', [source, ...rest]);
      throw error;
    }) as Promise<Reply>;
  };
}
