import { type ContainerContract, KeelsonError } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import { describeValue, displayName, type EventKey, isClass } from './event-key.js';
import { type EventQueueSettings, queueSettingsOf } from './queue-settings.js';

/** How one listener runs. */
export interface ListenerOptions {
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

export function declareListener(listener: unknown, options: ListenerOptions): ListenerDeclaration {
  const [target, method = 'handle'] = Array.isArray(listener) ? listener : [listener];
  if (typeof target !== 'function') {
    throw new KeelsonError('E_INVALID_LISTENER', `Cannot use ${describeValue(target)} as a listener.`, {
      hint: "pass a function, a class with a handle method, or [Class, 'method'].",
    });
  }
  const type: ListenerClass | undefined = isClass(target) || Array.isArray(listener) ? target : undefined;
  const statics: ListenerOptions = (type as ListenerOptions | undefined) ?? {};
  const label = displayName(target) + (method === 'handle' ? '' : `.${method}`);
  const priority = options.priority ?? statics.priority ?? 0;
  if (!Number.isFinite(priority)) {
    const message = `The priority of the listener ${label} must be a finite number, not ${describeValue(priority)}.`;
    throw new KeelsonError('E_INVALID_LISTENER', message);
  }
  return {
    label,
    type,
    method,
    priority,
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
