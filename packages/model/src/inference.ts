import type { FieldType } from '@keelson/serialize';
import type { ExtendedFields, Init, Shape } from '@keelson/serialize/extend';
import type { ActiveRecord } from './active-record.js';
import type { FilledByDatabase } from './declaration/column.js';

/** What the compiler knows about a model. */
export interface ModelTypes {
  readonly attributes: object;
  /** What `create` takes. */
  readonly init: object;
  readonly key: unknown;
  readonly softDeletes: boolean;
}

/** Any model. It asks for so little that models which name each other need no annotations. */
export interface AnyModel {
  readonly '~model': ModelTypes;
}

/** A model's attributes, as a plain object. */
export type Attributes<M extends AnyModel> = M['~model']['attributes'];
export type AttributeName<M extends AnyModel> = keyof Attributes<M> & string;
export type InitOf<M extends AnyModel> = M['~model']['init'];
/** The same under a name of its own, so that the compiler's error is short enough to get to what is missing. */
export type NewValues<M extends AnyModel> = { [Name in keyof InitOf<M>]: InitOf<M>[Name] };
export type KeyOf<M extends AnyModel> = M['~model']['key'];

/** Any of these values. An undefined one is left alone. */
export type Patch<T> = { readonly [Name in keyof T]?: T[Name] | undefined };

/** `T`, less the need to give the properties that are known from elsewhere. */
export type Supplied<T, Known> = Omit<T, Known & keyof T> & Partial<Pick<T, Known & keyof T>>;

type Plain<T> = FieldType<T, 'required'>;
type KeyName<O> = O extends { readonly primaryKey: infer Key } ? Key : 'id';

type AddedFields<O> = (KeyName<O> extends string ? { [Name in KeyName<O>]: Plain<number> } : unknown) &
  (O extends { readonly timestamps: false } ? unknown : { createdAt: Plain<Date>; updatedAt: Plain<Date> }) &
  (O extends { readonly softDeletes: true } ? { deletedAt: FieldType<Date | null, 'defaulted'> } : unknown);

/** The declared fields, with those that the options add. */
export type AllFields<F, O> = ExtendedFields<AddedFields<O>, F>;

type Filled<F> = { [Name in keyof F]: F[Name] extends FilledByDatabase ? Name : never }[keyof F];

type ValueAt<Values, Names> = Names extends keyof Values
  ? Values[Names]
  : { readonly [Place in keyof Names]: Values[Names[Place] & keyof Values] };

export interface TypesOf<F, O> extends ModelTypes {
  readonly attributes: Shape<AllFields<F, O>>;
  readonly init: Supplied<Init<AllFields<F, O>>, keyof AddedFields<O> | Filled<F>>;
  readonly key: ValueAt<Shape<AllFields<F, O>>, KeyName<O>>;
  readonly softDeletes: O extends { readonly softDeletes: true } ? true : false;
}

/** What a query gives: a list, or as a relation many models, one that is always there, or one that may not be. */
export type Cardinality = 'list' | 'many' | 'one' | 'optional';

type RelationAt<M, Name> = Name extends keyof M
  ? M[Name] extends () => { readonly '~result': infer R extends AnyModel; readonly '~cardinality': infer C }
    ? 'list' extends C
      ? never
      : { model: R; cardinality: C }
    : never
  : never;

// Every model has these. To pass them over by name spares the compiler their generic signatures, once for each model type.
type Inherited = keyof ActiveRecord<ModelTypes>;

type RelationAmong<M, Name> = Name extends Inherited ? never : [RelationAt<M, Name>] extends [never] ? never : Name;

/** The names of a model's relation methods. */
export type RelationName<M> = RelationAmong<M, keyof M> & string;

// Only the methods on the path are looked at while it is right, so a method that loads relations can infer its own type.
type PathNear<M, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? [RelationAt<M, Head>] extends [never]
    ? RelationName<M>
    : `${Head}.${PathNear<RelationAt<M, Head>['model'], Rest>}`
  : [RelationAt<M, P>] extends [never]
    ? RelationName<M>
    : P;

/** `P` where it is a dotted path of relations, and otherwise what could have been meant. */
export type RelationPath<M, P extends string> = P extends PathNear<M, P> ? P : PathNear<M, P>;

/** The model at the end of a path of relations. */
export type ModelAt<M, P extends string> = P extends `${infer Head}.${infer Rest}`
  ? ModelAt<RelationAt<M, Head>['model'], Rest>
  : RelationAt<M, P>['model'];

type Held<R, C> = C extends 'many' ? R[] : C extends 'one' ? R : R | null;

type LoadedSoFar<M, Name> = M extends { readonly related: { readonly [N in Name & string]: infer Value } }
  ? Value extends readonly (infer Item)[]
    ? Item
    : NonNullable<Value>
  : RelationAt<M, Name>['model'];

type Having<M, Name extends string, R> = {
  readonly related: { readonly [N in Name]: Held<R, RelationAt<M, Name>['cardinality']> };
};

type LoadedPath<M, P extends string, Leaf> = P extends `${infer Head}.${infer Rest}`
  ? Having<M, Head, LoadedPath<LoadedSoFar<M, Head>, Rest, Leaf>> & M
  : Having<M, P, Leaf & LoadedSoFar<M, P>> & M;

type Intersected<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** A model whose `related` holds these paths: `Loaded<Post, 'author' | 'comments.author'>`. */
export type Loaded<M, P extends string, Leaf = unknown> = Intersected<LoadedPath<M, P, Leaf>> & M;

/**
 * What an object type finds in a model: its data, and its loaded relations. Methods are left out, so that loading
 * one more relation only adds a property, and the model still passes for one that has fewer.
 */
export type Encodes<M extends { readonly related: object }> = {
  [Name in keyof M as Name extends Inherited
    ? never
    : M[Name] extends (...args: never[]) => void
      ? never
      : Name]: M[Name];
} & M['related'];
