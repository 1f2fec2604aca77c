import type { ClassOf } from '@keelson/serialize/extend';
import type { AnyModel, Attributes, InitOf } from './inference.js';
import { assign } from './instance/changes.js';
import { type Definition, definitionOf } from './instance/definition.js';
import type { Instance } from './instance/state.js';
import { wholeNumber } from './query/arguments.js';
import { saveAll } from './writing/save.js';
import { atomically } from './writing/statement.js';

/** A factory in place of a foreign key creates the row that the key points at. */
type WithOwners<Values> = { readonly [Name in keyof Values]: Values[Name] | Factory<AnyModel> };

/** Values, or a function that gives them for each model. Its argument counts a factory's models from 1. */
type Recipe<Values> = WithOwners<Values> | ((sequence: number) => WithOwners<Values>);

type Overrides<M extends AnyModel> = Recipe<Partial<Attributes<M>>>;

/** Makes models for tests and seeders. It may set guarded attributes. */
export class Factory<out M extends AnyModel> {
  readonly #definition: Definition;
  readonly #recipes: readonly unknown[];
  readonly #counter: { made: number };

  /** @internal */
  constructor(definition: Definition, recipes: readonly unknown[], counter = { made: 0 }) {
    this.#definition = definition;
    this.#recipes = recipes;
    this.#counter = counter;
  }

  /** A factory that has these values on top of this one's. */
  state<Self extends AnyModel>(this: Factory<Self>, overrides: Overrides<Self>): Factory<Self> {
    return new Factory(this.#definition, [...this.#recipes, overrides], this.#counter);
  }

  /** A model that is not saved. The rows that its keys point at are. */
  make<Self extends AnyModel>(this: Factory<Self>, overrides?: Overrides<Self>): Promise<Self> {
    return this.#build(overrides) as never;
  }

  async create<Self extends AnyModel>(this: Factory<Self>, overrides?: Overrides<Self>): Promise<Self> {
    return (await this.createMany(1, overrides))[0] as Self;
  }

  /** Inserts them all, or none. */
  async createMany<Self extends AnyModel>(
    this: Factory<Self>,
    count: number,
    overrides?: Overrides<Self>,
  ): Promise<Self[]> {
    wholeNumber('count', count, 0);
    return atomically(this.#definition.declaration, async () => {
      const models: Instance[] = [];
      while (models.length < count) models.push(await this.#build(overrides));
      return saveAll(this.#definition, models);
    }) as never;
  }

  async #build(overrides: unknown): Promise<Instance> {
    const sequence = ++this.#counter.made;
    const layers = [...this.#recipes, overrides].map((recipe) =>
      typeof recipe === 'function' ? recipe(sequence) : recipe,
    );
    const values: Record<string, unknown> = Object.assign({}, ...layers);
    for (const [name, value] of Object.entries(values)) {
      if (!(value instanceof Factory)) continue;
      const { property } = value.#definition.declaration.singleKey('A factory in place of a key');
      values[name] = (await value.create())[property];
    }
    const model = new this.#definition.Class();
    assign(model, values, false);
    return model;
  }

  /** For the compiler only. */
  declare readonly '~result': M;
}

/** Says how to make a valid model: `factory(User, (n) => ({ email: `user${n}@example.com` }))`. */
export function factory<M extends AnyModel>(Class: ClassOf<M>, recipe: Recipe<InitOf<M>>): Factory<M> {
  return new Factory(definitionOf(Class), [recipe]);
}
