import { type DatabaseContract, KeelsonError, type LoggerContract } from '@keelson/contracts';
import { chosen, missingOption, stderrLogger } from '@keelson/contracts/runtime';
import { Connection, type ConnectionSettings } from './connection.js';
import { guarded } from './describe-error.js';
import { DatabaseDriver, type DatabaseQueueConfig } from './drivers/database/database-driver.js';
import type { QueueTables } from './drivers/database/queue-tables.js';
import type { QueueDriver } from './drivers/driver.js';
import { MemoryDriver } from './drivers/memory/memory-driver.js';
import { SyncDriver } from './drivers/memory/sync-driver.js';
import type { RedisQueueConfig } from './drivers/redis/config.js';
import { RedisDriver } from './drivers/redis/redis-driver.js';
import type { SqsQueueConfig } from './drivers/sqs/config.js';
import { SqsDriver } from './drivers/sqs/sqs-driver.js';
import { JobRegistry } from './jobs/job-registry.js';
import { type Retention, retainedFor } from './retention.js';
import { runSynchronously } from './running/run-alone.js';
import type { QueueServices, Shared } from './services.js';

/** A driver's name, with its settings. */
export type QueueConnectionConfig = ConnectionSettings &
  (
    | { readonly driver: 'sync' | 'memory' }
    | ({ readonly driver: 'database' } & DatabaseQueueConfig)
    | ({ readonly driver: 'redis' } & RedisQueueConfig)
    | ({ readonly driver: 'sqs' } & SqsQueueConfig)
    | { readonly driver: string; readonly [setting: string]: unknown }
  );

/** Builds a driver of your own from its connection's settings. `lease` is in milliseconds. */
export type QueueDriverFactory = (
  config: never,
  context: { readonly lease: number; readonly logger: LoggerContract; readonly database: DatabaseContract | undefined },
) => QueueDriver;

type CreateDriver = (config: never, connection: Connection) => QueueDriver;

/** A manager's connections, each opened on its first use. */
export class ConnectionPool {
  readonly default: string;
  readonly names: readonly string[];
  readonly shared: Shared;
  readonly jobs: JobRegistry = new JobRegistry();
  readonly #configs: Readonly<Record<string, QueueConnectionConfig>>;
  readonly #retention: Retention | undefined;
  readonly #drivers: Record<string, CreateDriver>;
  readonly #opened: Connection[] = [];
  #current = new Map<string, Connection>();
  #standIn: CreateDriver | undefined;
  #isClosed = false;

  constructor(
    name: string | undefined,
    configs: Readonly<Record<string, QueueConnectionConfig>>,
    services: QueueServices,
    retention: Retention | undefined,
  ) {
    retainedFor(retention);
    this.#retention = retention;
    const logger = guarded(services.logger ?? stderrLogger);
    const needed = (tables: QueueTables | undefined, feature: string): QueueTables => {
      if (tables === undefined) throw missingOption('QueueManager', 'database', feature);
      return tables;
    };
    this.names = Object.keys(configs);
    this.default = name ?? this.names[0] ?? '';
    this.shared = { services, logger, jobs: this.jobs, middleware: [], interrupted: new Set() };
    this.#configs = configs;
    this.#drivers = {
      sync: (_config, connection) =>
        new SyncDriver((job) => connection.detached(() => runSynchronously(connection, job)), logger),
      memory: (_config, { lease }) => new MemoryDriver(lease),
      database: (config, { lease, tables }) => new DatabaseDriver(needed(tables, 'The database driver'), config, lease),
      redis: (config, { lease }) => new RedisDriver(config, lease, logger),
      sqs: (config, { lease, tables }) => new SqsDriver(needed(tables, 'The SQS driver'), config, lease),
    };
    this.configOf(this.default);
  }

  configOf(name: string): QueueConnectionConfig {
    return chosen('E_QUEUE_CONFIG', 'queue connection', name, this.#configs);
  }

  open(name: string = this.default): Connection {
    if (this.#isClosed) throw new KeelsonError('E_QUEUE_CLOSED', 'The queue has been closed.');
    let connection = this.#current.get(name);
    if (connection === undefined) {
      const config = this.configOf(name);
      const create = this.#standIn ?? chosen('E_QUEUE_CONFIG', 'queue driver', config.driver, this.#drivers);
      connection = new Connection(
        name,
        { ...config, retention: config.retention ?? this.#retention },
        this.shared,
        (opening) => create(config as never, opening),
      );
      this.#current.set(name, connection);
      this.#opened.push(connection);
    }
    return connection;
  }

  extend(driver: string, create: QueueDriverFactory): void {
    const { logger, services } = this.shared;
    this.#drivers[driver] = (config, { lease }) => create(config, { lease, logger, database: services.database });
  }

  /** Gives every connection this driver in place of its own, until the returned function is called. */
  replaceDrivers(create: (connection: Connection) => QueueDriver): () => void {
    const [current, standIn] = [this.#current, this.#standIn];
    this.#current = new Map();
    this.#standIn = (_config, connection) => create(connection);
    return () => {
      this.#current = current;
      this.#standIn = standIn;
    };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#opened.map((connection) => connection.close()));
  }
}
