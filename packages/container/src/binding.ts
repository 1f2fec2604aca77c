import type { Key } from '@keelson/contracts';
import type { Constructor } from './keys.js';

export type Lifetime = 'transient' | 'singleton' | 'scoped';

/** Where a binding's value comes from. The `never` parameters are typed where users meet them. */
export type Source =
  | { readonly kind: 'class'; readonly type: Constructor }
  | { readonly kind: 'factory'; readonly create: (resolver: never) => unknown }
  | { readonly kind: 'key' | 'alias'; readonly target: Key }
  | { readonly kind: 'tag'; readonly tag: Key }
  | { readonly kind: 'decorator'; readonly inner: Binding; readonly decorate: Callback }
  | { readonly kind: 'value' | 'resolver' | 'supplied' | 'missing' };

export type Callback = (value: never, resolver: never) => unknown;

/** The last argument of `bind`, `singleton` and `scoped`. */
export interface BindingOptions<T> {
  /** Releases the instance, in place of its own `Symbol.asyncDispose`, `Symbol.dispose` or `dispose` method. */
  readonly dispose?: ((instance: T) => unknown) | undefined;
}

/** Marks a slot with nothing in it, since `undefined` can be bound. */
export const EMPTY: unique symbol = Symbol('empty');

/** Holds a shared instance: on its binding for a singleton, in a scope for a scoped key. */
export interface Slot {
  value: unknown;
  /** The build that is under way, which other callers join. */
  pending: unknown;
}

/** What a key was bound to. */
export class Binding implements Slot {
  value: unknown = EMPTY;
  pending: unknown;
  readonly key: Key;
  readonly lifetime: Lifetime;
  readonly source: Source;
  /** The registry that it was made in, which is where a singleton's dependencies come from. */
  readonly owner: object | undefined;
  readonly dispose: BindingOptions<never>['dispose'];

  constructor(key: Key, lifetime: Lifetime, source: Source, owner?: object, options?: BindingOptions<never>) {
    this.key = key;
    this.lifetime = lifetime;
    this.source = source;
    this.owner = owner;
    this.dispose = options?.dispose;
  }
}

export function valueBinding(key: Key, value: unknown): Binding {
  const binding = new Binding(key, 'singleton', { kind: 'value' });
  binding.value = value;
  return binding;
}
