import type { Dependency, Injected } from './dependency.js';

/** No class has these members, so the compiler prints them: the sentence, and the class that it is about. */
export interface InjectError<Message extends string, Class> {
  readonly injectError: Message;
  readonly in: Class;
}

/** For a key. A class with no `inject` passes, since a factory may be bound to it. */
export type CheckedKey<K, Valid> = [Problems<K, []>] extends [never] ? Valid : Problems<K, []>;

/** For a class that the container is told to construct, whose constructor's needs must all be listed. */
export type CheckedClass<C, Valid> = [ClassProblems<C>] extends [never] ? Valid : ClassProblems<C>;

type ClassProblems<C> = C extends { readonly inject: unknown } ? Problems<C, []> : ListProblem<C, []>;

/** Follows the classes that `inject` names too, because most classes are never handed to the container directly. */
type Problems<K, Depth extends readonly unknown[]> = Depth['length'] extends 6
  ? never
  : K extends { readonly inject: infer List extends readonly unknown[] }
    ? readonly Dependency[] extends List
      ? never
      : ListProblem<K, List> | Problems<List[number], [...Depth, unknown]>
    : never;

type ListProblem<C, List extends readonly unknown[]> = C extends abstract new (
  ...args: infer Wanted
) => unknown
  ? [List[number]] extends [never]
    ? Compare<C, [], Wanted>
    : number extends List['length']
      ? InjectError<'inject must end with `as const`', C>
      : Compare<C, List, Wanted>
  : never;

type Compare<C, List extends readonly unknown[], Wanted extends readonly unknown[]> =
  { [Index in keyof List]: Offered<List[Index]> } extends Readonly<Wanted>
    ? never
    : List['length'] extends Wanted['length']
      ? InjectError<`inject[${Misfits<List, Wanted>}] does not fit the constructor parameter in that position`, C>
      : `${List['length']}` extends keyof Wanted
        ? InjectError<'inject lists fewer dependencies than the constructor takes', C>
        : number extends Wanted['length']
          ? InjectError<'inject does not fit the parameters of the constructor', C>
          : InjectError<'inject lists more dependencies than the constructor takes', C>;

/** A generic class is one key whatever its type arguments are, so it fits a parameter with any. Its `prototype` says that. */
type Offered<D> = D extends { readonly prototype: infer Instance }
  ? unknown extends Instance
    ? Injected<D>
    : Injected<D> & Instance
  : Injected<D>;

type Misfits<List extends readonly unknown[], Wanted extends readonly unknown[]> = {
  [Index in keyof List]: [Offered<List[Index]>] extends [Wanted[Index extends keyof Wanted ? Index : number]]
    ? never
    : Index;
}[number] &
  string;
