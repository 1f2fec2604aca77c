import type { RedisLinkOptions } from '@keelson/contracts/runtime';

export interface RedisQueueConfig extends Omit<RedisLinkOptions, 'logger'> {
  /** Starts every key, and is their hash tag. Defaults to `keelson`. */
  readonly prefix?: string | undefined;
}
