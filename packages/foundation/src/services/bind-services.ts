import { Cache, CacheManager } from '@keelson/cache';
import { ConfigCache, ConfigPublisher, ConfigRepository, EnvironmentManager } from '@keelson/config';
import type { Resolver } from '@keelson/container';
import {
  BroadcasterContract,
  CacheContract,
  CommandBusContract,
  ConfigContract,
  DatabaseContract,
  EventDispatcherContract,
  type Key,
  LoggerContract,
  QueueContract,
} from '@keelson/contracts';
import { Database } from '@keelson/database';
import { EventDispatcher } from '@keelson/events';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { authorization, CommandBus, PipelineHub, transaction, validation } from '@keelson/pipeline';
import { QueueManager } from '@keelson/queue';
import { RequestId, Router } from '@keelson/route';
import type { Application } from '../application.js';
import { configCacheOf, configPublisherOf } from '../load-config.js';
import { bindLogger } from '../logging/bind-logger.js';
import { Logger } from '../logging/logger.js';
import { ApplicationHub } from './application-hub.js';
import { Databases } from './databases.js';

/** Binds each service under its class and its contract. None is built until it is resolved, nor connected until used. */
export function bindServices(app: Application): void {
  const { container, config } = app;
  const labelScope = bindLogger(app);
  // The application closes these itself, in the order that they depend on each other.
  const provide = <T>(key: Key<T>, create: (c: Resolver) => T): void =>
    void container.singleton(key, create, { dispose: () => undefined });

  container.instance(EnvironmentManager, app.env);
  container.instance(ConfigRepository, config);
  provide(ConfigCache, () => configCacheOf(app.paths));
  provide(ConfigPublisher, () => configPublisherOf(app.paths, app.options));
  provide(Databases, () => new Databases(app));
  provide(Database, (c) => c.make(Databases).connection());

  provide(CacheManager, (c) => {
    const database = (): DatabaseContract => container.make(DatabaseContract);
    return new CacheManager({ ...config.get('cache'), database, logger: c.make(LoggerContract) });
  });

  provide(QueueManager, (c) => {
    const { worker, ...settings } = config.get('queue');
    return new QueueManager({
      ...settings,
      container,
      database: c.make(DatabaseContract),
      cache: c.make(CacheContract),
      logger: c.make(LoggerContract),
      // The dispatcher needs the queue, so the queue looks for it later.
      get events() {
        return container.make(EventDispatcherContract);
      },
      prepareScope: (scope, job) => labelScope(scope, { jobId: job.id, job: job.name }),
    });
  });

  provide(BroadcastManager, (c) => {
    const { connections, ...settings } = config.get('broadcasting');
    const signed = Object.entries(connections).map(([name, connection]) => [name, withSecret(connection, app)]);
    return new BroadcastManager({
      ...settings,
      connections: Object.fromEntries(signed),
      logger: c.make(LoggerContract),
    });
  });

  provide(CommandBus, (c) =>
    new CommandBus({ container, queue: c.make(QueueContract), database: c.make(DatabaseContract) }).pipeThrough([
      validation,
      authorization,
      transaction,
    ]),
  );

  provide(
    EventDispatcher,
    (c) =>
      new EventDispatcher({
        container,
        queue: c.make(QueueContract),
        broadcaster: c.make(BroadcasterContract),
        database: c.make(DatabaseContract),
        bus: c.make(CommandBusContract),
      }),
  );

  provide(
    Router,
    (c) =>
      new Router({
        container,
        logger: c.make(LoggerContract),
        key: () => [app.key, ...config.get('app').previousKeys],
        baseUrl: config.get('app').url,
        debug: config.get('app').debug,
        trustedProxies: config.get('http').trustedProxies,
        forwardedHeaders: config.get('http').forwardedHeaders,
        limits: config.get('http').limits,
        prepareScope: (scope, request) => labelScope(scope, { requestId: request.get(RequestId) }),
      }),
  );

  provide(PipelineHub, () => new ApplicationHub(container));

  container.alias(ConfigContract, ConfigRepository);
  container.alias(LoggerContract, Logger);
  container.alias(DatabaseContract, Database);
  container.alias(CacheContract, CacheManager);
  container.alias(Cache, CacheManager);
  container.alias(QueueContract, QueueManager);
  container.alias(BroadcasterContract, BroadcastManager);
  container.alias(CommandBusContract, CommandBus);
  container.alias(EventDispatcherContract, EventDispatcher);
}

/** A getter, so that an application that never broadcasts never needs a key. */
function withSecret(connection: { readonly secret?: string | undefined }, app: Application): object {
  return {
    ...connection,
    get secret() {
      return connection.secret ?? app.secret('broadcasting');
    },
  };
}
