import type { RedisLink } from './redis-link.js';
import type { Notice, RedisNames } from './redis-protocol.js';

/**
 * A replica takes a bare PUBLISH, and tells only its own subscribers. So a write that changes nothing asks first whether
 * this is the primary. On a cluster, the key also keeps all notices on one node, and so in their order.
 */
const PUBLISH = `
local reply = redis.pcall('ZREM', KEYS[1], '')
if type(reply) == 'table' and string.find(reply.err, 'READONLY') then return reply end
return redis.call('PUBLISH', ARGV[1], ARGV[2])`;

/** Gives the number of servers that heard it. */
export function publishNotice(link: RedisLink, names: RedisNames, topic: string, notice: Notice): Promise<number> {
  const text = JSON.stringify({ ...notice, db: link.database });
  return link.run((redis) =>
    (redis.eval(PUBLISH, 1, names.servers, topic, text) as Promise<number>).catch((error: Error) => {
      // A user who only broadcasts may have been given no scripts and no keys.
      if (error.message.startsWith('NOPERM')) return redis.publish(topic, text);
      throw error;
    }),
  );
}
