import type { CacheManagerOptions } from '@keelson/cache';
import type { KeelsonConfig } from '@keelson/config';
import type { Duration } from '@keelson/contracts';
import type { DatabaseOptions } from '@keelson/database';
import type { BroadcastManagerOptions } from '@keelson/events/broadcasting';
import type { QueueManagerOptions } from '@keelson/queue';
import type { RouterOptions, ServeOptions } from '@keelson/route';
import type { LoggingConfig } from './logging/logger.js';

/** The settings that Keelson reads. A file in `config/` with a key's name is merged over its defaults. */
export interface FoundationConfig {
  app: {
    name: string;
    /** `development`, `test`, `production`, or a name of your own. */
    env: string;
    /** Whether a 500 shows the error to the client. */
    debug: boolean;
    key?: string | undefined;
    /** Earlier keys, which still verify signed URLs and cookies. */
    previousKeys: string[];
    /** The public address, for generated URLs. */
    url?: string | undefined;
  };
  http: Omit<ServeOptions, 'host' | 'port'> &
    Pick<RouterOptions, 'trustedProxies' | 'forwardedHeaders' | 'limits'> & {
      host: string;
      port: number;
      /** The path that reports health, or false for none. */
      health: string | false;
    };
  logging: LoggingConfig;
  database: {
    default: string;
    connections: Record<string, DatabaseConnectionConfig>;
  };
  cache: Required<Pick<CacheManagerOptions, 'default' | 'stores'>> & Pick<CacheManagerOptions, 'prefix'>;
  queue: Pick<QueueManagerOptions, 'default' | 'connections' | 'retention' | 'clock'> & {
    worker: { concurrency: number; stopTimeout: Duration };
  };
  broadcasting: {
    default: string;
    /** `local` and `redis` need no `secret`: it is derived from the application's key. */
    connections: Record<string, WithoutSecret<BroadcastManagerOptions['connections'][string]>>;
  };
}

interface DatabaseConnectionConfig extends Omit<DatabaseOptions, 'cache' | 'logger'> {
  /** Lets queries `remember()`. It is off unless asked for, since each write must then tell the cache. */
  cache?: boolean;
}

type WithoutSecret<Connection> = Connection extends unknown ? Omit<Connection, 'secret'> & { secret?: string } : never;

/** Keelson's settings, and those that the application adds to `KeelsonConfig`. */
export type AppConfig = FoundationConfig & KeelsonConfig;

/** Any part of a configuration. */
export type ConfigOverrides<T = AppConfig> = T extends readonly unknown[]
  ? T
  : T extends object
    ? { readonly [Name in keyof T]?: ConfigOverrides<T[Name]> }
    : T;
