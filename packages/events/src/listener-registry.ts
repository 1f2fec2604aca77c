import type { EventClass, EventKey } from './event-key.js';
import { type ListenerDeclaration, type Registration, waitsForCommit } from './listener.js';
import { type EventQueueSettings, queueSettingsOf } from './queue-settings.js';
import { matchesWildcard } from './wildcard.js';

/** Names can hold ids, so their plans are not kept without bound. */
const MOST_NAMED_PLANS = 1_000;

/** What dispatching one kind of event takes. Never changed, so a dispatch can keep it across its awaits. */
export interface DispatchPlan {
  /** Absent for a class. */
  readonly name: string | undefined;
  /** In the order in which they run. */
  readonly listeners: readonly Registration[];
  /** The same listeners in two parts: those that have a job of their own, and the rest. */
  readonly queued: readonly Registration[];
  readonly direct: readonly Registration[];
  readonly afterCommit: boolean;
  readonly queue: EventQueueSettings | undefined;
}

/** Who listens to what, and the plans made from that. Any change discards every plan. */
export class ListenerRegistry {
  readonly #exact = new Map<EventKey, Set<Registration>>();
  readonly #wildcards = new Map<EventKey, Set<Registration>>();
  readonly #namedPlans = new Map<string, DispatchPlan>();
  #classPlans = new WeakMap<EventClass, DispatchPlan>();
  #sequence = 0;

  add(key: EventKey, declaration: ListenerDeclaration): Registration {
    const registration: Registration = { ...declaration, key, sequence: this.#sequence++, isActive: true };
    const table = this.#tableFor(key);
    table.set(key, (table.get(key) ?? new Set<Registration>()).add(registration));
    this.#discardPlans();
    return registration;
  }

  remove(registration: Registration): void {
    registration.isActive = false;
    const table = this.#tableFor(registration.key);
    const siblings = table.get(registration.key);
    siblings?.delete(registration);
    if (siblings?.size === 0) table.delete(registration.key);
    this.#discardPlans();
  }

  /** Gives the registrations that `work` added. */
  record(work: () => void): Registration[] {
    const first = this.#sequence;
    work();
    return this.keys().flatMap((key) => this.registeredOn(key).filter(({ sequence }) => sequence >= first));
  }

  keys(): EventKey[] {
    return [...this.#exact.keys(), ...this.#wildcards.keys()];
  }

  /** Those that were registered under exactly this key. */
  registeredOn(key: EventKey): Registration[] {
    return [...(this.#tableFor(key).get(key) ?? [])];
  }

  planForClass(type: EventClass): DispatchPlan {
    return this.#classPlans.get(type) ?? this.#planClass(type);
  }

  planForName(name: string): DispatchPlan {
    return this.#namedPlans.get(name) ?? this.#planName(name);
  }

  #planClass(type: EventClass): DispatchPlan {
    const keys = new Set<EventKey>();
    for (let prototype = type.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
      keys.add(prototype.constructor);
    }
    const plan = this.#plan(type, keys);
    this.#classPlans.set(type, plan);
    return plan;
  }

  #planName(name: string): DispatchPlan {
    const patterns = [...this.#wildcards.keys()].filter((pattern) => matchesWildcard(pattern as string, name));
    const plan = this.#plan(name, new Set([name, ...patterns]));
    if (this.#namedPlans.size >= MOST_NAMED_PLANS) this.#namedPlans.clear();
    this.#namedPlans.set(name, plan);
    return plan;
  }

  #plan(event: EventKey, heardBy: Set<EventKey>): DispatchPlan {
    const listeners = inRunningOrder([...heardBy].flatMap((key) => this.registeredOn(key)));
    return {
      name: typeof event === 'string' ? event : undefined,
      listeners,
      queued: listeners.filter(({ queue }) => queue !== undefined),
      direct: listeners.filter(({ queue }) => queue === undefined),
      afterCommit: waitsForCommit(event),
      queue: queueSettingsOf(event),
    };
  }

  #tableFor(key: EventKey): Map<EventKey, Set<Registration>> {
    return typeof key === 'string' && key.includes('*') ? this.#wildcards : this.#exact;
  }

  #discardPlans(): void {
    this.#namedPlans.clear();
    this.#classPlans = new WeakMap();
  }
}

/** Sorts, and keeps each class's method once however it was registered. A queued class is one job for all its methods. */
export function inRunningOrder(registrations: Registration[]): Registration[] {
  const seen = new Map<object, Set<string>>();
  return registrations
    .sort((a, b) => b.priority - a.priority || a.sequence - b.sequence)
    .filter(({ type, method, queue }) => {
      if (type === undefined) return true;
      const methods = seen.get(type) ?? new Set();
      const isRepeat = queue === undefined ? methods.has(method) : methods.size > 0;
      seen.set(type, methods.add(method));
      return !isRepeat;
    });
}
