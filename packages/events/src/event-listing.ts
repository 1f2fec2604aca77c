import { isBroadcastable } from './event-broadcasts.js';
import { codecOf } from './event-catalog.js';
import { displayName, type EventKey } from './event-key.js';
import { type Registration, waitsForCommit } from './listener.js';
import { inRunningOrder } from './listener-registry.js';
import { queueSettingsOf } from './queue-settings.js';

/** An event and the listeners that were registered on it, as plain data. */
export interface EventListing {
  /** A class's serial name or its own name, an event's name, or a wildcard. */
  readonly event: string;
  readonly afterCommit: boolean;
  readonly queued: boolean;
  readonly broadcast: boolean;
  readonly listeners: readonly {
    readonly name: string;
    readonly priority: number;
    readonly afterCommit: boolean;
    /** The name of its job, when it is queued. */
    readonly job: string | null;
  }[];
}

export function describeEvent(key: EventKey, registrations: Registration[]): EventListing {
  return {
    event: codecOf(key)?.serialName ?? displayName(key),
    afterCommit: waitsForCommit(key),
    queued: queueSettingsOf(key) !== undefined,
    broadcast: typeof key !== 'string' && isBroadcastable(key.prototype),
    listeners: inRunningOrder(registrations).map(({ label, priority, afterCommit, queue }) => ({
      name: label,
      priority,
      afterCommit,
      job: queue?.name ?? null,
    })),
  };
}
