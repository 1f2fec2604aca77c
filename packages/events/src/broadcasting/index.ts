export {
  type BroadcastConnectionConfig,
  type BroadcastDrivers,
  BroadcastManager,
  type BroadcastManagerOptions,
} from './broadcast-manager.js';
export type { BroadcastMessage, PresenceMember } from './broadcast-message.js';
export { Broadcaster, type BroadcasterOptions, type PresenceChannel, type PrivateChannel } from './broadcaster.js';
export type { ChannelGrant, ChannelRule } from './channel-authorizer.js';
export { LOCAL_BROADCAST_QUEUE, LocalBroadcaster, type LocalBroadcasterOptions } from './drivers/local-broadcaster.js';
export { LogBroadcaster, type LogBroadcasterOptions } from './drivers/log-broadcaster.js';
export { PusherBroadcaster, type PusherBroadcasterOptions } from './drivers/pusher-broadcaster.js';
export { RedisBroadcaster, type RedisBroadcasterOptions } from './drivers/redis-broadcaster.js';
export { BroadcastServer } from './server/broadcast-server.js';
export type { BroadcastServerOptions } from './server/server-settings.js';
