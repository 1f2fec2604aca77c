import { importPeer, type RedisLinkOptions, RedisLink as SharedLink } from '@keelson/contracts/runtime';
import type { Redis } from 'ioredis';

interface LinkListener {
  message(text: string): void;
  lost(): void;
}

/** Broadcasting's connection to Redis. With a listener, it can subscribe. */
export class RedisLink extends SharedLink<Redis> {
  constructor(options: RedisLinkOptions, listener?: LinkListener) {
    super(options, {
      name: 'broadcasting',
      configCode: 'E_BROADCAST_CONFIG',
      failureCode: 'E_BROADCAST_FAILED',
      async create(url, settings) {
        const { Redis } = await importPeer('ioredis', 'Broadcasting through Redis', () => import('ioredis'));
        return new Redis(url, settings)
          .on('close', () => listener?.lost())
          .on('message', (_topic: string, text: string) => listener?.message(text));
      },
    });
  }
}
