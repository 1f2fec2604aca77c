import { KeelsonError } from '@keelson/contracts';
import { describeValue } from '../event-key.js';

const CHANNEL_NAME = /^[\w\-=@,.;]{1,200}$/;
const SOCKET_ID = /^\d{1,20}\.\d{1,20}$/;
const LONGEST_QUOTE = 210;

export type ChannelKind = 'public' | 'private' | 'presence';

export function isChannelName(value: unknown): value is string {
  return typeof value === 'string' && CHANNEL_NAME.test(value);
}

export function isSocketId(value: unknown): value is string {
  return typeof value === 'string' && SOCKET_ID.test(value);
}

export function kindOf(channel: string): ChannelKind {
  if (channel.startsWith('private-')) return 'private';
  return channel.startsWith('presence-') ? 'presence' : 'public';
}

/** `status` is for a name that a client sent. */
export function assertChannelName(value: unknown, status?: number): asserts value is string {
  if (isChannelName(value)) return;
  const shown = describeValue(value).slice(0, LONGEST_QUOTE);
  throw new KeelsonError('E_INVALID_CHANNEL', `${shown} is not a channel name.`, {
    hint: 'use 1 to 200 ASCII letters, digits and _ - = @ , . ;',
    status,
  });
}
