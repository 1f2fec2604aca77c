import { KeelsonError } from '@keelson/contracts';
import { assertEventKey, type EventClass, type EventKey, type EventMap } from './event-key.js';
import type { ListenerClass } from './listener.js';

// The mark goes on the class or the method itself, because Node.js has no `Symbol.metadata` yet.
const HANDLES = Symbol.for('keelson.events.handles');

type Marked = { readonly [HANDLES]?: readonly EventKey[] };
type StaticHandles = EventKey | readonly EventKey[] | Readonly<Record<string, EventKey | readonly EventKey[]>>;

/** An event and the method that hears it. */
export type HandledEvent = readonly [event: EventKey, method: string];

/** What a listener to these keys has to take. A name that the `EventMap` does not know asks for nothing. */
type Heard<Key> =
  Key extends EventClass<infer Event> ? Event : unknown extends EventMap[Key & string] ? never : EventMap[Key & string];

type Handler<Event> = (event: Event, detail: never) => unknown;

interface HandlesDecorator<Event> {
  (target: EventClass<{ handle: Handler<Event> }>, context: ClassDecoratorContext): void;
  (target: Handler<Event>, context: ClassMethodDecoratorContext): void;
}

/** Marks a class, or one of its methods, as a listener. `static handles = [...]` does the same without a decorator. */
export function handles<const Keys extends readonly [EventKey, ...EventKey[]]>(
  ...events: Keys
): HandlesDecorator<Heard<Keys[number]>> {
  for (const event of events) assertEventKey(event);
  return (target: object, context: ClassDecoratorContext | ClassMethodDecoratorContext): void => {
    if (context.kind === 'method' && (context.static || context.private || typeof context.name !== 'string')) {
      const message = `@handles cannot mark ${String(context.name)}, which is not a public instance method.`;
      throw new KeelsonError('E_INVALID_LISTENER', message);
    }
    const earlier = Object.hasOwn(target, HANDLES) ? marksOn(target) : [];
    Object.defineProperty(target, HANDLES, { value: [...events, ...earlier], configurable: true });
  };
}

/** All that a class declares with `@handles` and `static handles`, inherited declarations included. */
export function handledEvents(type: ListenerClass): HandledEvent[] {
  const declared = (type as { handles?: StaticHandles }).handles ?? [];
  const byMethod = typeof declared === 'object' && !Array.isArray(declared) ? declared : { handle: declared };
  const groups = [['handle', marksOn(type)] as const, ...Object.entries(byMethod), ...markedMethods(type)];
  return groups.flatMap(([method, events]) => [events].flat().map((event): HandledEvent => [event, method]));
}

function markedMethods(type: ListenerClass): Map<string, readonly EventKey[]> {
  const marked = new Map<string, readonly EventKey[]>();
  for (let prototype = type.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    for (const [method, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const events = method !== 'constructor' && typeof value === 'function' ? marksOn(value) : [];
      if (events.length > 0 && !marked.has(method)) marked.set(method, events);
    }
  }
  return marked;
}

function marksOn(target: object): readonly EventKey[] {
  return (target as Marked)[HANDLES] ?? [];
}
