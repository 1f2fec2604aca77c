import type { WebSocket } from 'ws';
import { errorFrame } from './frames.js';
import type { ServerSettings } from './server-settings.js';

const AS_TEXT = { binary: false };

/** One client's WebSocket, and the limits that keep it from costing the others anything. */
export class ClientSocket {
  readonly id: string;
  readonly #socket: WebSocket;
  readonly #settings: ServerSettings;
  #silentChecks = 0;
  #windowStart = Number.NEGATIVE_INFINITY;
  #eventsInWindow = 0;

  constructor(id: string, socket: WebSocket, settings: ServerSettings) {
    this.id = id;
    this.#socket = socket;
    this.#settings = settings;
  }

  get isOpen(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  /** Takes bytes, so that one encoding serves every reader. */
  send(frame: Buffer): void {
    if (this.isOpen && !this.#dropIfBehind()) this.#socket.send(frame, AS_TEXT);
  }

  /** Says why, then closes. */
  close(code: number, reason: string): void {
    this.send(errorFrame(code, reason));
    this.#socket.close(code, reason);
  }

  /** Notes that the client sent something. A ping counts too, and its answer can pile up like any frame. */
  noteActivity(): void {
    if (!this.isOpen) return;
    this.#silentChecks = 0;
    this.#dropIfBehind();
  }

  /** Called once each `activityTimeout`. Pings after one whole silent period, and gives up after another. */
  checkActivity(): void {
    this.#silentChecks++;
    if (this.#silentChecks === 2) this.#socket.ping();
    else if (this.#silentChecks > 2) this.#socket.terminate();
  }

  /** Counts a client event, and says whether it is within the limit. */
  takeEventAllowance(): boolean {
    const now = performance.now();
    if (now - this.#windowStart >= 1_000) {
      this.#windowStart = now;
      this.#eventsInWindow = 0;
    }
    return ++this.#eventsInWindow <= this.#settings.maxClientEventsPerSecond;
  }

  #dropIfBehind(): boolean {
    const { maxBufferedSize, logger } = this.#settings;
    if (this.#socket.bufferedAmount <= maxBufferedSize) return false;
    logger.warn({ socketId: this.id, maxBufferedSize }, 'Dropped a socket that fell too far behind');
    this.#socket.terminate();
    return true;
  }
}
