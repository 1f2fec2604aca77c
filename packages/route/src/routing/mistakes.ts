import type { HttpResponse } from '../response/http-response.js';
import type { RouteDeclaration } from './declaration.js';

// These types only word the compiler's errors. Whether a route compiles never depends on them.

declare const unmatched: unique symbol;

/** Nothing is one. Beside a route's path it is printed, since the compiler starts its error with the first parameter. */
export interface Mistake<Sentence> {
  readonly [unmatched]: Sentence;
}

/** Always never. In a union, it lets the compiler infer what an argument is, also where that does not fit. */
export type Seen<T> = [T] extends [Mistake<unknown>] ? T : never;

/** What is wrong with a declaration, or never. */
export type DeclarationMistake<Given> = {
  [Key in keyof Given & string]: Key extends keyof RouteDeclaration
    ? Given[Key] extends RouteDeclaration[Key]
      ? never
      : Key extends 'query' | 'body' | 'response'
        ? `The declaration's ${Key} must be a type, such as t.object({ ... }), a dataclass or a model`
        : `The declaration's ${Key} has the wrong type`
    : `A declaration has no key '${Key}'`;
}[keyof Given & string];

/** What is wrong with an action, which should be a `Wanted` and give a `Result`, or never. */
export type ActionMistake<Action, Method extends string, Wanted, Result> = Action extends Wanted
  ? never
  : Action extends (...args: never[]) => infer Returned
    ? [Awaited<Returned>] extends [Result]
      ? "The action asks for a request that this route's path and declaration do not give"
      : ResultMistake<Awaited<Returned>, Result>
    : Action extends readonly [infer Controller, unknown]
      ? MethodMistake<Controller, Method, Wanted, Result>
      : MethodMistake<Action, 'handle', Wanted, Result>;

type MethodMistake<Controller, Method extends string, Wanted, Result> = Controller extends abstract new (
  ...args: never[]
) => infer Instance
  ? Method extends keyof Instance
    ? ActionMistake<Extract<Instance[Method], (...args: never[]) => unknown>, Method, Wanted, Result>
    : `The controller has no method '${Method}'`
  : never;

type ResultMistake<Returned, Result> = Returned extends Result
  ? never
  : Misfit<Returned extends HttpResponse<infer Value> ? Value : Returned, Exclude<Result, HttpResponse | Response>>;

/** The last steps of an `Encodable`: the fields themselves, without the alternative of a record that has them. */
type Plain<Wanted> = Wanted extends unknown
  ? '~encodes' extends keyof Wanted
    ? keyof Wanted extends '~encodes'
      ? never
      : Wanted
    : Wanted
  : never;

type Subject<At extends string> = At extends '' ? 'The response' : `The response's '${At}'`;

type Below<At extends string, Key> = At extends '' ? `${Key & string}` : `${At}.${Key & string}`;

/** A sentence for each place where a value does not fit. */
type Misfit<Value, Wanted, At extends string = '', Depth extends unknown[] = []> = Value extends Wanted
  ? never
  : Value extends null
    ? `${Subject<At>} may be null: use findOrFail() or firstOrFail(), or declare it .nullable()`
    : Value extends PromiseLike<unknown>
      ? `${Subject<At>} is a promise: await it`
      : Value extends { readonly '~cardinality': unknown }
        ? `${Subject<At>} is a query that has not run: call get() or firstOrFail()`
        : Depth['length'] extends 6
          ? `${Subject<At>} does not fit its type`
          : Value extends readonly (infer Item)[]
            ? [Extract<Wanted, readonly unknown[]>] extends [never]
              ? WrongKind<Value, Wanted, At>
              : Misfit<Item, Extract<Wanted, readonly unknown[]>[number], `${At}[]`, [...Depth, unknown]>
            : Value extends object
              ? ObjectMisfit<Value, Wanted, Extract<Plain<Wanted>, Record<string, unknown>>, At, [...Depth, unknown]>
              : WrongKind<Value, Wanted, At>;

type ObjectMisfit<Value, Wanted, Fields, At extends string, Depth extends unknown[]> = [Fields] extends [never]
  ? WrongKind<Value, Wanted, At>
  : FieldMisfits<Value, Value extends { readonly '~encodes': infer Data } ? Data : Value, Fields, At, Depth>;

type FieldMisfits<Value, Data, Fields, At extends string, Depth extends unknown[]> = {
  [Key in keyof Fields & string]: Key extends keyof Data
    ? Misfit<Data[Key], Fields[Key], Below<At, Key>, Depth>
    : Partial<Pick<Fields, Key>> extends Pick<Fields, Key>
      ? never
      : Missing<Value, Key, Below<At, Key>, Exclude<keyof Value, keyof Fields> & string>;
}[keyof Fields & string];

type Missing<Value, Key extends string, At extends string, Others extends string> = '~encodes' extends keyof Value
  ? Key extends keyof Value
    ? `The response needs the relation '${At}', which is not loaded: add .with('${Key}') or .load('${Key}')`
    : Key extends `${infer Relation extends keyof Value & string}Count`
      ? `The response needs '${At}', which is not counted: add .withCount('${Relation}')`
      : `The response needs '${At}', which the model does not have`
  : [Others] extends [never]
    ? `The response needs '${At}', which is missing`
    : `The response needs '${At}', which is missing. Is '${Others}' misspelt?`;

type WrongKind<Value, Wanted, At extends string> = [Kind<Value>] extends [Kind<Wanted>]
  ? `${Subject<At>} is ${Kind<Value>} that its type does not allow`
  : `${Subject<At>} is ${Kind<Value>}, but must be ${Kind<NonNullable<Plain<Wanted>>>}`;

type Kind<T> = T extends string
  ? 'a string'
  : T extends number
    ? 'a number'
    : T extends boolean
      ? 'a boolean'
      : T extends bigint
        ? 'a bigint'
        : T extends Date
          ? 'a Date'
          : T extends readonly unknown[]
            ? 'a list'
            : T extends Record<string, unknown>
              ? 'an object'
              : T extends object
                ? 'an instance of a class'
                : T extends null
                  ? 'null'
                  : 'undefined';
