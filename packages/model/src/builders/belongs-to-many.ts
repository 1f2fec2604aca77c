import type { AnyModel, AttributeName, Attributes, InitOf, KeyOf, Patch } from '../inference.js';
import { type Instance, StateHolder } from '../instance/state.js';
import { conditionFor, directionOf, expressionFor, type Operator } from '../query/arguments.js';
import type { PivotLink } from '../query/links.js';
import { blankSpec, type PivotFilter, type QuerySpec } from '../query/spec.js';
import { type PivotChanges, PivotRows } from '../writing/pivot-rows.js';
import { saveOrThrow } from '../writing/save.js';
import { atomically } from '../writing/statement.js';
import type { Predicate } from './filters.js';
import { Query } from './query.js';

type Targets<R extends AnyModel> = R | KeyOf<R> | Iterable<R | KeyOf<R>>;

/** Models joined through a pivot table: `belongsToMany`, `morphToMany` and `morphedByMany`. Each has its row as `pivot`. */
export class BelongsToMany<R extends AnyModel, P extends AnyModel> extends Query<R & { pivot: P }, 'many'> {
  /** Keeps the models whose pivot row matches. `attach` gives new rows a value that is asked for by name. */
  wherePivot(predicate: Predicate<P>): this;
  wherePivot<Name extends AttributeName<P>>(column: Name, value: Attributes<P>[Name]): this;
  wherePivot<Name extends AttributeName<P>>(column: Name, operator: Operator, value: Attributes<P>[Name]): this;
  wherePivot(...args: unknown[]): this {
    const condition = conditionFor(this.#pivotSpec, args, this.#link.through.source);
    const [name, second] = args;
    const isEquality = typeof name === 'string' && (args.length === 2 || second === '=');
    const { where, pivotFilters } = this.$spec;
    const filter: PivotFilter = { condition, stamp: isEquality ? [name, args.at(-1)] : undefined, follows: where };
    return this.$with({ pivotFilters: [...pivotFilters, filter] });
  }

  orderByPivot(column: AttributeName<P>, direction: 'asc' | 'desc' = 'asc'): this {
    const expression = expressionFor(this.#pivotSpec, column, this.#link.through.source);
    return this.$with({ orders: [...this.$spec.orders, { expression, direction: directionOf(direction) }] });
  }

  /** Relates models or keys. One that is related already is left as it is. */
  async attach(targets: Targets<R>, pivot: Patch<Attributes<P>> = {}): Promise<void> {
    await this.#rows.attach(this.#rows.keysOf(targets), pivot);
  }

  /** With no argument, detaches all that this query reads. Gives the number of rows removed. */
  async detach(...targets: [] | [Targets<R>]): Promise<number> {
    if (targets.length === 0) return this.#rows.detach(undefined);
    const [given] = targets;
    const list: unknown[] =
      typeof given === 'object' && given !== null && Symbol.iterator in given ? [...given] : [given];
    // Naming a soft-deleted model is asking for it.
    const isTrashed = (target: unknown): boolean =>
      StateHolder.$stateOf(target)?.declaration.deletedAt !== undefined && (target as Instance).deletedAt != null;
    const rows = (list.some(isTrashed) ? this.withTrashed() : this).#rows;
    return rows.detach(rows.keysOf(list));
  }

  /** Leaves exactly these related, of those that this query reads. `pivot` is written to all of their rows. */
  async sync(targets: Targets<R>, pivot?: Patch<Attributes<P>>): Promise<PivotChanges<KeyOf<R>>> {
    return this.#rows.sync(this.#rows.keysOf(targets), pivot);
  }

  /** Detaches those that are related, and attaches the others. */
  async toggle(targets: Targets<R>, pivot?: Patch<Attributes<P>>): Promise<PivotChanges<KeyOf<R>>> {
    return this.#rows.toggle(this.#rows.keysOf(targets), pivot);
  }

  async updateExistingPivot(targets: Targets<R>, pivot: Patch<Attributes<P>>): Promise<number> {
    return this.#rows.update(this.#rows.keysOf(targets), pivot);
  }

  /** Creates a model and attaches it, both or neither. */
  create(values: InitOf<R>, pivot: Patch<Attributes<P>> = {}): Promise<R> {
    const { Class, declaration } = this.$spec.definition;
    return atomically(declaration, async () => {
      const model = (await saveOrThrow(new Class(values))) as unknown as R;
      await this.attach(model, pivot);
      return model;
    });
  }

  get #link(): PivotLink {
    return this.$spec.link as PivotLink;
  }

  get #pivotSpec(): QuerySpec {
    return blankSpec(this.#link.through.source.definition);
  }

  get #rows(): PivotRows {
    return new PivotRows(this.$spec);
  }
}
