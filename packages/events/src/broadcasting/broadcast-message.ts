import { KeelsonError } from '@keelson/contracts';
import { assertChannelName } from './channel-name.js';

const LONGEST_EVENT_NAME = 200;
const RESERVED_EVENT_NAME = /^pusher(_internal)?:/;

/** The most data in one broadcast, in bytes, except through Pusher. */
export const DEFAULT_MAX_DATA_SIZE = 102_400;

/** A broadcast that has been checked and encoded. */
export interface BroadcastMessage {
  readonly channels: readonly string[];
  readonly event: string;
  /** JSON text. */
  readonly data: string;
  /** The socket to leave out. */
  readonly except?: string | undefined;
  /** Who whispered, on a presence channel. */
  readonly userId?: string | undefined;
}

/** A user on a presence channel, however many sockets they have there. */
export interface PresenceMember {
  readonly id: string;
  /** What the channel's authorization returned. Pusher's API does not give it. */
  readonly info?: unknown;
}

/** `status` is for a message that a client sent. */
export function checkMessage({ channels, event, data }: BroadcastMessage, maxDataSize: number, status?: number): void {
  for (const channel of channels) assertChannelName(channel, status);
  if (
    typeof event !== 'string' ||
    event === '' ||
    event.length > LONGEST_EVENT_NAME ||
    RESERVED_EVENT_NAME.test(event)
  ) {
    const message = `An event's name must have 1 to ${LONGEST_EVENT_NAME} characters, and not start with "pusher:".`;
    throw new KeelsonError('E_INVALID_BROADCAST', `${message} This one is "${String(event).slice(0, 40)}".`, {
      status,
    });
  }
  const size = Buffer.byteLength(data);
  if (size <= maxDataSize) return;
  const message = `The broadcast "${event}" has ${size} bytes of data, and the limit is ${maxDataSize}.`;
  throw new KeelsonError('E_BROADCAST_TOO_LARGE', message, {
    hint: 'send ids from broadcastWith() and let clients fetch the rest, or raise maxDataSize.',
    status: status && 413,
  });
}
