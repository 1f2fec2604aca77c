import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { KeelsonError } from '@keelson/contracts';
import { importPeer } from '@keelson/contracts/runtime';
import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import { RedisBackplane } from '../redis/redis-backplane.js';
import { Signer } from '../signer.js';
import { attachTo, type Endpoints } from './attachment.js';
import { ChannelHub } from './channel-hub.js';
import { HttpApi } from './http-api.js';
import { MemoryBackplane } from './memory-backplane.js';
import { type BroadcastServerOptions, resolveSettings, type ServerSettings } from './server-settings.js';
import { SocketGateway } from './socket-gateway.js';

interface Running {
  readonly gateway: SocketGateway;
  readonly api: HttpApi;
}

/** A WebSocket server that Pusher's clients and SDKs can use unchanged. It loads and opens nothing until it starts. */
export class BroadcastServer {
  readonly #settings: ServerSettings;
  readonly #hub: ChannelHub;
  /** Each stops one `listen` or `attach` from taking more. */
  readonly #releases: (() => unknown)[] = [];
  #running: Promise<Running> | undefined;
  #closing: Promise<void> | undefined;
  #hasWarnedOfIdleness = false;

  constructor(options: BroadcastServerOptions) {
    const settings = resolveSettings(options);
    this.#settings = settings;
    this.#hub = new ChannelHub((receiver) =>
      settings.redis ? new RedisBackplane(settings.redis, settings, receiver) : new MemoryBackplane(receiver),
    );
  }

  /** Serves on a port of its own. The default host is the loopback address. */
  async listen({
    port,
    host = '127.0.0.1',
  }: {
    port: number;
    host?: string | undefined;
  }): Promise<{ port: number; host: string }> {
    const [running, { createServer }] = await Promise.all([this.#start(), import('node:http')]);
    const endpoints = endpointsOf(Promise.resolve(running));
    const server = createServer(endpoints.request).on('upgrade', endpoints.upgrade);
    await once(server.listen(port, host), 'listening').catch((cause: Error) => {
      throw new KeelsonError('E_BROADCAST_LISTEN', `Cannot listen on ${host}:${port}: ${cause.message}`, { cause });
    });
    server.on('error', (err) => this.#settings.logger.error({ err }, 'The broadcast server cannot accept a socket'));

    const release = (): Promise<unknown> => {
      server.close().closeAllConnections();
      return once(server, 'close');
    };
    if (this.#closing !== undefined) {
      await release();
      throw closedError();
    }
    this.#releases.push(release);
    return { port: (server.address() as AddressInfo).port, host };
  }

  /** Shares an HTTP or HTTPS server, taking only WebSockets at `/app/{key}` and signed calls under `/apps/{appId}/`. */
  async attach(httpServer: Server): Promise<void> {
    const running = this.#start();
    const detach = attachTo(httpServer, this.#settings, endpointsOf(running));
    this.#releases.push(detach);
    await running.catch((error: unknown) => {
      detach();
      throw error;
    });
  }

  /** Sends a message that a broadcaster has checked and encoded. */
  async publish(message: BroadcastMessage): Promise<void> {
    if (this.#closing !== undefined) {
      if (this.#settings.redis) throw closedError();
      // Sockets close before requests have drained. Nobody is left to miss this, so it is no reason to fail one.
      return this.#settings.logger.info({ event: message.event }, 'A broadcast came after the server had closed');
    }
    if (this.#running === undefined && !this.#settings.redis && !this.#hasWarnedOfIdleness) {
      this.#hasWarnedOfIdleness = true;
      const advice = 'Broadcasts reach nobody: this process holds no sockets. From a worker, use the redis broadcaster';
      this.#settings.logger.warn({ event: message.event }, advice);
    }
    await this.#hub.backplane.publish(message);
  }

  /** The users on a presence channel, over all servers. Takes the name with its prefix. */
  members(channel: string): Promise<PresenceMember[]> {
    return this.#hub.backplane.members(channel);
  }

  /** Asks every client to reconnect, and releases everything. An attached HTTP server is left running. */
  close(): Promise<void> {
    this.#closing ??= this.#shutDown();
    return this.#closing;
  }

  #start(): Promise<Running> {
    if (this.#closing !== undefined) throw closedError();
    this.#running ??= this.#load();
    return this.#running;
  }

  async #load(): Promise<Running> {
    const { WebSocketServer } = await importPeer('ws', 'The broadcast server', () => import('ws'));
    const signer = await Signer.create(this.#settings);
    await this.#hub.backplane.open();
    return {
      gateway: new SocketGateway(this.#settings, this.#hub, signer, WebSocketServer),
      api: new HttpApi(this.#settings, this.#hub.backplane, signer),
    };
  }

  async #shutDown(): Promise<void> {
    const released = this.#releases.map((release) => release());
    // A failure to start has been reported to whoever started it.
    const [started] = await Promise.allSettled([this.#running]);
    if (started.status === 'fulfilled') await started.value?.gateway.close();
    await Promise.all([...released, this.#hub.backplane.close()]);
  }
}

/** What arrives while the server is still loading waits for it. */
function endpointsOf(running: Promise<Running>): Endpoints {
  return {
    request: (request, response) => {
      running.then(({ api }) => api.handle(request, response)).catch(() => response.destroy());
    },
    upgrade: (request, socket, head) => {
      const destroy = (): unknown => socket.destroy();
      // Node.js has taken its own listener off, and an error with none would end the process.
      socket.on('error', destroy);
      running.then(({ gateway }) => gateway.upgrade(request, socket, head)).catch(destroy);
    },
  };
}

function closedError(): KeelsonError {
  return new KeelsonError('E_BROADCAST_CLOSED', 'The broadcast server has been closed.');
}
