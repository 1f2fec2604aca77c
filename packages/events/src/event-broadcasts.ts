import { type BroadcasterContract, type DatabaseContract, KeelsonError, type QueueContract } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import { encodeBroadcastData } from './broadcast-data.js';
import { codecOf, unknownFormat } from './event-catalog.js';
import { classOf, displayName, type EventClass } from './event-key.js';

const JOB_NAME = 'keelson:broadcast';
const FORMAT_VERSION = 1;

/** An event that goes to clients as well as to listeners. */
export interface BroadcastableEvent {
  /** The channels' full names, such as `private-orders.1`. With none, nothing is sent. */
  broadcastOn(): string | readonly string[];
  /** The name that clients listen to. The default is the serial name. */
  broadcastAs?(): string;
  /** What clients receive. The default is the visible fields. */
  broadcastWith?(): unknown;
}

/** Complete in itself, so a worker can send it without knowing the event's class. */
interface StoredBroadcast {
  readonly v: number;
  readonly channels: readonly string[];
  readonly event: string;
  readonly data: unknown;
  readonly except?: string;
}

interface Collaborators {
  readonly broadcaster?: BroadcasterContract | undefined;
  readonly queue?: QueueContract | undefined;
  readonly database?: DatabaseContract | undefined;
}

export function isBroadcastable(event: object): event is BroadcastableEvent {
  return typeof (event as Partial<BroadcastableEvent>).broadcastOn === 'function';
}

/** Hands events to the broadcaster: through the queue where there is one, and never before the commit. */
export class EventBroadcasts {
  readonly #collaborators: Collaborators;
  readonly #encoders = new WeakMap<EventClass, (event: object) => unknown>();

  constructor(collaborators: Collaborators) {
    this.#collaborators = collaborators;
    const { queue, broadcaster } = collaborators;
    if (broadcaster === undefined) return;
    queue?.register(JOB_NAME, {
      handle: (payload, context) => {
        const stored = payload as StoredBroadcast;
        if (stored.v !== FORMAT_VERSION) return context.fail(unknownFormat('broadcast', stored.v));
        return deliver(broadcaster, stored);
      },
    });
  }

  async send(event: BroadcastableEvent, except: string | null | undefined): Promise<void> {
    const { broadcaster, queue, database } = this.#collaborators;
    if (broadcaster === undefined) {
      throw missingOption('EventDispatcher', 'broadcaster', `Broadcasting ${displayName(classOf(event))}`);
    }
    const channels = [event.broadcastOn()].flat();
    if (channels.length === 0) return;

    const name = nameOf(event);
    // A copy, so that clients get the same with and without a queue, whatever listeners then do to the event.
    const data: unknown = JSON.parse(encodeBroadcastData(name, this.#dataOf(event)));
    broadcaster.check?.(channels, name, data);
    const stored: StoredBroadcast = { v: FORMAT_VERSION, channels, event: name, data, ...(except && { except }) };

    if (queue && broadcaster.queue !== false) await queue.enqueue(JOB_NAME, stored, { queue: broadcaster.queue });
    else if (database?.inTransaction) database.afterCommit(() => deliver(broadcaster, stored));
    else await deliver(broadcaster, stored);
  }

  #dataOf(event: BroadcastableEvent): unknown {
    if (event.broadcastWith !== undefined) return event.broadcastWith();
    const type = classOf(event);
    const encode = this.#encoders.get(type) ?? codecOf(type)?.encoder({ audience: 'client' });
    if (encode === undefined) return event;
    this.#encoders.set(type, encode);
    return encode(event);
  }
}

function deliver(broadcaster: BroadcasterContract, { channels, event, data, except }: StoredBroadcast): Promise<void> {
  return broadcaster.broadcast(channels, event, data, { except });
}

function nameOf(event: BroadcastableEvent): string {
  const name = event.broadcastAs?.() ?? codecOf(classOf(event))?.serialName;
  if (name !== undefined) return name;
  throw new KeelsonError('E_INVALID_BROADCAST', `${displayName(classOf(event))} has no name to be broadcast under.`, {
    hint: 'declare it as a dataclass, or give it a broadcastAs() method.',
  });
}
