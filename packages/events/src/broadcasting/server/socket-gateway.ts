import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { startTimer } from '@keelson/contracts/runtime';
import type { WebSocket, WebSocketServer } from 'ws';
import { matchesWildcard } from '../../wildcard.js';
import type { Signer } from '../signer.js';
import type { ChannelHub } from './channel-hub.js';
import { ClientSocket } from './client-socket.js';
import { Code } from './frames.js';
import { readTarget, socketKeyOf } from './request-target.js';
import type { ServerSettings } from './server-settings.js';
import { SocketProtocol } from './socket-protocol.js';

/** How long a client has to answer a close. */
const CLOSE_DEADLINE = 1_000;
/** The later versions of Pusher's protocol differ in nothing that this server does. */
const PROTOCOLS = ['5', '6', '7'];

type Refusal = readonly [code: number, reason: string];

/** Accepts WebSockets, and keeps them until they close or fall silent. */
export class SocketGateway {
  readonly #settings: ServerSettings;
  readonly #hub: ChannelHub;
  readonly #signer: Signer;
  readonly #protocol: SocketProtocol;
  readonly #server: WebSocketServer;
  readonly #clients = new Set<ClientSocket>();
  #cancelCheck: () => void;

  constructor(settings: ServerSettings, hub: ChannelHub, signer: Signer, Server: typeof WebSocketServer) {
    this.#settings = settings;
    this.#hub = hub;
    this.#signer = signer;
    this.#protocol = new SocketProtocol(settings, hub, signer);
    // Compression is off, as it would encode every message once for each socket.
    const options = {
      noServer: true,
      perMessageDeflate: false,
      maxPayload: settings.maxFrameSize,
      closeTimeout: CLOSE_DEADLINE,
    };
    this.#server = new Server(options);
    this.#cancelCheck = this.#scheduleCheck();
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#server.handleUpgrade(request, socket, head, (webSocket) => this.#accept(webSocket, this.#refusalOf(request)));
  }

  /**
   * Asks every client to reconnect after a pause, which takes it to another server or to this one's successor.
   * One that came back at once would find the port closed, and `pusher-js` then waits 15 s.
   */
  close(): Promise<void> {
    this.#cancelCheck();
    // All are closed before any leaves its channels, or each would be told of all who left before it.
    for (const client of this.#clients) client.close(Code.closing, 'The server is closing.');
    for (const client of this.#clients) this.#hub.remove(client);
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  #accept(socket: WebSocket, refusal: Refusal | undefined): void {
    const client = new ClientSocket(this.#signer.newSocketId(), socket, this.#settings);
    // `ws` closes the socket itself, with the code for an oversized or broken frame.
    socket.on('error', (err: NodeJS.ErrnoException) => {
      const { logger, maxFrameSize } = this.#settings;
      if (err.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH') {
        logger.warn({ socketId: client.id, maxFrameSize }, 'Closed a socket that sent a frame past maxFrameSize');
      } else logger.debug({ err, socketId: client.id }, 'A socket failed');
    });
    if (refusal !== undefined) {
      client.close(...refusal);
      return;
    }
    const noteActivity = (): void => client.noteActivity();
    socket.on('ping', noteActivity).on('pong', noteActivity);
    socket.on('message', (frame) => {
      client.noteActivity();
      if (client.isOpen) void this.#protocol.receive(client, frame.toString());
    });
    socket.on('close', () => {
      this.#clients.delete(client);
      this.#hub.remove(client);
    });
    this.#clients.add(client);
    this.#protocol.greet(client);
  }

  #refusalOf(request: IncomingMessage): Refusal | undefined {
    const { key, allowedOrigins, maxSockets } = this.#settings;
    if (socketKeyOf(request) !== key) return [Code.unknownKey, 'No application has this key.'];
    if (!PROTOCOLS.includes(readTarget(request).query.get('protocol') ?? '7')) {
      return [Code.unsupportedProtocol, 'This server speaks protocol 7.'];
    }
    // Only browsers are held to their origin. Any other client could send whichever it liked.
    const { origin } = request.headers;
    if (origin !== undefined && allowedOrigins?.every((allowed) => !matchesWildcard(allowed, origin))) {
      return [Code.unauthorized, 'This origin is not allowed.'];
    }
    if (this.#clients.size >= maxSockets)
      return [Code.overCapacity, `This server holds at most ${maxSockets} sockets.`];
    return undefined;
  }

  /** One timer for all sockets. */
  #scheduleCheck(): () => void {
    const check = (): void => {
      for (const client of this.#clients) client.checkActivity();
      this.#cancelCheck = this.#scheduleCheck();
    };
    return startTimer(this.#settings.activityTimeout, check, { unref: true });
  }
}
