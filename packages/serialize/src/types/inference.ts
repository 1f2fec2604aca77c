import type { Definition } from './definition.js';

/** A class whose instances are `T`, whatever its constructor takes. */
export type ClassOf<T = object> = abstract new (...args: never[]) => T;

/** Whether a field may be left out: never, of a constructor's input, or of the value itself too. */
export type Presence = 'required' | 'defaulted' | 'optional';

/** Anything that stands for a type of `T`: what `t` gives, a declared class, or a class that has a converter. */
export type Type<T = unknown> = { readonly '~def': Definition; readonly '~value': T } | ClassOf<T>;

/** The fields of an object type or a class, by property name. */
export type Fields = { readonly [name: string]: Type };

/** The static type of a run-time type. */
export type Infer<X> = X extends { readonly '~value': infer T } ? T : X extends ClassOf<infer T> ? T : never;

type NamesWith<F, P> = { [Name in keyof F]: F[Name] extends { readonly '~presence': P } ? Name : never }[keyof F];

type ValuesOf<F, Absent extends keyof F> = [Absent] extends [never]
  ? { -readonly [Name in keyof F]: Infer<F[Name]> }
  : Flat<
      { -readonly [Name in Exclude<keyof F, Absent>]: Infer<F[Name]> } & {
        -readonly [Name in Absent]?: Infer<F[Name]>;
      }
    >;

type Flat<T> = { [Name in keyof T]: T[Name] } & {};

/** The value that has these fields. */
export type Shape<F> = ValuesOf<F, NamesWith<F, 'optional'>>;

/** What a constructor takes: fields that are nullable or have a default may be left out. */
export type Init<F> = ValuesOf<F, NamesWith<F, 'optional' | 'defaulted'>>;

/** A constructor's parameters. With no required field it can be called with none. */
export type InitArguments<F> = Record<never, never> extends Init<F> ? [init?: Init<F>] : [init: Init<F>];

/** Intersect a `fields` parameter with this to refuse, in a sentence, a field that is named like a member. */
export type Unreserved<F, Names extends string> = {
  readonly [Name in keyof F &
    (
      | Names
      | 'constructor'
      | `$${string}`
    )]: `"${Name}" is reserved: give the field another name, and keep this one on the wire with .alias()`;
};
