import type { EnvironmentManager } from '@keelson/config';
import { t } from '@keelson/serialize';
import type { FoundationConfig } from './app-config.js';
import { LOG_LEVELS } from './logging/logger.js';
import { redisFrom } from './redis-variables.js';

export const DEFAULT_DATABASE_URL = 'sqlite:storage/database.sqlite';

/** Laravel's name for development is `local`. */
export function environmentOf(env: EnvironmentManager): string {
  const name = env.get('APP_ENV') || env.get('NODE_ENV') || 'development';
  return name === 'local' ? 'development' : name;
}

/** The configuration that the environment alone gives. An empty variable counts as one that is not set. */
export function defaultConfig(env: EnvironmentManager): FoundationConfig {
  const typed = env.validate(typedVariables());
  const text = (name: string): string | undefined => env.get(name) || undefined;
  const list = (name: string): string[] => (text(name) === undefined ? [] : env.list(name));
  const environment = environmentOf(env);
  const redis = redisFrom(env);
  const prefix = text('REDIS_KEY_PREFIX');
  const sockets = { appId: 'keelson', key: 'keelson' };

  return {
    app: {
      name: text('APP_NAME') ?? 'Keelson',
      env: environment,
      debug: typed.APP_DEBUG,
      key: text('APP_KEY'),
      previousKeys: list('APP_PREVIOUS_KEYS'),
      url: typed.APP_URL?.href,
    },
    http: {
      host: text('HOST') ?? '127.0.0.1',
      port: typed.PORT,
      health: '/up',
      trustedProxies: list('TRUSTED_PROXIES'),
    },
    logging: {
      level: typed.LOG_LEVEL ?? (environment === 'test' ? 'error' : 'info'),
      format: typed.LOG_FORMAT,
      requests: typed.LOG_REQUESTS,
      jobs: typed.LOG_JOBS,
      redact: [],
    },
    database: {
      default: 'main',
      connections: {
        main: {
          url: text('DATABASE_URL') ?? DEFAULT_DATABASE_URL,
          cache: typed.QUERY_CACHE,
          ...(typed.DATABASE_PREPARE !== undefined && { prepare: typed.DATABASE_PREPARE }),
          ...(typed.DATABASE_SYNCHRONOUS && { synchronous: typed.DATABASE_SYNCHRONOUS }),
        },
      },
    },
    cache: {
      default: text('CACHE_STORE') ?? 'database',
      stores: {
        database: { driver: 'database' },
        memory: { driver: 'memory' },
        ...(redis && { redis: { driver: 'redis', ...redis, ...(prefix && { prefix }) } }),
      },
    },
    queue: {
      default: text('QUEUE_CONNECTION') ?? 'database',
      connections: {
        database: { driver: 'database' },
        sync: { driver: 'sync' },
        ...(redis && { redis: { driver: 'redis', ...redis, ...(prefix && { prefix }) } }),
        ...(text('QUEUE_CONNECTION') === 'sqs' && {
          sqs: {
            driver: 'sqs',
            region: text('AWS_REGION'),
            endpoint: text('SQS_ENDPOINT'),
            prefix: text('SQS_PREFIX'),
          },
        }),
      },
      worker: { concurrency: typed.QUEUE_CONCURRENCY, stopTimeout: '30s' },
    },
    broadcasting: {
      default: text('BROADCAST_CONNECTION') ?? 'local',
      connections: {
        local: { driver: 'local', ...sockets },
        log: { driver: 'log', ...sockets },
        ...(redis && { redis: { driver: 'redis', ...redis, ...sockets, ...(prefix && { prefix: `${prefix}:` }) } }),
        ...(text('PUSHER_APP_ID') && {
          pusher: {
            driver: 'pusher',
            appId: env.string('PUSHER_APP_ID'),
            key: env.string('PUSHER_APP_KEY'),
            secret: env.string('PUSHER_APP_SECRET'),
            cluster: env.string('PUSHER_APP_CLUSTER'),
          },
        }),
      },
    },
  };
}

function typedVariables() {
  return t.object({
    APP_DEBUG: t.boolean().default(false),
    APP_URL: t.url().optional(),
    PORT: t.int().min(0).max(65_535).default(3000),
    LOG_LEVEL: t.enum(LOG_LEVELS).optional(),
    LOG_FORMAT: t.enum(['auto', 'pretty', 'json']).default('auto'),
    LOG_JOBS: t.boolean().default(false),
    LOG_REQUESTS: t.boolean().default(true),
    DATABASE_PREPARE: t.boolean().optional(),
    DATABASE_SYNCHRONOUS: t.enum(['normal', 'full']).optional(),
    QUERY_CACHE: t.boolean().default(false),
    QUEUE_CONCURRENCY: t.int().min(1).default(10),
  });
}
