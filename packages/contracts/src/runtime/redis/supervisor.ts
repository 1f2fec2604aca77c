import { startDeadline, startTimer } from '../timers.js';
import type { Deployment } from './ioredis.js';
import { isReply } from './replies.js';

const LONGEST_HEARTBEAT = 5_000;
const LONGEST_BACKOFF = 2_000;

export interface SupervisorSettings {
  readonly database: number;
  /** How long connecting, or the answer to a heartbeat, may take. */
  readonly patience: number;
  /** Whether a replica will do until a primary has been seen. */
  readonly acceptsReplica: boolean;
}

export interface SupervisorListener {
  /** Whether a command is waiting for its reply. */
  isBusy(): boolean;
  usable(): void;
  /** Replies that have not come will not. */
  lost(): void;
  /** `isFirst` holds once an outage, and `isFinal` where waiting will not help. */
  failed(error: Error, state: { readonly isFirst: boolean; readonly isFinal: boolean }): void;
}

/** Says when a client may be used, and replaces its connection when that is silent or leads to no primary. */
export class Supervisor {
  /** Why the client cannot be used, where that is known. */
  trouble: Error | undefined;
  readonly #settings: SupervisorSettings;
  readonly #listener: SupervisorListener;
  #deployment!: Deployment;
  #state: 'connecting' | 'usable' | 'draining' | 'stopped' = 'connecting';
  /** Tells an answer on this connection from one on an earlier connection. */
  #epoch = 0;
  #reconnects = 0;
  #hasFailed = false;
  #hasSeenPrimary = false;
  #cancelTimer: (() => void) | undefined;

  constructor(settings: SupervisorSettings, listener: SupervisorListener) {
    this.#settings = settings;
    this.#listener = listener;
  }

  get isUsable(): boolean {
    return this.#state === 'usable' && this.#deployment.client.status === 'ready';
  }

  /** The pause before the next connection. It grows until a command works: ioredis would be content with connecting. */
  backoff(): number {
    return Math.min(++this.#reconnects * 100, LONGEST_BACKOFF);
  }

  watch(deployment: Deployment): void {
    this.#deployment = deployment;
    const { client } = deployment;
    client.on('connecting', () => this.#expectAnswer());
    client.on('ready', () => void this.#check());
    client.on('reconnecting', () => this.#cancelTimer?.());
    client.on('close', () => this.#lose());
    client.on('error', (error: Error & { lastNodeError?: Error }) => this.#fail(error.lastNodeError ?? error));
    // ioredis gives up when no sentinel answers, or when it is interrupted before it has a socket.
    client.on('end', () => {
      this.#lose();
      // The error is also emitted.
      this.#after(this.backoff(), () => client.connect().catch(() => undefined), { unref: false });
    });
    this.#expectAnswer();
  }

  succeeded(): void {
    this.#reconnects = 0;
    this.#hasFailed = false;
  }

  /** Takes no more commands, and replaces the connection once those under way have their replies. */
  retire(reason?: Error): void {
    if (this.#state !== 'usable') return;
    this.#state = 'draining';
    if (reason !== undefined) this.#fail(reason);
    this.replaceIfDrained();
  }

  replaceIfDrained(): void {
    if (this.#state === 'draining' && !this.#listener.isBusy()) this.replace();
  }

  replace(): void {
    const { client } = this.#deployment;
    if (this.#state === 'stopped' || client.status === 'reconnecting' || client.status === 'end') return;
    this.#lose();
    this.#expectAnswer();
    client.disconnect(true);
  }

  stop(): void {
    this.#state = 'stopped';
    this.#epoch++;
    this.#cancelTimer?.();
    this.#deployment.client.disconnect();
  }

  /** Admits a new connection, and is then its heartbeat: a subscriber or a reader would never notice otherwise. */
  async #check(): Promise<void> {
    const { database, acceptsReplica, patience } = this.#settings;
    const epoch = this.#epoch;
    const isNew = this.#state === 'connecting';
    this.#expectAnswer();
    let isPrimary: boolean;
    try {
      // Where its own SELECT fails, ioredis goes on in database 0.
      if (isNew && database !== 0) await this.#deployment.client.call('select', database);
      isPrimary = await this.#deployment.isOnPrimary();
    } catch (error) {
      if (epoch !== this.#epoch) return;
      const { message } = error as Error;
      const isFinal = isReply(error as Error) && /^(ERR|NOPERM) /.test(message);
      this.#fail(isFinal ? new Error(`cannot use database ${database}: ${message}`) : (error as Error), isFinal);
      return this.replace();
    }
    if (epoch !== this.#epoch) return;
    this.#after(Math.min(patience, LONGEST_HEARTBEAT), () => this.#check());
    this.#hasSeenPrimary ||= isPrimary;
    const isAccepted = isPrimary || (acceptsReplica && !this.#hasSeenPrimary);
    const reason = isAccepted ? undefined : new Error('the server is a replica');
    if (!isNew) return isPrimary ? this.succeeded() : this.retire(reason);
    this.#state = 'usable';
    if (!isAccepted) return this.retire(reason);
    this.trouble = undefined;
    this.#listener.usable();
  }

  #expectAnswer(): void {
    const { patience } = this.#settings;
    const giveUp = (): void => {
      this.#fail(new Error(`no answer within ${patience} ms`));
      this.replace();
    };
    this.#cancelTimer?.();
    if (this.#state !== 'stopped') this.#cancelTimer = startDeadline(patience, giveUp, { unref: true });
  }

  #after(milliseconds: number, action: () => unknown, options = { unref: true }): void {
    this.#cancelTimer?.();
    if (this.#state !== 'stopped') this.#cancelTimer = startTimer(milliseconds, action, options);
  }

  #lose(): void {
    this.#epoch++;
    if (this.#state !== 'stopped') this.#state = 'connecting';
    this.#listener.lost();
  }

  #fail({ message }: Error, isFinal = false): void {
    if (this.#state === 'stopped') return;
    // Only the message: the error of a failed login holds the password.
    this.trouble = new Error(message);
    this.#listener.failed(this.trouble, { isFirst: !this.#hasFailed, isFinal });
    this.#hasFailed = true;
  }
}
