declare const resolvesTo: unique symbol;

/** A key for something that has no class of its own, such as an interface or a setting. */
export interface Token<T> {
  readonly kind: 'token';
  /** Shown in errors. Two tokens with one name are still different keys. */
  readonly name: string;
  /** Carries the type. Absent at run time. */
  readonly [resolvesTo]?: T;
}

/** A class, abstract or not, whose instances are `T`. */
export type ClassKey<T> = abstract new (...args: never[]) => T;

/** What a container resolves. */
export type Key<T = unknown> = Token<T> | ClassKey<T> | string;

/** Makes a key that resolves to a `T`. */
export function token<T>(name: string): Token<T> {
  return Object.freeze({ kind: 'token', name });
}
