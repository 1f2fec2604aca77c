import type { ClassKey, Decoded, Encodable, StandardSchemaV1, TypeContract } from '@keelson/contracts';
import type { BodyOf, Empty, QueryOf, RouteParams } from '../request/request-types.js';
import type { TypedRequest } from '../request/typed-request.js';
import type { HttpResponse } from '../response/http-response.js';
import type { MediaType } from '../response/media-type.js';
import type { KnownKeys, RouteDeclaration } from './declaration.js';
import type { ActionMistake, DeclarationMistake, Mistake, Seen } from './mistakes.js';
import type { Route } from './route.js';

type Sendable<Schema> = Schema extends TypeContract
  ? Encodable<Decoded<Schema>>
  : Schema extends StandardSchemaV1
    ? StandardSchemaV1.InferInput<Schema>
    : never;

/** What an asynchronous action gives for a response type: `show(request): Reply<typeof OnePost>`. */
export type Reply<Schema> = Promise<Sendable<Schema>>;

/** What an action may return under a declaration. */
export type ActionResult<D> = D extends { readonly responses: infer ByStatus }
  ? ResultByStatus<D, ByStatus, SuccessesOf<ByStatus>>
  : D extends { readonly response: infer Schema }
    ? Sendable<Schema> | HttpResponse<Sendable<Schema>> | Response
    : unknown;

type SuccessesOf<ByStatus> = {
  [Status in keyof ByStatus]: `${Status & (string | number)}` extends `2${string}` ? Status : never;
}[keyof ByStatus];

type Lowest<Statuses, Order = [200, 201, 202, 203, 204, 205, 206]> = Order extends [infer First, ...infer Rest]
  ? First extends Statuses
    ? First
    : Lowest<Statuses, Rest>
  : Statuses;

/** Where a status has a JSON type and media types, a value that is returned as it is goes through the type. */
type SendableAs<Body> = Body extends null
  ? undefined
  : Body extends readonly (infer Form)[]
    ? Sendable<[Form] extends [MediaType] ? Form : Exclude<Form, MediaType>>
    : Sendable<Body>;

/** `status: 201` is inferred as a number unless it is `as const`, and then stands for any of the successes. */
type UsualStatus<D, Successes> = D extends { readonly status: infer Status }
  ? number extends Status
    ? Successes
    : Status
  : Lowest<Successes>;

// biome-ignore lint/suspicious/noConfusingVoidType: an action with no `return` gives void, which is not undefined.
type OrVoid<T> = undefined extends T ? T | void : T;

type ResultByStatus<D, ByStatus, Successes extends keyof ByStatus> = D extends { readonly response: infer Schema }
  ? Sendable<Schema> | HttpResponse<Sendable<Schema> | SendableAs<ByStatus[Successes]>> | Response
  : [Successes] extends [never]
    ? unknown
    :
        | OrVoid<SendableAs<ByStatus[UsualStatus<D, Successes> & keyof ByStatus]>>
        | HttpResponse<SendableAs<ByStatus[Successes]>>
        | Response;

/** The function, or the controller method, for a path and a declaration. */
export type Handler<Path extends string, D, Outer> = (
  request: TypedRequest<RouteParams<Path, D, Outer>, QueryOf<D>, BodyOf<D>>,
) => ActionResult<D> | PromiseLike<ActionResult<D>>;

type StaticDeclaration<C, Method> = Method extends keyof C ? C[Method] : Empty;

type Having<Method extends string, Fn> = ClassKey<{ readonly [Name in Method]: Fn }>;

/** A controller and one of its methods, or `'Controller@method'`. */
type ControllerAction<C, Method extends string, Fn> =
  readonly [C & NoInfer<Having<Method, Fn>>, Method] | (C & NoInfer<Having<'handle', Fn>>) | string;

type MistakeIn<Action, Method extends string, Path extends string, D, Outer> = ActionMistake<
  Action,
  Method,
  Handler<Path, D, Outer>,
  ActionResult<D>
>;

/**
 * The arguments that register a route, after any that come before the path. The first two signatures take what the last
 * two do, and put a sentence at the start of the error where none fits.
 */
export interface RouteVerb<Outer, Before extends unknown[] = []> {
  <Path extends string, C extends ClassKey<object> = never, Method extends string = 'handle', Action = never>(
    ...args: [
      ...before: Before,
      path: Path | Mistake<NoInfer<MistakeIn<Action, Method, Path, StaticDeclaration<C, Method>, Outer>>>,
      action:
        | NoInfer<Handler<Path, Empty, Outer>>
        | ControllerAction<C, Method, Handler<Path, StaticDeclaration<C, Method>, Outer>>
        | Seen<Action>,
    ]
  ): Route;
  <
    Path extends string,
    D extends RouteDeclaration,
    C extends ClassKey<object> = never,
    Method extends string = 'handle',
    Given = never,
    Action = never,
  >(
    ...args: [
      ...before: Before,
      path: Path | Mistake<NoInfer<DeclarationMistake<Given> | MistakeIn<Action, Method, Path, D, Outer>>>,
      declaration: (D & NoInfer<KnownKeys<D>>) | Seen<Given>,
      action: NoInfer<Handler<Path, D, Outer>> | ControllerAction<C, Method, Handler<Path, D, Outer>> | Seen<Action>,
    ]
  ): Route;
  <Path extends string, C extends ClassKey<object> = never, Method extends string = 'handle'>(
    ...args: [
      ...before: Before,
      path: Path,
      action:
        | NoInfer<Handler<Path, Empty, Outer>>
        | ControllerAction<C, Method, Handler<Path, StaticDeclaration<C, Method>, Outer>>,
    ]
  ): Route;
  <
    Path extends string,
    D extends RouteDeclaration,
    C extends ClassKey<object> = never,
    Method extends string = 'handle',
  >(
    ...args: [
      ...before: Before,
      path: Path,
      declaration: D & NoInfer<KnownKeys<D>>,
      action: NoInfer<Handler<Path, D, Outer>> | ControllerAction<C, Method, Handler<Path, D, Outer>>,
    ]
  ): Route;
}

export type ResourceAction = 'index' | 'create' | 'store' | 'show' | 'edit' | 'update' | 'destroy';

/** A controller each of whose resource methods fits the declaration beside it. */
export type ResourceController<C> = ClassKey<{
  readonly [Method in ResourceAction]?: (
    request: TypedRequest<never, QueryOf<StaticDeclaration<C, Method>>, BodyOf<StaticDeclaration<C, Method>>>,
  ) => ActionResult<StaticDeclaration<C, Method>> | PromiseLike<ActionResult<StaticDeclaration<C, Method>>>;
}>;
