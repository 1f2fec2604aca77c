import { type ClassKey, KeelsonError } from '@keelson/contracts';

/** The payload of each named event. Add your own names with `declare module '@keelson/events'`. */
export interface EventMap {
  [name: string]: unknown;
}

/**
 * Any object type. Where the class is a container's key, the compiler puts this in place of the type parameter, and
 * `object` would leave the dispatcher no names.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other record type admits every interface.
export type AnyEventMap = Record<string, any>;

/** A class, abstract or not, whose instances are dispatched. */
export type EventClass<Event extends object = object> = ClassKey<Event>;

/** What a listener listens to: a class, a name, or a name with wildcards. */
export type EventKey = EventClass | string;

export type EventName<Events> = keyof Events & string;

export type Wildcard = `${string}*${string}`;

/** The payloads of all the names that a wildcard matches. */
export type WildcardPayload<Events, Pattern extends string> = string extends keyof Events
  ? unknown
  : Events[keyof Events & Matching<Pattern>];

type Matching<Pattern extends string> = Pattern extends `${infer Head}*${infer Tail}`
  ? `${Head}${string}${Matching<Tail>}`
  : Pattern;

/** Whether a value was declared with `class`, whose prototype, unlike a function's, cannot be replaced. */
export function isClass(value: unknown): value is new (...args: never[]) => object {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

export function assertEventKey(key: unknown): asserts key is EventKey {
  if (typeof key === 'string' ? key !== '' : typeof key === 'function' && key.prototype !== undefined) return;
  throw new KeelsonError('E_INVALID_EVENT', `Cannot listen to ${describeValue(key)}.`, {
    hint: 'pass an event class or a name. A class that is undefined here is often part of an import cycle.',
  });
}

export function assertEvent(event: unknown): asserts event is object {
  if (typeof event === 'object' && event !== null) return;
  throw new KeelsonError('E_INVALID_EVENT', `Cannot dispatch ${describeValue(event)}.`, {
    hint: 'pass an instance of an event class, or a name and a payload.',
  });
}

/** An event's class, read past any field named `constructor`. */
export function classOf(event: object): EventClass {
  return Object.getPrototypeOf(event)?.constructor ?? Object;
}

/** Whether listening to `base` hears events of `type`. */
export function isKindOf(type: EventClass, base: EventClass): boolean {
  return type === base || type.prototype instanceof base;
}

/** For messages and lists only. Nothing is stored under this name. */
export function displayName(key: string | { readonly name: string }): string {
  return typeof key === 'string' ? key : key.name || '(anonymous)';
}

export function describeValue(value: unknown): string {
  if (typeof value === 'function') return `the ${isClass(value) ? 'class' : 'function'} ${displayName(value)}`;
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
