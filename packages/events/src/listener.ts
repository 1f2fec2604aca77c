import { type ContainerContract, type Duration, KeelsonError } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import { describeValue, displayName, type EventKey, isClass } from './event-key.js';

/** The `static queue` of an event or a listener. */
export interface EventQueueSettings {
  /** The name that its jobs are stored under. A listener must give one. */
  readonly name?: string | undefined;
  /** The queue to push to. */
  readonly on?: string | undefined;
  readonly connection?: string | undefined;
  readonly tries?: number | undefined;
  readonly timeout?: Duration | undefined;
  readonly backoff?: Duration | readonly Duration[] | undefined;
  readonly delay?: Duration | undefined;
}

export interface ListenOptions {
  /** Higher runs earlier. The default is the class's `static priority`, or 0. */
  readonly priority?: number | undefined;
  /** Holds this listener until the current transaction commits. The default is the class's `static afterCommit`. */
  readonly afterCommit?: boolean | undefined;
}

export type ListenerClass<Instance = object> = new (...args: never[]) => Instance;

/** A function, a class with a `handle` method, or a class and the name of another method. */
export type Listener<Payload, Name = undefined> =
  | ((payload: Payload, name: Name) => unknown)
  | ListenerClass<{ handle: (payload: Payload, detail: never) => unknown }>
  | readonly [ListenerClass, string];

/** Builds listener classes: a container, a request's scope, or a job's context. */
export type ListenerScope = Pick<ContainerContract, 'make'>;

export type ListenerCall = (payload: unknown, name: string | undefined, scope: ListenerScope | undefined) => unknown;

/** A listener as it was declared, whichever form that took. */
export interface ListenerDeclaration {
  readonly label: string;
  /** Absent for a function. */
  readonly type: ListenerClass | undefined;
  readonly method: string;
  readonly priority: number;
  readonly afterCommit: boolean;
  readonly queue: EventQueueSettings | undefined;
  readonly call: ListenerCall;
}

/** A listener on one event. */
export interface Registration extends ListenerDeclaration {
  readonly key: EventKey;
  /** Breaks ties in priority. */
  readonly sequence: number;
  /** False once removed, which a dispatch that is under way has to see. */
  isActive: boolean;
}

export function declareListener(listener: unknown, options: ListenOptions): ListenerDeclaration {
  const [target, method = 'handle'] = Array.isArray(listener) ? listener : [listener];
  if (typeof target !== 'function') {
    throw new KeelsonError('E_INVALID_LISTENER', `Cannot use ${describeValue(target)} as a listener.`, {
      hint: "pass a function, a class with a handle method, or [Class, 'method'].",
    });
  }
  const type: ListenerClass | undefined = isClass(target) || Array.isArray(listener) ? target : undefined;
  const statics: ListenOptions = (type as ListenOptions | undefined) ?? {};
  return {
    label: displayName(target) + (method === 'handle' ? '' : `.${method}`),
    type,
    method,
    priority: options.priority ?? statics.priority ?? 0,
    afterCommit: options.afterCommit ?? statics.afterCommit ?? false,
    queue: type && queueSettingsOf(type),
    call: type
      ? (payload, name, scope) => callMethod(build(type, scope), method, payload, name)
      : (payload, name) => target(payload, name),
  };
}

/** Reads `static afterCommit`. */
export function waitsForCommit(type: EventKey): boolean {
  return Boolean((type as { afterCommit?: boolean }).afterCommit);
}

/** Reads `static queue`. */
export function queueSettingsOf(type: EventKey): EventQueueSettings | undefined {
  const { queue } = type as { queue?: EventQueueSettings | boolean | string };
  if (!queue) return undefined;
  if (queue === true) return {};
  return typeof queue === 'string' ? { on: queue } : queue;
}

/** Without a container, only a class that depends on nothing can be built. */
export function build<Instance>(type: ListenerClass<Instance>, scope: ListenerScope | undefined): Instance {
  if (scope !== undefined) return scope.make(type);
  if (type.length === 0 && !(type as { inject?: unknown[] }).inject?.length) return new type();
  throw missingOption('EventDispatcher', 'container', `Building ${displayName(type)}, which has dependencies,`);
}

export function callMethod(instance: object, method: string, payload: unknown, detail: unknown): unknown {
  const member = (instance as Record<string, unknown>)[method];
  if (typeof member === 'function') return member.call(instance, payload, detail);
  throw new KeelsonError('E_INVALID_LISTENER', `${displayName(instance.constructor)} has no method "${method}".`);
}
