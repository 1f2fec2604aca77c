type Leaf =
  readonly unknown[] | ((...args: never[]) => unknown) | Date | URL | RegExp | Map<unknown, unknown> | Set<unknown>;

type KeysOf<T> = T extends Leaf
  ? T extends readonly unknown[]
    ? `${number}`
    : never
  : T extends object
    ? `${keyof T & (string | number)}`
    : never;

type Child<T, Key> = unknown extends T
  ? unknown
  : T extends readonly (infer Item)[]
    ? Item | undefined
    : Key extends keyof T
      ? T[Key] | (string extends keyof T ? undefined : never)
      : undefined;

type Near<T, P extends string> = unknown extends T
  ? P
  : P extends `${infer Head}.${infer Rest}`
    ? Head extends KeysOf<T>
      ? `${Head}.${Near<Child<T, Head>, Rest>}`
      : KeysOf<T>
    : P extends KeysOf<T>
      ? P
      : KeysOf<T>;

/** `P` where it is a dotted path into `T`, and otherwise the paths that could have been meant. */
export type ConfigPath<T, P extends string> = string extends P ? P : P extends Near<T, P> ? P : Near<T, P>;

/** The type of the value at a dotted path. */
export type ConfigValue<T, P extends string> = string extends P
  ? unknown
  : P extends `${infer Head}.${infer Rest}`
    ? ConfigValue<Child<T, Head>, Rest>
    : Child<T, P>;

/** `Over` merged deeply onto `Under`. */
export type Merged<Under, Over> = Over extends Leaf
  ? Over
  : [Under, Over] extends [object, object]
    ? {
        [Key in keyof Under | keyof Over]: Key extends keyof Over
          ? Key extends keyof Under
            ? Merged<Under[Key], Exclude<Over[Key], undefined>> | (undefined extends Over[Key] ? Under[Key] : never)
            : Over[Key]
          : Under[Key & keyof Under];
      }
    : Over;
