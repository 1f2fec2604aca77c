import type { Worker } from '@keelson/queue';
import { type HttpServer, serve } from '@keelson/route';
import type { Application } from '../application.js';
import { Databases } from '../services/databases.js';
import { usesQueue } from '../services/queue-use.js';
import { ServerListening } from './server-listening.js';
import { createWorker, type WorkOptions } from './workers.js';

/** Where an application listens, and whether it runs jobs too. */
export interface AppServeOptions {
  /** Defaults to `PORT`, or 3000. With 0, any free port. */
  readonly port?: number | undefined;
  /** Defaults to `HOST`, or 127.0.0.1. */
  readonly host?: string | undefined;
  /** Also runs a worker and the schedules in this process, if the application has any jobs. */
  readonly worker?: boolean | undefined;
}

/** The servers and workers that an application has started. */
export class Processes {
  readonly #app: Application;
  readonly #servers = new Set<HttpServer>();
  readonly #workers = new Set<Worker>();
  #localBroadcasts: Promise<Worker | undefined> | undefined;
  #isStopping = false;

  constructor(app: Application) {
    this.#app = app;
  }

  async serve({ port, host, worker = false }: AppServeOptions): Promise<HttpServer> {
    const app = this.#app;
    const { health, limits, trustedProxies, forwardedHeaders, ...http } = app.config.get('http');
    if (app.container.make(Databases).isInUse) await app.db.raw('select 1');

    const server = await serve(app.router, { ...http, port: port ?? http.port, host: host ?? http.host });
    this.#servers.add(server);
    await app.broadcast.server?.attach(server.httpServer);

    if (usesQueue(app)) {
      await this.#consumeLocalBroadcasts();
      if (worker) await this.work({});
    } else {
      // Nothing that it declares broadcasts, so the database stays closed until someone comes to listen.
      server.httpServer.once('upgrade', () => void this.#consumeLocalBroadcasts().catch((err) => this.#report(err)));
    }

    if (app.isProduction && app.config.get('app').debug) {
      app.logger.warn('APP_DEBUG is on in production, so clients see the detail of every error.');
    }
    app.logger.info(`Listening on ${server.url}`);
    await app.events.dispatch(new ServerListening(server.url));
    const close = (): Promise<void> => this.#stopServer(server);
    return { url: server.url, port: server.port, httpServer: server.httpServer, close, [Symbol.asyncDispose]: close };
  }

  async work(options: WorkOptions): Promise<Worker> {
    await this.#app.queue.install();
    const { worker, queues } = createWorker(this.#app, options);
    if (this.#isStopping) return worker;
    this.#workers.add(worker);
    worker.daemon(queues).catch((err) => this.#report(err));
    return worker;
  }

  /** Requests and jobs drain side by side, and both can use every service until they are done. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    await Promise.all([
      ...[...this.#servers].map((server) => this.#stopServer(server)),
      ...[...this.#workers].map((worker) => worker.stop()),
    ]);
  }

  async #stopServer(server: HttpServer): Promise<void> {
    this.#servers.delete(server);
    const drained = server.close();
    if (this.#servers.size === 0) {
      await this.#localBroadcasts?.then(
        (worker) => worker?.stop(),
        () => undefined,
      );
      // WebSockets never end by themselves. Their clients are told to reconnect.
      await this.#app.broadcast.server?.close();
    }
    await drained;
  }

  /** Only the process that holds the sockets can deliver `local` broadcasts, so it serves their queue. */
  async #consumeLocalBroadcasts(): Promise<void> {
    const { queue } = this.#app.broadcast;
    if (!queue) return;
    this.#localBroadcasts ??= this.work({ queues: [queue], concurrency: 1, schedules: false });
    await this.#localBroadcasts;
  }

  #report(err: unknown): void {
    this.#app.logger.error({ err }, 'A worker has stopped.');
  }
}
