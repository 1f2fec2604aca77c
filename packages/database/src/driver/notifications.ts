import { KeelsonError, type LoggerContract } from '@keelson/contracts';
import { checkText } from './bindings.js';
import { runDetached } from './current-transaction.js';

// PostgreSQL's limits, kept everywhere so that what works on SQLite works there too.
const CHANNEL_BYTES = 63;
const PAYLOAD_BYTES = 7_999;

export type NotificationListener = (payload: string) => void;

export function checkNotification(channel: string, payload = ''): void {
  checkText(channel);
  checkText(payload);
  if (channel === '' || Buffer.byteLength(channel) > CHANNEL_BYTES) {
    throw new KeelsonError('E_NOTIFICATION', `The channel "${channel}" must be 1 to ${CHANNEL_BYTES} bytes long.`);
  }
  if (Buffer.byteLength(payload) > PAYLOAD_BYTES) {
    throw new KeelsonError('E_NOTIFICATION', `A payload on "${channel}" is over the limit of ${PAYLOAD_BYTES} bytes.`, {
      hint: 'store the data in a table, and send its key.',
    });
  }
}

/** Wraps a listener so that it runs outside any transaction, and its failure is only reported. */
export function guardListener(listener: NotificationListener, logger: LoggerContract): NotificationListener {
  return (payload) =>
    runDetached(async () => {
      try {
        await listener(payload);
      } catch (err) {
        logger.error({ err }, 'A database notification listener failed');
      }
    });
}

/** Listeners by channel. */
export class ChannelListeners {
  readonly #byChannel = new Map<string, Set<NotificationListener>>();

  get channels(): string[] {
    return [...this.#byChannel.keys()];
  }

  add(channel: string, listener: NotificationListener): void {
    this.#byChannel.set(channel, (this.#byChannel.get(channel) ?? new Set()).add(listener));
  }

  delete(channel: string, listener: NotificationListener): void {
    const listeners = this.#byChannel.get(channel);
    listeners?.delete(listener);
    if (listeners?.size === 0) this.#byChannel.delete(channel);
  }

  deliver(channel: string, payload: string): void {
    for (const listener of [...(this.#byChannel.get(channel) ?? [])]) listener(payload);
  }
}
