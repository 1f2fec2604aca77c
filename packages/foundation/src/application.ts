import { CacheManager } from '@keelson/cache';
import { ConfigRepository, EnvironmentManager } from '@keelson/config';
import { Container } from '@keelson/container';
import { EventDispatcherContract, KeelsonError } from '@keelson/contracts';
import { Database } from '@keelson/database';
import { EventDispatcher } from '@keelson/events';
import { BroadcastManager } from '@keelson/events/broadcasting';
import { Model, type ModelClass } from '@keelson/model';
import { CommandBus } from '@keelson/pipeline';
import { QueueManager, type Worker } from '@keelson/queue';
import { type HttpServer, type OpenApiDocument, Router, toOpenApi } from '@keelson/route';
import type { AppConfig } from './app-config.js';
import { checkKey, deriveSecret, storedKey } from './app-key.js';
import type { AppOptions } from './app-options.js';
import { AppPaths } from './app-paths.js';
import { checkConfig } from './check-config.js';
import type { ConsoleCommand } from './console/command.js';
import { type Discovered, discover } from './discovery.js';
import { addFrameworkRoutes } from './http/framework-routes.js';
import type { HealthCheck } from './http/health.js';
import { readConfig } from './load-config.js';
import { Logger } from './logging/logger.js';
import { ProviderRegistry } from './provider-registry.js';
import { type AppServeOptions, Processes } from './running/processes.js';
import type { WorkOptions } from './running/workers.js';
import { bindServices } from './services/bind-services.js';
import { Databases } from './services/databases.js';
import { usesQueue } from './services/queue-use.js';
import { shutDown } from './shut-down.js';

/** How far an application starts. */
export interface BootOptions {
  /** For reading what the application declares: it needs no key, and Keelson connects to nothing. */
  readonly offline?: boolean | undefined;
}

/** The two points of a boot at which the test kit steps in. */
interface BootHooks {
  configured(config: ConfigRepository<AppConfig>): Promise<void>;
  connected(): Promise<void>;
}

/** What lasts from one `boot` to its `close`. */
interface Life {
  readonly options: AppOptions;
  readonly env: EnvironmentManager;
  readonly container: Container;
  readonly providers: ProviderRegistry;
  readonly processes: Processes;
  readonly healthChecks: Map<string, HealthCheck>;
  readonly hooks?: BootHooks;
  discovered: Discovered;
  config?: ConfigRepository<AppConfig>;
  key?: string;
  booting?: Promise<void>;
  connecting?: Promise<void>;
  closing?: Promise<void>;
}

/** Describes an application. Nothing is read or opened until `boot`. */
export function createApp(options: AppOptions): Application {
  return new Application(options);
}

/** The container, the configuration and the services, from `boot` to `close`. */
export class Application {
  readonly paths: AppPaths;
  readonly #declared: AppOptions;
  #life: Life;

  constructor(options: AppOptions) {
    if (typeof options?.basePath !== 'string') {
      throw new KeelsonError('E_APP_CONFIG', 'An application needs a "basePath".', {
        hint: 'write createApp({ basePath: import.meta.dirname }).',
      });
    }
    this.#declared = options;
    this.paths = new AppPaths(options.basePath, options.rootPath);
    this.#life = this.#newLife(options);
  }

  get options(): AppOptions {
    return this.#life.options;
  }

  get env(): EnvironmentManager {
    return this.#life.env;
  }

  get container(): Container {
    return this.#life.container;
  }

  get config(): ConfigRepository<AppConfig> {
    return this.#requireConfig();
  }

  /** `development`, `test`, `production`, or whatever else `APP_ENV` or `NODE_ENV` says. */
  get environment(): string {
    return this.config.get('app').env;
  }

  get isProduction(): boolean {
    return this.environment === 'production';
  }

  get logger(): Logger {
    return this.#service(Logger);
  }

  get router(): Router {
    return this.#service(Router);
  }

  /** The default database. */
  get db(): Database {
    return this.#service(Database);
  }

  get cache(): CacheManager {
    return this.#service(CacheManager);
  }

  get queue(): QueueManager {
    return this.#service(QueueManager);
  }

  get events(): EventDispatcher {
    return this.#service(EventDispatcher);
  }

  get broadcast(): BroadcastManager {
    return this.#service(BroadcastManager);
  }

  get bus(): CommandBus {
    return this.#service(CommandBus);
  }

  /** The models that `app/models` exports. */
  get models(): readonly ModelClass[] {
    return this.#life.discovered.models;
  }

  /** The application's own commands. */
  get commands(): readonly ConsoleCommand[] {
    return this.#life.discovered.commands;
  }

  /** `APP_KEY`, or outside production a key that is kept in `storage/app.key`. For your own use, take a `secret`. */
  get key(): string {
    const { key } = this.config.get('app');
    checkKey(key, this.isProduction);
    this.#life.key ??= key ?? storedKey(this.paths.storage('app.key'));
    return this.#life.key;
  }

  /** 64 hex digits for one purpose, derived from the key: the same in every process, and different for each purpose. */
  secret(purpose: string): string {
    return deriveSecret(this.key, purpose);
  }

  /** The database of a connection in `database.connections`. */
  database(connection?: string): Database {
    return this.#service(Databases).connection(connection);
  }

  /** Adds to what `/up` reports on. */
  addHealthCheck(name: string, check: HealthCheck): this {
    this.#life.healthChecks.set(name, check);
    return this;
  }

  /** The OpenAPI document of the routes. */
  openApi(): OpenApiDocument {
    const { info = { title: this.config.get('app').name, version: '1.0.0' }, ...options } = this.options.openApi ?? {};
    return toOpenApi(this.router, info, options);
  }

  /** Loads the environment and the configuration, and starts the providers. A second call waits for the first. */
  async boot({ offline = false }: BootOptions = {}): Promise<this> {
    if (this.#life.closing !== undefined) {
      throw new KeelsonError('E_APP_CLOSED', 'The application has been closed.', {
        hint: 'make another with createApp(app.options).',
      });
    }
    this.#life.booting ??= this.#boot(offline);
    await this.#life.booting;
    if (!offline) await this.#connect();
    return this;
  }

  /** Boots, and serves HTTP and WebSockets. */
  async serve(options: AppServeOptions = {}): Promise<HttpServer> {
    await this.boot();
    return this.#life.processes.serve(options);
  }

  /** Boots, and starts a worker that runs jobs and schedules until `close`. */
  async work(options: WorkOptions = {}): Promise<Worker> {
    await this.boot();
    return this.#life.processes.work(options);
  }

  /** Drains requests and jobs, shuts the providers down in reverse order, and closes every connection. */
  close(): Promise<void> {
    this.#life.closing ??= Promise.allSettled([this.#life.booting, this.#life.connecting]).then(() =>
      shutDown(this.container, this.#life.processes, this.#life.providers),
    );
    return this.#life.closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Makes it ready to boot again, for the test kit. Code that imports the application keeps working. */
  renew(change: (declared: AppOptions) => AppOptions, hooks: BootHooks): void {
    if (this.#life.booting !== undefined && this.#life.closing === undefined) {
      throw new KeelsonError('E_APP_RUNNING', 'The application is still running.', {
        hint: 'close each test kit before you make the next, and run the tests of one file one at a time.',
      });
    }
    this.#life = { ...this.#newLife(change(this.#declared)), hooks };
  }

  #newLife(options: AppOptions): Life {
    return {
      options,
      env: new EnvironmentManager({ basePath: this.paths.root(), processEnv: { ...process.env, ...options.env } }),
      container: new Container().instance(Application, this),
      providers: new ProviderRegistry(this),
      processes: new Processes(this),
      healthChecks: new Map(),
      discovered: { models: [], commands: [] },
    };
  }

  async #boot(offline: boolean): Promise<void> {
    const { env, options } = this;
    await env.load();
    if (options.envSchema !== undefined) await env.validateAsync(options.envSchema);
    this.#life.config = new ConfigRepository(await readConfig(this.paths, env));
    this.#life.config.merge(options.config ?? {});
    await this.#life.hooks?.configured(this.config);
    if (!offline) checkKey(this.config.get('app').key, this.isProduction);

    bindServices(this);
    this.#life.providers.register(options.providers ?? []);
    await checkConfig(this.config.all());

    Model.useDatabase(this.db);
    for (const name of Object.keys(this.config.get('database').connections))
      Model.useDatabase(this.database(name), name);
    Model.setEventDispatcher(this.container.make(EventDispatcherContract));
    this.#life.discovered = await discover(this);
    addFrameworkRoutes(this, this.#life.healthChecks);

    // A provider may push a job as it boots.
    if (!offline) await this.#connect();
    await this.#life.hooks?.connected();
    await this.#life.providers.boot();
    await options.routes?.(this.router, this);
    this.router.checkBindings();
  }

  async #connect(): Promise<void> {
    checkKey(this.config.get('app').key, this.isProduction);
    if (usesQueue(this)) this.#life.connecting ??= this.queue.install();
    await this.#life.connecting;
  }

  #service<T>(key: abstract new (...args: never[]) => T): T {
    this.#requireConfig();
    return this.container.make(key);
  }

  #requireConfig(): ConfigRepository<AppConfig> {
    if (this.#life.config !== undefined) return this.#life.config;
    throw new KeelsonError('E_APP_NOT_BOOTED', 'The application has not booted.', {
      hint: 'await app.boot() first, or move this code into a service provider.',
    });
  }
}
