import {
  type BroadcasterContract,
  type CommandBusContract,
  type ContainerContract,
  type DatabaseContract,
  KeelsonError,
  type QueueContract,
} from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { EventDispatchOptions } from './dispatch-options.js';
import { EventBroadcasts, isBroadcastable } from './event-broadcasts.js';
import { codecOf, EventCatalog } from './event-catalog.js';
import { EventCommand } from './event-command.js';
import { EventJobs } from './event-jobs.js';
import {
  type AnyEventMap,
  assertEvent,
  classOf,
  describeValue,
  displayName,
  type EventClass,
  type EventKey,
  type EventMap,
  type EventName,
  isClass,
  type Wildcard,
  type WildcardPayload,
} from './event-key.js';
import { describeEvent, type EventListing } from './event-listing.js';
import { handledEvents } from './handles.js';
import { HeldEvents } from './held-events.js';
import { build, type Listener, type ListenerClass, type ListenerOptions } from './listener.js';
import { databaseFor, ListenerBinder } from './listener-binder.js';
import { type DispatchPlan, ListenerRegistry } from './listener-registry.js';
import { firstAnswer, runListeners } from './run-listeners.js';

/** A dispatcher's collaborators. Each is needed only by the features that use it. */
export interface EventDispatcherOptions {
  /** Builds listener classes. */
  readonly container?: ContainerContract | undefined;
  /** Runs queued listeners, queued events and broadcasts. Give it the same `database`. */
  readonly queue?: QueueContract | undefined;
  /** Sends the events that have `broadcastOn`. */
  readonly broadcaster?: BroadcasterContract | undefined;
  /** The database whose commits events wait for. */
  readonly database?: DatabaseContract | undefined;
  /** For `dispatchThroughBus`. */
  readonly bus?: CommandBusContract | undefined;
}

/** Registers several listeners at once. */
export interface EventSubscriber<Events extends object = EventMap> {
  subscribe(events: EventDispatcher<Events>): void;
}

/** Sees a dispatch before anything else does. Returning false swallows it, with its jobs and its broadcast. */
export type EventInterceptor = (dispatch: {
  /** The event's class or name. */
  readonly event: EventKey;
  /** The instance, or the named event's payload. */
  readonly payload: unknown;
  readonly afterCommit: boolean;
}) => unknown;

type PayloadArgument<Payload> = undefined extends Payload ? [payload?: Payload] : [payload: Payload];

/** Tells listeners that something happened: now, after the commit, or in a worker. It is an `EventDispatcherContract`. */
export class EventDispatcher<Events extends AnyEventMap = EventMap> {
  readonly #options: EventDispatcherOptions;
  readonly #registry = new ListenerRegistry();
  readonly #catalog = new EventCatalog();
  readonly #jobs: EventJobs;
  readonly #binder: ListenerBinder;
  readonly #broadcasts: EventBroadcasts;
  readonly #held: HeldEvents;
  #interceptors: readonly EventInterceptor[] = [];

  constructor(options: EventDispatcherOptions = {}) {
    this.#options = options;
    this.#jobs = new EventJobs(this.#catalog, options.queue, options.container);
    this.#held = new HeldEvents(options.database);
    this.#binder = new ListenerBinder(this.#registry, this.#catalog, this.#jobs, options.database, this.#held);
    this.#broadcasts = new EventBroadcasts(options);
  }

  /** Whether an event, or a listener's call, is being held for the commit of the caller's transaction. */
  get hasAfterCommitEvents(): boolean {
    return this.#held.isAnyWaiting;
  }

  /** Listens to a class and its subclasses, to a name, or to a wildcard. Returns the function that stops listening. */
  listen<Event extends object>(
    event: EventClass<Event>,
    listener: Listener<NoInfer<Event>>,
    options?: ListenerOptions,
  ): () => void;
  listen<Pattern extends Wildcard>(
    pattern: Pattern,
    listener: Listener<WildcardPayload<Events, Pattern>, string>,
    options?: ListenerOptions,
  ): () => void;
  listen<Name extends EventName<Events>>(
    name: Name,
    listener: Listener<Events[Name], Name>,
    options?: ListenerOptions,
  ): () => void;
  listen(key: EventKey, listener: unknown, options: ListenerOptions = {}): () => void {
    return this.#binder.bind(key, listener, options, 'always');
  }

  /** Like `listen`, for the next dispatch only. */
  once<Event extends object>(
    event: EventClass<Event>,
    listener: Listener<NoInfer<Event>>,
    options?: ListenerOptions,
  ): () => void;
  once<Pattern extends Wildcard>(
    pattern: Pattern,
    listener: Listener<WildcardPayload<Events, Pattern>, string>,
    options?: ListenerOptions,
  ): () => void;
  once<Name extends EventName<Events>>(
    name: Name,
    listener: Listener<Events[Name], Name>,
    options?: ListenerOptions,
  ): () => void;
  once(key: EventKey, listener: unknown, options: ListenerOptions = {}): () => void {
    return this.#binder.bind(key, listener, options, 'once');
  }

  /** Registers listeners that are marked with `handles`, and serializable events that a worker has to decode. */
  register(...classes: readonly EventClass[]): void {
    for (const type of classes) {
      const handled = isClass(type) ? handledEvents(type) : [];
      for (const [key, method] of handled) this.#binder.bind(key, [type, method], {}, 'always');
      if (handled.length > 0) continue;
      if (codecOf(type) === undefined) {
        throw new KeelsonError('E_INVALID_LISTENER', `Cannot register ${describeValue(type)}.`, {
          hint: 'pass a listener class that is marked with handles, or a serializable event class.',
        });
      }
      this.#binder.addEvent(type);
    }
  }

  /** Lets a subscriber register its listeners. Returns the function that removes them all. */
  subscribe(subscriber: EventSubscriber<Events> | ListenerClass<EventSubscriber<Events>>): () => void {
    const instance = typeof subscriber === 'function' ? build(subscriber, this.#options.container) : subscriber;
    const added = this.#registry.record(() => instance.subscribe(this));
    return () => {
      for (const registration of added) this.#registry.remove(registration);
    };
  }

  /** Removes the listeners that were registered on exactly this class, name or wildcard. */
  forget(event: EventClass | EventName<Events> | Wildcard): void {
    for (const registration of this.#registry.registeredOn(event)) this.#registry.remove(registration);
  }

  /** Whether dispatching this event would reach anyone: a listener, a broadcast or an interceptor. */
  hasListeners(event: EventClass | string): boolean {
    if (this.#interceptors.length > 0) return true;
    if (typeof event === 'string') return this.#registry.planForName(event).listeners.length > 0;
    return this.#registry.planForClass(event).listeners.length > 0 || isBroadcastable(event.prototype);
  }

  /** Runs the listeners in order, each awaited. Gives false when one of them stopped the rest by returning false. */
  dispatch(event: object, options?: EventDispatchOptions): Promise<boolean>;
  dispatch<Name extends EventName<Events>>(name: Name, ...payload: PayloadArgument<Events[Name]>): Promise<boolean>;
  dispatch(event: object | string, detail?: unknown): Promise<boolean> {
    // Not async: the usual dispatch, to synchronous listeners, then allocates nothing.
    try {
      const plan = this.#planFor(event);
      const isImmediate = !plan.afterCommit && plan.queue === undefined && this.#interceptors.length === 0;
      if (isImmediate && typeof event === 'string') {
        return runListeners(plan.listeners, detail, event, this.#options.container);
      }
      if (isImmediate && detail === undefined && !isBroadcastable(event as object)) {
        return runListeners(plan.listeners, event, undefined, this.#options.container);
      }
      return this.#dispatchInFull(plan, event, detail, plan.afterCommit);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Holds an event until the current transaction commits, as `static afterCommit` does. Without one, it runs now. */
  dispatchAfterCommit(event: object, options?: EventDispatchOptions): Promise<boolean>;
  dispatchAfterCommit<Name extends EventName<Events>>(
    name: Name,
    ...payload: PayloadArgument<Events[Name]>
  ): Promise<boolean>;
  async dispatchAfterCommit(event: object | string, detail?: unknown): Promise<boolean> {
    return this.#dispatchInFull(this.#planFor(event), event, detail, true);
  }

  /** Dispatches an event as an `EventCommand`, inside the command bus's pipes. Its `authorize` is asked about `actor`. */
  async dispatchThroughBus(
    event: object,
    options: EventDispatchOptions & { readonly actor?: unknown } = {},
  ): Promise<boolean> {
    const { bus } = this.#options;
    if (bus === undefined) throw missingOption('EventDispatcher', 'bus', 'Dispatching through the command bus');
    return (await bus.dispatchNow(new EventCommand(event, this, options), { actor: options.actor })) !== false;
  }

  /** Runs the listeners until one returns something other than null or undefined, and gives that. */
  until(event: object, options?: EventDispatchOptions): Promise<unknown>;
  until<Name extends EventName<Events>>(name: Name, ...payload: PayloadArgument<Events[Name]>): Promise<unknown>;
  async until(event: object | string, detail?: unknown): Promise<unknown> {
    const plan = this.#planFor(event);
    const { key, payload, except, scope } = this.#unpack(event, detail);
    if (plan.afterCommit || plan.queue !== undefined) {
      throw new KeelsonError('E_INVALID_EVENT', `${displayName(key)} has no answer, because its listeners run later.`, {
        hint: 'dispatch it, or remove its static afterCommit or queue.',
      });
    }
    if (this.#isSwallowed(key, payload, false)) return undefined;
    if (typeof event !== 'string' && isBroadcastable(event)) await this.#broadcasts.send(event, except);
    return firstAnswer(plan.listeners, payload, plan.name, scope);
  }

  /** Observes or swallows every dispatch, for tests and tracing. Returns the function that stops it. */
  intercept(interceptor: EventInterceptor): () => void {
    this.#interceptors = [...this.#interceptors, interceptor];
    return () => {
      this.#interceptors = this.#interceptors.filter((other) => other !== interceptor);
    };
  }

  /** Every known event with its listeners, sorted by name. */
  list(): EventListing[] {
    return [...new Set([...this.#registry.keys(), ...this.#catalog.types()])]
      .map((key) => describeEvent(key, this.#registry.registeredOn(key)))
      .sort((a, b) => a.event.localeCompare(b.event, 'en'));
  }

  async #dispatchInFull(
    plan: DispatchPlan,
    event: object | string,
    detail: unknown,
    afterCommit: boolean,
  ): Promise<boolean> {
    const { key, payload, except, scope } = this.#unpack(event, detail);
    if (this.#isSwallowed(key, payload, afterCommit)) return true;
    const database = afterCommit ? databaseFor(displayName(key), this.#options.database) : undefined;

    if (typeof event !== 'string' && isBroadcastable(event)) await this.#broadcasts.send(event, except);
    if (!afterCommit && plan.queue === undefined) return runListeners(plan.listeners, payload, plan.name, scope);

    if (database?.inTransaction) this.#held.add();
    // Jobs are pushed now, inside the transaction, so that a crash after the commit loses none.
    if (plan.queued.length > 0) await runListeners(plan.queued, payload, plan.name, scope);
    if (plan.direct.length === 0) return true;
    const run = (): Promise<boolean> => runListeners(plan.direct, payload, plan.name, scope);
    if (plan.queue !== undefined) await this.#jobs.pushEvent(event as object, plan.queue);
    else if (database?.inTransaction) database.afterCommit(run);
    else return run();
    return true;
  }

  #planFor(event: object | string): DispatchPlan {
    if (typeof event === 'string') return this.#registry.planForName(event);
    assertEvent(event);
    return this.#registry.planForClass(classOf(event));
  }

  /** A name is followed by its payload, and an instance by options. */
  #unpack(event: object | string, detail: unknown): EventDispatchOptions & { key: EventKey; payload: unknown } {
    if (typeof event === 'string') return { key: event, payload: detail, scope: this.#options.container };
    const { except, scope = this.#options.container } = (detail ?? {}) as EventDispatchOptions;
    return { key: classOf(event), payload: event, except, scope };
  }

  #isSwallowed(event: EventKey, payload: unknown, afterCommit: boolean): boolean {
    const verdicts = this.#interceptors.map((interceptor) => interceptor({ event, payload, afterCommit }));
    return verdicts.includes(false);
  }
}
