import { isTypeContract, KeelsonError, type TypeCodec } from '@keelson/contracts';
import { classOf, displayName, type EventClass, type EventKey } from './event-key.js';

const FORMAT_VERSION = 1;

/** An event in a job's payload. */
export interface StoredEvent {
  readonly v: number;
  /** The serial name of its class. */
  readonly event: string;
  readonly data: unknown;
}

interface Entry {
  readonly type: EventClass;
  readonly codec: TypeCodec<unknown>;
  encode?: (event: object) => unknown;
}

export function codecOf(key: EventKey): TypeCodec<unknown> | undefined {
  return isTypeContract(key) ? key['~keelson'] : undefined;
}

/** The event classes that a job can hold, by serial name. Every process fills it by running the same registration code. */
export class EventCatalog {
  readonly #entries = new Map<string, Entry>();

  types(): EventClass[] {
    return [...this.#entries.values()].map(({ type }) => type);
  }

  /** Notes a class if it is serializable. One that is not, or whose name is taken, matters only once it is queued. */
  add(type: EventClass): void {
    const codec = codecOf(type);
    if (codec?.serialName === undefined || this.#entries.has(codec.serialName)) return;
    this.#entries.set(codec.serialName, { type, codec });
  }

  /** Throws unless a worker could get this event back. */
  assertStorable(key: EventKey): asserts key is EventClass {
    this.#entryFor(key);
  }

  store(event: object): StoredEvent {
    const entry = this.#entryFor(classOf(event));
    entry.encode ??= entry.codec.encoder({ audience: 'storage' });
    return { v: FORMAT_VERSION, event: entry.codec.serialName as string, data: entry.encode(event) };
  }

  async restore(payload: unknown): Promise<object> {
    const { v, event, data } = (payload ?? {}) as StoredEvent;
    if (v !== FORMAT_VERSION) throw unknownFormat('event', v);
    const entry = this.#entries.get(event);
    if (entry === undefined) throw unregistered(event);
    return (await entry.codec.restore(data)) as object;
  }

  #entryFor(key: EventKey): Entry {
    const serialName = codecOf(key)?.serialName;
    if (serialName === undefined) {
      const message = `The event ${displayName(key)} cannot be queued, because it is not a serializable class.`;
      throw new KeelsonError('E_EVENT_NOT_SERIALIZABLE', message, {
        hint: "declare it as a dataclass: class Shipped extends dataclass('Shipped', { ... }) {}.",
      });
    }
    const entry = this.#entries.get(serialName);
    if (entry === undefined) throw unregistered(serialName);
    if (entry.type === key) return entry;
    const message = `The events ${displayName(entry.type)} and ${displayName(key)} share the serial name "${serialName}".`;
    throw new KeelsonError('E_DUPLICATE_EVENT_NAME', message, {
      hint: "give each its own. A subclass gets one from Base.extend('Name', { ... }).",
    });
  }
}

export function unknownFormat(what: string, version: unknown): KeelsonError {
  return new KeelsonError('E_EVENT_FORMAT', `Cannot read a queued ${what} of format version ${version}.`, {
    hint: 'upgrade this worker to the release that pushed the job, then retry it.',
  });
}

function unregistered(serialName: string): KeelsonError {
  return new KeelsonError('E_UNREGISTERED_EVENT', `The event "${serialName}" is queued, but is not registered.`, {
    hint: 'pass its class to events.register() in every process, so that a worker can decode it.',
  });
}
