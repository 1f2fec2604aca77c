import type { ClassKey, Key, Token } from '@keelson/contracts';

/** An entry of `inject` that gives `undefined` where its key has no binding. */
export interface OptionalDependency<T> {
  readonly kind: 'optional';
  readonly key: Key<T>;
}

/** An entry of `inject` that gives a function, which resolves the key when it is first called. */
export interface LazyDependency<T> {
  readonly kind: 'lazy';
  readonly key: Key<T> | (() => Key<T>);
}

/** An entry of a class's `static inject`. */
export type Dependency = Key | OptionalDependency<unknown> | LazyDependency<unknown>;

/** What an entry gives. A string carries no type, so it fits any parameter. */
export type Injected<D> = D extends string
  ? never
  : D extends ClassKey<infer T>
    ? T
    : D extends Token<infer T>
      ? T
      : D extends OptionalDependency<infer T>
        ? T | undefined
        : D extends LazyDependency<infer T>
          ? () => T
          : never;

export type InjectedAll<D extends readonly unknown[]> = { -readonly [Index in keyof D]: Injected<D[Index]> };

/** Injects `undefined` where the key has no binding. A class counts only if it is bound. */
export function optional<T>(key: Key<T>): OptionalDependency<T> {
  return { kind: 'optional', key };
}

/** Injects a function that resolves the key on its first call. Write `lazy(() => Later)` for a class defined later. */
export function lazy<T>(key: Key<T> | (() => Key<T>)): LazyDependency<T> {
  return { kind: 'lazy', key };
}
