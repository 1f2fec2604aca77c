import type { Decoded, StandardSchemaV1 } from '@keelson/contracts';
import type { RouteDeclaration } from '../routing/declaration.js';
import type { QueryFields } from './fields.js';
import type { TypedRequest } from './typed-request.js';

/** No parameters, or a declaration that declares nothing. */
export type Empty = Record<never, never>;

type Unknowns = Readonly<Record<string, unknown>>;

type Placeholders<Path, Found = never> = Path extends `${string}{${infer Inside}}${infer Rest}`
  ? Placeholders<Rest, Found | Inside>
  : Found;

type NameIn<Inside> = Inside extends `${infer Name}:${string}` ? Name : Inside extends `${infer Name}?` ? Name : Inside;

type Resolved<Source> = Source extends StandardSchemaV1 | (abstract new (...args: never[]) => unknown)
  ? Source extends { resolveRouteBinding(...args: never[]): Promise<infer Found> }
    ? Source extends abstract new (
        ...args: never[]
      ) => infer Instance
      ? Instance extends Found
        ? Instance
        : NonNullable<Found>
      : NonNullable<Found>
    : Decoded<Source>
  : Source extends ((...args: never[]) => infer Found) | { resolveRouteBinding(...args: never[]): infer Found }
    ? NonNullable<Awaited<Found>>
    : never;

/** The parameters that a declaration or a group's options give a type to. */
export type DeclaredParams<D> = D extends { readonly params: infer Params }
  ? Params extends StandardSchemaV1
    ? Decoded<Params>
    : { readonly [Name in keyof Params]: Resolved<Params[Name]> }
  : Empty;

type ParamsFrom<Inside, Declared, Outer> = Flatten<
  Omit<Outer & { [Each in Exclude<Inside, `${string}?`> as NameIn<Each> & string]: string }, keyof Declared> &
    Omit<Declared, NameIn<Extract<Inside, `${string}?`>> & string> & {
      [Name in NameIn<Extract<Inside, `${string}?`>> & string]?: Name extends keyof Declared ? Declared[Name] : string;
    }
>;

type Flatten<T> = { readonly [Name in keyof T]: T[Name] } & {};

/** The parameters of a path: those of the groups around it, then its own as text, then those that are declared. */
export type RouteParams<Path extends string, D = Empty, Outer = Empty> = string extends Path
  ? Outer & DeclaredParams<D> & Unknowns
  : ParamsFrom<Placeholders<Path>, DeclaredParams<D>, Outer>;

/** A class's instance does not pass for a record, as each request's query must in order to be an `HttpRequest`. */
type AsRecord<T> = T extends Unknowns ? T : T & Flatten<T>;

export type QueryOf<D> = D extends { readonly query: infer Schema } ? AsRecord<Decoded<Schema>> : QueryFields;

export type BodyOf<D> = D extends { readonly body: infer Schema } ? Decoded<Schema> : undefined;

/**
 * A request. Alone it fits every route. `HttpRequest<typeof declaration>` has the declared `params`, `query` and
 * `body`, and a path as the second argument adds the parameters that are not declared.
 */
export type HttpRequest<D extends RouteDeclaration = never, Path extends string = ''> = [D] extends [never]
  ? TypedRequest<Unknowns, Unknowns, unknown>
  : TypedRequest<RouteParams<Path, D>, QueryOf<D>, BodyOf<D>>;
