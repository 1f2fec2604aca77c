import type { PresenceMember } from '../broadcast-message.js';

/** Protocol 7's codes. After 40xx a client stays away, after 41xx it waits and returns, after 42xx it returns at once. */
export const Code = {
  malformedFrame: 1007,
  unknownKey: 4001,
  unsupportedProtocol: 4007,
  unauthorized: 4009,
  overCapacity: 4100,
  closing: 4101,
  reconnect: 4200,
  clientEventRefused: 4301,
} as const;

/** What a client sends. */
export interface ClientFrame {
  readonly event: string;
  readonly channel?: unknown;
  readonly data?: unknown;
}

/** `data` is JSON text, which the protocol carries as a string inside the frame. */
export function eventFrame(event: string, channel: string | undefined, data: string, userId?: string): Buffer {
  return Buffer.from(JSON.stringify({ event, channel, data, user_id: userId }));
}

export function protocolFrame(event: string, channel: string | undefined, data: object): Buffer {
  return eventFrame(event, channel, JSON.stringify(data));
}

/** The one frame whose data is not a string. */
export function errorFrame(code: number | null, message: string): Buffer {
  return Buffer.from(JSON.stringify({ event: 'pusher:error', data: { code, message } }));
}

export function subscribedFrame(channel: string, members?: readonly PresenceMember[]): Buffer {
  const presence = members && {
    count: members.length,
    ids: members.map(({ id }) => id),
    hash: Object.fromEntries(members.map(({ id, info }) => [id, info ?? null])),
  };
  return protocolFrame('pusher_internal:subscription_succeeded', channel, { presence });
}

export function memberFrame(change: 'joined' | 'left', channel: string, { id, info }: PresenceMember): Buffer {
  return change === 'joined'
    ? protocolFrame('pusher_internal:member_added', channel, { user_id: id, user_info: info ?? null })
    : protocolFrame('pusher_internal:member_removed', channel, { user_id: id });
}

/** Takes an object, or the JSON text of one. Anything else gives undefined. */
export function readObject(value: unknown): Record<string, unknown> | undefined {
  try {
    const parsed = typeof value === 'string' ? JSON.parse(value) : value;
    return typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a subscription's `channel_data`. */
export function readMember(channelData: unknown): PresenceMember | undefined {
  const { user_id: id, user_info: info } = readObject(channelData) ?? {};
  return typeof id === 'number' || (typeof id === 'string' && id !== '') ? { id: String(id), info } : undefined;
}
