import type { RedisLinkOptions } from '@keelson/contracts/runtime';

export interface RedisQueueConfig extends Omit<RedisLinkOptions, 'logger'> {
  /** Starts every key, and is their hash tag. Defaults to `keelson`. */
  readonly prefix?: string | undefined;
  /** True where `url` names one node of a Redis Cluster. */
  readonly cluster?: boolean | undefined;
}
