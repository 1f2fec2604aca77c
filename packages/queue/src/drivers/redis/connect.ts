import type { LoggerContract } from '@keelson/contracts';
import { importPeer, RedisLink } from '@keelson/contracts/runtime';
import type { Cluster, Redis } from 'ioredis';

import type { RedisQueueConfig } from './config.js';

export type Client = Redis | Cluster;
export type Link = RedisLink<Client>;

/** Sets `now` to the server's milliseconds. A number is formatted before it is sent, as Lua would print only 14 digits. */
export const CLOCK = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function text(number) return string.format('%.0f', number) end`;

export function createLink(config: RedisQueueConfig, logger: LoggerContract, prepare?: (client: Client) => void): Link {
  return new RedisLink<Client>(
    { ...config, logger },
    {
      name: 'the queue',
      configCode: 'E_QUEUE_CONFIG',
      failureCode: 'E_QUEUE_FAILED',
      load: () => importPeer('ioredis', 'The Redis queue', () => import('ioredis')),
      prepare,
    },
  );
}
