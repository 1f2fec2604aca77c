import { importPeer, type RedisLinkOptions, RedisLink as SharedLink } from '@keelson/contracts/runtime';
import type { Cluster, Redis } from 'ioredis';

interface LinkListener {
  message(text: string): void;
  lost(): void;
}

/** Broadcasting's connection to Redis. With a listener, it can subscribe. */
export class RedisLink extends SharedLink<Redis | Cluster> {
  constructor(options: RedisLinkOptions, listener?: LinkListener) {
    super(options, {
      name: 'broadcasting',
      configCode: 'E_BROADCAST_CONFIG',
      failureCode: 'E_BROADCAST_FAILED',
      load: () => importPeer('ioredis', 'Broadcasting through Redis', () => import('ioredis')),
      prepare(client) {
        client.on('close', () => listener?.lost());
        client.on('message', (_topic: string, text: string) => listener?.message(text));
      },
    });
  }
}
