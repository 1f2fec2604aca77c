import type { EventDispatcherContract, JsonSchema, RouteBinding } from '@keelson/contracts';
import type { Database, DescribesTable, TableDescription } from '@keelson/database';
import { type Fields, type FieldType, t } from '@keelson/serialize';
import { type ClassOf, type DeclaredClass, reference, type Shape, type Unreserved } from '@keelson/serialize/extend';
import { ActiveRecord } from './active-record.js';
import { type Filters, returned } from './builders/filters.js';
import { notFound, Query } from './builders/query.js';
import { describeTable } from './declaration/describe-table.js';
import type { ModelOptions } from './declaration/options.js';
import { settings } from './declaration/settings.js';
import type {
  AllFields,
  AnyModel,
  AttributeName,
  Attributes,
  InitOf,
  KeyOf,
  ModelTypes,
  NewValues,
  Patch,
  TypesOf,
} from './inference.js';
import { assign } from './instance/changes.js';
import { declareModel, type MEMBERS } from './instance/declare-model.js';
import { declarationOf, definitionOf } from './instance/definition.js';
import { listen, type ModelEventName, type ModelObserver, observe } from './instance/events.js';
import { type Instance, type InstanceClass, requiredValue, StateHolder } from './instance/state.js';
import { blankSpec, narrowed, unscopedSpec } from './query/spec.js';
import { findByKey, firstOf, hasKey } from './reading/find.js';
import { checkBinding, resolveBinding, routeKeyOf } from './route-binding.js';
import type { ColumnsOf } from './sql/column-types.js';
import { columnsOf } from './sql/expression.js';
import { firstOrCreate, updateOrCreate } from './writing/find-or-create.js';
import { saveAll, saveOrThrow } from './writing/save.js';
import { upsert } from './writing/upsert.js';

/** The base of every model, and the holder of the settings that they share. Declare one with `model()`. */
export abstract class Model<T extends ModelTypes = ModelTypes> extends ActiveRecord<T> {
  /** Gives models their database. With a name, only those whose `connection` option is that name. */
  static useDatabase(database: Database, connection?: string): void {
    settings.databases.set(connection, database);
  }

  /** Sends every model's events to a dispatcher too, as `ModelCreated` and as `model.created`. */
  static setEventDispatcher(dispatcher: EventDispatcherContract | undefined): void {
    settings.dispatcher = dispatcher;
  }

  /** The dispatcher that `setEventDispatcher` was given. */
  static getEventDispatcher(): EventDispatcherContract | undefined {
    return settings.dispatcher;
  }

  /** Makes it an error to read a relation that was not loaded from one model of a list. */
  static preventLazyLoading(prevents = true): void {
    settings.preventsLazyLoading = prevents;
  }

  static query<M extends AnyModel>(this: ClassOf<M>): Query<M> {
    return new Query(blankSpec(definitionOf(this)));
  }

  /** The table's columns, for a query that has joined it. */
  static columns<M extends AnyModel>(this: ClassOf<M>): ColumnsOf<M> {
    return columnsOf(definitionOf(this).source) as never;
  }

  static async all<M extends AnyModel>(this: ClassOf<M>): Promise<M[]> {
    return new Query<M>(blankSpec(definitionOf(this))).get();
  }

  /** A composite key is a list, in the order of the `primaryKey` option. */
  static find<M extends AnyModel>(this: ClassOf<M>, key: KeyOf<M>): Promise<M | null> {
    // Not async: once a transaction has run, each promise costs Node.js 20 more than the rest of a shared look-up.
    try {
      return findByKey(definitionOf(this), key) as never;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Throws `ModelNotFoundError`, a 404 over HTTP, where there is no row. */
  static async findOrFail<M extends AnyModel>(this: ClassOf<M>, key: KeyOf<M>): Promise<M> {
    const definition = definitionOf(this);
    return ((await findByKey(definition, key)) ?? notFound({ definition })) as never;
  }

  static async create<M extends AnyModel>(this: ClassOf<M>, values: NewValues<M>): Promise<M> {
    return saveOrThrow(new (definitionOf(this).Class)(values)) as never;
  }

  /** As `create`, with guarded attributes too. */
  static async forceCreate<M extends AnyModel>(this: ClassOf<M>, values: NewValues<M>): Promise<M> {
    const model = new (definitionOf(this).Class)();
    assign(model, values, false);
    return saveOrThrow(model) as never;
  }

  /** Inserts any number of rows, all or none. */
  static async createMany<M extends AnyModel>(this: ClassOf<M>, rows: Iterable<InitOf<M>>): Promise<M[]> {
    const definition = definitionOf(this);
    return saveAll(
      definition,
      Array.from(rows, (values) => new definition.Class(values)),
    ) as never;
  }

  /** The row that has these attributes, created with `values` too if there is none. A unique index settles a race. */
  static async firstOrCreate<M extends AnyModel>(
    this: ClassOf<M>,
    attributes: Partial<Attributes<M>>,
    values: Patch<Attributes<M>> = {},
  ): Promise<M> {
    const definition = definitionOf(this);
    return (
      await firstOrCreate(blankSpec(definition), attributes, values, (all) => new definition.Class(all))
    )[0] as never;
  }

  /** As `firstOrCreate`, and a row that exists is given the values. */
  static async updateOrCreate<M extends AnyModel>(
    this: ClassOf<M>,
    attributes: Partial<Attributes<M>>,
    values: Patch<Attributes<M>>,
  ): Promise<M> {
    const definition = definitionOf(this);
    return updateOrCreate(blankSpec(definition), attributes, values, (all) => new definition.Class(all)) as never;
  }

  /** Inserts rows and updates those that collide on a unique index, without events. Gives the number of rows written. */
  static async upsert<M extends AnyModel>(
    this: ClassOf<M>,
    rows: Iterable<InitOf<M>>,
    uniqueBy: AttributeName<M> | readonly AttributeName<M>[],
    update?: readonly AttributeName<M>[],
  ): Promise<number> {
    return upsert(definitionOf(this), [...rows], [uniqueBy].flat() as string[], update);
  }

  /** Listens to this model's events, and gives the function that stops. */
  static on<M extends AnyModel>(this: ClassOf<M>, event: ModelEventName, listener: (model: M) => unknown): () => void {
    return listen(definitionOf(this), event, listener);
  }

  static observe<M extends AnyModel>(this: ClassOf<M>, observer: ModelObserver<M>): () => void {
    return observe(definitionOf(this), observer);
  }

  /** Applies a scope to every query of this model, and gives the function that removes it. */
  static addGlobalScope<M extends AnyModel>(
    this: ClassOf<M>,
    name: string,
    scope: (query: Query<M>) => Filters<M>,
  ): () => void {
    const definition = definitionOf(this);
    definition.scopes.set(name, (queried) => returned(scope(new Query(blankSpec(queried)))).$spec);
    return () => void definition.scopes.delete(name);
  }

  /** The type of a job's or an event's field that is stored as the model's key, and loaded again before use. */
  static reference<M extends AnyModel>(this: ClassOf<M>): FieldType<M, 'required'> {
    const { key, table, fields } = declarationOf(this) ?? definitionOf(this).declaration;
    const types = key.map(({ property }) => fields[property] as Fields[string]);
    const partsOf = (model: M): unknown[] =>
      key.map((attribute) => requiredValue(model as unknown as Instance, attribute));
    return reference<M, unknown>({
      name: table,
      key: types.length === 1 ? (types[0] as Fields[string]) : t.tuple(types),
      is: (value) => value instanceof this && StateHolder.$stateOf(value)?.exists === true,
      keyOf: (model) => (key.length === 1 ? partsOf(model)[0] : partsOf(model)),
      load: (value) => firstOf(narrowed(unscopedSpec(definitionOf(this)), hasKey(definitionOf(this), value))) as never,
    });
  }

  /** The table, for `createTables` and `diffSchema`. */
  static describeTable(): TableDescription {
    return describeTable(definitionOf(this).declaration);
  }

  /** Finds the record for a path parameter. Override it to look elsewhere. */
  static async resolveRouteBinding(text: string, binding: RouteBinding): Promise<object | undefined> {
    return resolveBinding(definitionOf(this), text, binding);
  }

  /** @internal A look-up of the user's own may need no relation, and may give a record of another class. */
  static $checkRouteBinding(binding: RouteBinding): void {
    const isStock = (bindable: unknown): boolean =>
      (bindable as Partial<typeof Model> | undefined)?.resolveRouteBinding === Model.resolveRouteBinding;
    if (!isStock(this)) return;
    checkBinding(definitionOf(this), binding, isStock(binding.parent) ? definitionOf(binding.parent) : undefined);
  }

  static routeKeyOf(record: object, field: string | undefined): string {
    return String(requiredValue(record as Instance, routeKeyOf(definitionOf(this), field)));
  }

  static routeKeySchema(field: string | undefined): JsonSchema {
    return { type: routeKeyOf(definitionOf(this), field).info.kind === 'int' ? 'integer' : 'string' };
  }
}

/** A class that `model()` has declared. */
export type ModelClass<M extends AnyModel = Model> = ClassOf<M> & DescribesTable;

type Statics = Omit<typeof Model, 'prototype'>;

/** What `model()` returns, for a class to extend. */
export interface ModelBase<F, O> extends Statics, DeclaredClass<AllFields<F, O>> {
  new (values?: Patch<Shape<AllFields<F, O>>>): Model<TypesOf<F, O>> & Shape<AllFields<F, O>>;
}

type NameIn<F> = (keyof F & string) | 'id' | 'createdAt' | 'updatedAt' | 'deletedAt';

/** The base of a class that stands for a table. The fields give its type, its validation, its JSON and its columns. */
export function model<F extends Fields, const O extends ModelOptions<NameIn<F>> = Record<never, never>>(
  table: string,
  fields: F & Unreserved<F, (typeof MEMBERS)[number]>,
  options?: O,
): ModelBase<F, O> {
  return declareModel(Model as unknown as InstanceClass, table, fields, options ?? {}) as never;
}

/** Whether a value is a model class that has a table. */
export function isModelClass(value: unknown): value is ModelClass {
  return declarationOf(value) !== undefined;
}
