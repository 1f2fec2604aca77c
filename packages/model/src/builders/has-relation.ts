import type { AnyModel, Attributes, Cardinality, InitOf, Patch, Supplied } from '../inference.js';
import type { Instance } from '../instance/state.js';
import { type OwningLink, pointingAt } from '../query/links.js';
import { firstOrCreate, updateOrCreate } from '../writing/find-or-create.js';
import { saveAll, saveOrThrow } from '../writing/save.js';
import { Query } from './query.js';

/** The models that point at a parent: `hasOne`, `hasMany`, `morphOne` and `morphMany`. `Keys` are filled in for you. */
export class HasRelation<R extends AnyModel, C extends Cardinality, Keys = never> extends Query<R, C> {
  /** A related model that is not saved yet. */
  make(values: Patch<Attributes<R>> = {}): R {
    return this.#build(values) as never;
  }

  async create(values: Supplied<InitOf<R>, Keys>): Promise<R> {
    return saveOrThrow(this.#build(values)) as never;
  }

  /** Inserts them all, or none. */
  async createMany(rows: Iterable<Supplied<InitOf<R>, Keys>>): Promise<R[]> {
    return saveAll(
      this.$spec.definition,
      Array.from(rows, (values) => this.#build(values)),
    ) as never;
  }

  /** Points a model at the parent, and saves it. */
  async save(model: R): Promise<R> {
    return saveOrThrow(this.#adopt(model as never)) as never;
  }

  async firstOrCreate(attributes: Partial<Attributes<R>>, values: Patch<Attributes<R>> = {}): Promise<R> {
    return (await firstOrCreate(this.$spec, attributes, values, (all) => this.#build(all)))[0] as never;
  }

  updateOrCreate(attributes: Partial<Attributes<R>>, values: Patch<Attributes<R>>): Promise<R> {
    return updateOrCreate(this.$spec, attributes, values, (all) => this.#build(all)) as never;
  }

  #build(values: object): Instance {
    return this.#adopt(new this.$spec.definition.Class(values));
  }

  #adopt(model: Instance): Instance {
    return Object.assign(model, pointingAt(this.$spec.parent as Instance, this.$spec.link as OwningLink));
  }
}
