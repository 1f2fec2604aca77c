import { supplyField } from '@keelson/serialize/extend';
import type { Constraint } from './builders/filters.js';
import { notFound, Query } from './builders/query.js';
import { RelationBuilders } from './builders/relation-builders.js';
import { engineOf } from './declaration/settings.js';
import type { AnyModel, Encodes, Loaded, ModelAt, ModelTypes, Patch, RelationPath } from './inference.js';
import { assign, changedAttributes, currentRow, hasChanged, originalValue } from './instance/changes.js';
import { definitionOf, definitionOfModel } from './instance/definition.js';
import { jsonOf, mapOf, suppliedField } from './instance/representation.js';
import { DELETED_ROW, type Instance, ModelState, relatedOf, stateOf } from './instance/state.js';
import { blankSpec, type EagerLoads } from './query/spec.js';
import { loadRelations } from './reading/eager-loading.js';
import { fetchModels } from './reading/fetch.js';
import { deleteModel, restoreModel } from './writing/remove.js';
import { noteStored } from './writing/rollback.js';
import { ownRow, saveModel } from './writing/save.js';
import { inTurn } from './writing/turns.js';

type Name<T extends ModelTypes> = keyof T['attributes'] & string;

const inside = (model: object): Instance => model as Instance;

/** A model's `related`. It has no relation until a query or `load` adds one. Its argument is for the compiler's error to show. */
// biome-ignore lint/suspicious/noEmptyInterface: an alias would lose its argument.
export interface LoadedRelations<_Hint> {}

/** What one row can do. */
export abstract class ActiveRecord<T extends ModelTypes> extends RelationBuilders<T> {
  /** For the compiler only. */
  declare readonly '~model': T;
  /** For the compiler only. */
  declare readonly '~encodes': Encodes<this>;

  /** A model that is not saved yet, with its defaults and these mass-assigned values. */
  constructor(values?: Patch<T['attributes']>) {
    super(values instanceof ModelState ? values : new ModelState(definitionOf(new.target).declaration, [], false));
    if (values instanceof ModelState) return;
    for (const { property, initial } of stateOf(this).declaration.attributes) {
      if (initial !== undefined) inside(this)[property] = initial();
    }
    if (values !== undefined) assign(inside(this), values, true);
  }

  /** The relations that `with` or `load` has loaded. */
  get related(): LoadedRelations<'load a relation first, with .with() or .load()'> {
    return relatedOf(this);
  }

  /** Whether the model has a row in the table. */
  get $exists(): boolean {
    return stateOf(this).exists;
  }

  /** Validates and writes what changed. Gives false when a listener cancels that. */
  save(): Promise<boolean> {
    return saveModel(inside(this));
  }

  /** `fill`, and then `save`. Throws `ModelNotFoundError` where the row has been deleted. */
  async update(values: Patch<T['attributes']>): Promise<boolean> {
    if (stateOf(this).row === DELETED_ROW) notFound({ definition: definitionOfModel(this) });
    return this.fill(values).save();
  }

  /** Deletes the row, softly where the model has soft deletes. Gives false when a listener cancels, or there was no row. */
  delete(): Promise<boolean> {
    return deleteModel(inside(this), false);
  }

  forceDelete(): Promise<boolean> {
    return deleteModel(inside(this), true);
  }

  /** Undoes a soft delete. */
  restore(): Promise<boolean> {
    return restoreModel(inside(this));
  }

  /** Reads the row again, dropping unsaved changes. Loaded relations are loaded again as they were asked for. */
  async refresh(): Promise<this> {
    const model = inside(this);
    const state = stateOf(this);
    const { attributes } = state.declaration;
    await inTurn(model, async () => {
      const spec = ownRow(model);
      const fresh = (await fetchModels(spec)).models[0] ?? notFound(spec);
      engineOf(state.declaration).expireReads();
      // Changes that a save is about to write are not the ones to drop.
      const isSaving = state.saves.includes(engineOf(state.declaration).transaction);
      const replaced = attributes.filter((attribute) => !isSaving || !hasChanged(model, attribute));
      noteStored(
        model,
        { row: stateOf(fresh).row, exists: true },
        replaced.map((attribute) => [attribute, originalValue(model, attribute)]),
      );
      for (const { property } of replaced) model[property] = fresh[property];
    });
    if (state.loads !== undefined) await loadRelations(state.loads, [model]);
    return this;
  }

  /** Loads relations into `related`, and gives this model with a type that knows them. */
  load<Self, P extends string, R extends AnyModel>(
    this: Self,
    path: RelationPath<Self, P>,
    constrain: Constraint<ModelAt<Self, P>, R>,
  ): Promise<Loaded<Self, P, R>>;
  load<Self, P extends string>(this: Self, ...paths: RelationPath<Self, P>[]): Promise<Loaded<Self, P>>;
  async load(...args: unknown[]): Promise<unknown> {
    const query = new Query(blankSpec(definitionOfModel(this)));
    const loads: EagerLoads = query.with(...(args as never[])).$spec.eager;
    await loadRelations(loads, [inside(this)]);
    return this;
  }

  /** Assigns fillable attributes. Any other key is an error, and then none is assigned. */
  fill(values: Patch<T['attributes']>): this {
    assign(inside(this), values, true);
    return this;
  }

  /** Assigns attributes, guarded ones too. */
  forceFill(values: Patch<T['attributes']>): this {
    assign(inside(this), values, false);
    return this;
  }

  getAttribute<N extends Name<T>>(name: N): T['attributes'][N] {
    return inside(this)[stateOf(this).declaration.attribute(name).property] as never;
  }

  setAttribute<N extends Name<T>>(name: N, value: T['attributes'][N]): this {
    inside(this)[stateOf(this).declaration.attribute(name).property] = value;
    return this;
  }

  /** Whether any attribute, or any of those named, differs from the row. An edit inside a value counts. */
  isDirty(...names: Name<T>[]): boolean {
    const { declaration } = stateOf(this);
    const attributes = names.length === 0 ? declaration.attributes : names.map((name) => declaration.attribute(name));
    return attributes.some((attribute) => hasChanged(inside(this), attribute));
  }

  /** The attributes that `save` would write. */
  getDirty(): Partial<T['attributes']> {
    return Object.fromEntries(
      changedAttributes(inside(this)).map(({ property }) => [property, inside(this)[property]]),
    ) as never;
  }

  /** The attributes, or one of them, as last read or saved. */
  getOriginal(): T['attributes'];
  getOriginal<N extends Name<T>>(name: N): T['attributes'][N];
  getOriginal(name?: string): unknown {
    const { declaration } = stateOf(this);
    if (name !== undefined) return originalValue(inside(this), declaration.attribute(name));
    return Object.fromEntries(declaration.attributes.map((each) => [each.property, originalValue(inside(this), each)]));
  }

  /** Takes the current values for the stored ones, without writing them. */
  syncOriginal(): this {
    const model = inside(this);
    stateOf(this).row = currentRow(
      model,
      changedAttributes(model).map((each) => [each, model[each.property]]),
    );
    return this;
  }

  /** What a client gets: the visible attributes in their wire form, with counts and loaded relations. */
  toJSON(): Record<string, unknown> {
    return jsonOf(inside(this));
  }

  /** As `toJSON`, with the values as they are in memory. */
  toMap(): Record<string, unknown> {
    return mapOf(inside(this));
  }

  /** @internal */
  [supplyField](name: string): unknown {
    return suppliedField(inside(this), name);
  }
}
