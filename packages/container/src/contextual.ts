import type { Key, Token } from '@keelson/contracts';
import type { CheckedClass } from './inject-check.js';
import type { Constructor } from './keys.js';
import type { Resolver } from './resolver.js';

/** Builds an instance. Resolve its dependencies through the argument, which knows the scope and the path so far. */
export type BindingFactory<T> = (resolver: Resolver) => T | Promise<T>;

/** A factory, a class whose `inject` fits its constructor, or the token of another binding. */
export type BindingSource<T, C> = BindingFactory<T> | CheckedClass<C, Constructor<T> & C> | Token<T>;

/** The first step of `when(Consumer).needs(key).give(…)`. */
export interface ContextualConsumer {
  needs<T>(key: Key<T>): ContextualNeed<T>;
}

/** The last step of `when(Consumer).needs(key).give(…)`. */
export interface ContextualNeed<T> {
  /** Gives what a class, a token or a factory resolves to. */
  give<C = unknown>(source: BindingSource<T, C>): void;
  /** Gives this very value. */
  giveValue(value: T): void;
  /** Gives an array of everything with this tag. */
  giveTagged(tag: Token<T extends readonly (infer Item)[] ? Item : unknown> | string): void;
}
