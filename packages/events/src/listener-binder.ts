import type { DatabaseContract } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { EventCatalog } from './event-catalog.js';
import type { EventJobs } from './event-jobs.js';
import { assertEventKey, classOf, type EventClass, type EventKey } from './event-key.js';
import type { HeldEvents } from './held-events.js';
import { declareListener, type ListenerCall, type ListenerOptions } from './listener.js';
import type { ListenerRegistry } from './listener-registry.js';
import { queueSettingsOf } from './queue-settings.js';
import { runListeners } from './run-listeners.js';

/** Settles, at registration, how a listener is called: directly, once, after the commit, or by pushing its job. */
export class ListenerBinder {
  readonly #registry: ListenerRegistry;
  readonly #catalog: EventCatalog;
  readonly #jobs: EventJobs;
  readonly #database: DatabaseContract | undefined;
  readonly #held: HeldEvents;

  constructor(
    registry: ListenerRegistry,
    catalog: EventCatalog,
    jobs: EventJobs,
    database: DatabaseContract | undefined,
    held: HeldEvents,
  ) {
    this.#registry = registry;
    this.#catalog = catalog;
    this.#jobs = jobs;
    this.#database = database;
    this.#held = held;
  }

  /** Returns the function that removes the listener. */
  bind(key: EventKey, listener: unknown, options: ListenerOptions, times: 'once' | 'always'): () => void {
    assertEventKey(key);
    const declaration = declareListener(listener, options);
    const { type, method, queue, afterCommit, label } = declaration;
    if (typeof key !== 'string') this.addEvent(key);

    const stop = (): void => this.#registry.remove(registration);
    const invoke = type && queue ? this.#jobs.addListener(key, type, method, queue) : declaration.call;
    const invokeOnce: ListenerCall = (payload, name, scope) => {
      stop();
      return invoke(payload, name, scope);
    };
    const call = times === 'once' ? invokeOnce : invoke;
    // A job needs no holding: the queue ties its push to the commit.
    const isHeld = afterCommit && queue === undefined;
    const registration = this.#registry.add(key, {
      ...declaration,
      call: isHeld ? this.#afterCommit(call, databaseFor(label, this.#database), () => registration.isActive) : call,
    });
    return stop;
  }

  /** Lets a worker decode an event, and gives a queued one its job. */
  addEvent(type: EventClass): void {
    this.#catalog.add(type);
    const settings = queueSettingsOf(type);
    if (settings === undefined) return;
    this.#jobs.addEvent(type, settings, (event, scope) =>
      runListeners(this.#registry.planForClass(classOf(event)).direct, event, undefined, scope),
    );
  }

  #afterCommit(call: ListenerCall, database: DatabaseContract, isActive: () => boolean): ListenerCall {
    return (payload, name, scope) => {
      if (!database.inTransaction) return call(payload, name, scope);
      this.#held.add();
      return database.afterCommit(() => isActive() && call(payload, name, scope));
    };
  }
}

/** The database that an event or a listener waits for. */
export function databaseFor(name: string, database: DatabaseContract | undefined): DatabaseContract {
  if (database === undefined) throw missingOption('EventDispatcher', 'database', `Holding ${name} for the commit`);
  return database;
}
