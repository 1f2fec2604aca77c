import type { Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { type Duration, KeelsonError, type LoggerContract, toMilliseconds } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { Router } from '../router.js';
import { createListener } from './node-exchange.js';
import { Traffic } from './traffic.js';

/** Where a server listens, and how long it waits. */
export interface ServeOptions {
  /** 3000 by default. With 0, the system picks a free one. */
  readonly port?: number | undefined;
  /** `127.0.0.1` by default, which only this machine can reach. In a container use `0.0.0.0`. */
  readonly host?: string | undefined;
  /** How long `close()` waits for requests before it cuts them off. 10 seconds by default. */
  readonly shutdownTimeout?: Duration | undefined;
  /** How long a client may take to send its headers. 30 seconds by default. */
  readonly headersTimeout?: Duration | undefined;
  /** How long a client may take to send its whole request. 5 minutes by default. */
  readonly requestTimeout?: Duration | undefined;
  /** How long an idle connection stays open. 65 seconds by default, to outlast a load balancer's usual 60. */
  readonly keepAliveTimeout?: Duration | undefined;
}

/** A server that is listening. */
export interface HttpServer extends AsyncDisposable {
  /** Such as `http://127.0.0.1:3000`, with no trailing slash. */
  readonly url: string;
  readonly port: number;
  /** The `node:http` server, for WebSockets to attach to. */
  readonly httpServer: Server;
  /** Stops accepting, ends idle connections and event streams, and lets requests finish until `shutdownTimeout`. */
  close(): Promise<void>;
}

const DRAIN_POLL = 10;
/** Node.js keeps these timeouts in 32 bits. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Serves a router on `node:http`, and resolves once it listens. */
export async function serve<Outer>(router: Router<Outer>, options: ServeOptions = {}): Promise<HttpServer> {
  const { dispatcher } = router;
  const { port = 3000, host = '127.0.0.1' } = options;
  const timeout = (duration: Duration): number => Math.min(Math.ceil(toMilliseconds(duration)), LONGEST_TIMEOUT);
  const shutdownTimeout = toMilliseconds(options.shutdownTimeout ?? '10s');
  const requestTimeout = timeout(options.requestTimeout ?? '5m');
  const headersTimeout = Math.min(timeout(options.headersTimeout ?? '30s'), requestTimeout || LONGEST_TIMEOUT);
  dispatcher.checkMiddleware();
  router.checkBindings();

  const traffic = new Traffic();
  const httpServer = process.getBuiltinModule('node:http').createServer(
    {
      headersTimeout,
      requestTimeout,
      keepAliveTimeout: timeout(options.keepAliveTimeout ?? '65s'),
      // Timeouts are only noticed this often, which by default is every 30 seconds.
      connectionsCheckingInterval: Math.min(Math.ceil((headersTimeout || LONGEST_TIMEOUT) / 4), 5000),
    },
    createListener(dispatcher, traffic),
  );
  const sockets = new Set<Socket>();
  httpServer.on('connection', (socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });

  await listen(httpServer, port, host);
  const { logger } = dispatcher.settings;
  httpServer.on('error', (err) => logger.error({ err }, 'The HTTP server failed to accept a connection'));

  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    closing ??= drain(httpServer, sockets, traffic, shutdownTimeout, logger);
    return closing;
  };
  const address = httpServer.address() as AddressInfo;
  return {
    url: `http://${reachableHost(host)}:${address.port}`,
    port: address.port,
    httpServer,
    close,
    [Symbol.asyncDispose]: close,
  };
}

async function listen(server: Server, port: number, host: string): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) => {
      server.once('error', reject).listen({ port, host }, () => {
        server.off('error', reject);
        resolve();
      });
    });
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE')
      throw new KeelsonError('E_CANNOT_LISTEN', `Cannot listen on ${host}:${port}: ${message}`, { cause });
    throw new KeelsonError('E_PORT_IN_USE', `Port ${port} on ${host} is already in use.`, {
      hint: 'stop the process that listens on it, or choose another port.',
      cause,
    });
  }
}

async function drain(
  server: Server,
  sockets: ReadonlySet<Socket>,
  traffic: Traffic,
  timeout: number,
  logger: LoggerContract,
): Promise<void> {
  const deadline = performance.now() + timeout;
  traffic.isClosing = true;
  const closed = new Promise((resolve) => server.close(resolve));
  for (const end of traffic.endless) end();

  while ((sockets.size > 0 || traffic.unfinished > 0) && performance.now() < deadline) {
    await sleep(DRAIN_POLL);
    server.closeIdleConnections();
    // Browsers connect ahead of need, and Node.js does not count a connection that has sent nothing as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }
  if (traffic.unfinished > 0) logger.warn({ requests: traffic.unfinished }, 'Requests were cut off by shutdownTimeout');
  for (const socket of sockets) socket.destroy();
  await closed;
}

function reachableHost(host: string): string {
  if (host === '0.0.0.0' || host === '::' || host === '') return 'localhost';
  return host.includes(':') ? `[${host}]` : host;
}
