export type { EventDispatchOptions } from './dispatch-options.js';
export type { BroadcastableEvent } from './event-broadcasts.js';
export { EventCommand } from './event-command.js';
export { EventDiscovery } from './event-discovery.js';
export {
  EventDispatcher,
  type EventDispatcherOptions,
  type EventInterceptor,
  type EventSubscriber,
} from './event-dispatcher.js';
export type { EventClass, EventKey, EventMap } from './event-key.js';
export type { EventListing } from './event-listing.js';
export { handles } from './handles.js';
export type { Listener, ListenerOptions } from './listener.js';
export type { EventQueueSettings } from './queue-settings.js';
