import { invalidQuery, kindOf } from '../errors.js';
import type { AnyModel, AttributeName, Attributes, ModelAt, RelationPath } from '../inference.js';
import { conditionFor, expressionFor, type Operator } from '../query/arguments.js';
import type { Refine } from '../query/relation-specs.js';
import { bracketed, conditionsOf, type QuerySpec } from '../query/spec.js';
import { hasRelated } from '../query/subqueries.js';
import type { ColumnsOf } from '../sql/column-types.js';
import { ALWAYS, Condition, rawFragment } from '../sql/condition.js';
import type { Query } from './query.js';

type ValueOf<M extends AnyModel, Name extends AttributeName<M>> = Exclude<Attributes<M>[Name], undefined>;
type Falsy = false | '' | null | undefined;

/** A condition, or a callback that builds one from the model's columns. */
export type Predicate<M extends AnyModel> = Condition | ((columns: ColumnsOf<M>) => Condition);

/** A callback that narrows the query of a relation. */
export type Constraint<R extends AnyModel, Result extends AnyModel = AnyModel> = (query: Query<R>) => {
  readonly '~result': Result;
};

/** The part of a query that chooses rows. */
export abstract class Filters<M extends AnyModel> {
  /** For the compiler only. */
  declare readonly '~result': M;
  /** @internal */
  readonly $spec: QuerySpec;

  /** @internal */
  constructor(spec: QuerySpec) {
    this.$spec = spec;
  }

  /** Adds a condition. A null value means IS NULL, and an undefined one is an error. */
  where(predicate: Predicate<M>): this;
  where<Name extends AttributeName<M>>(column: Name, value: ValueOf<M, Name> | null): this;
  where<Name extends AttributeName<M>>(column: Name, operator: Operator, value: ValueOf<M, Name> | null): this;
  where(...args: unknown[]): this {
    return this.#and(conditionFor(this.$spec, args));
  }

  /**
   * Starts an alternative. As in SQL, `a.where(b).orWhere(c)` is `(a and b) or c`, also where `a` is a relation's own
   * condition. `wherePivot` holds for both sides, unless this is the next condition after it.
   */
  orWhere(predicate: Predicate<M>): this;
  orWhere<Name extends AttributeName<M>>(column: Name, value: ValueOf<M, Name> | null): this;
  orWhere<Name extends AttributeName<M>>(column: Name, operator: Operator, value: ValueOf<M, Name> | null): this;
  orWhere(...args: unknown[]): this {
    const { where, pivotFilters } = this.$spec;
    const alternative = [conditionFor(this.$spec, args)];
    if (pivotFilters.at(-1)?.follows !== where) return this.$with({ where: [...where, alternative] });
    // A row then need not pass the pivot's filters to be read.
    const stamps = pivotFilters.map(({ stamp }) => ({ condition: ALWAYS, stamp }));
    return this.$with({ where: [conditionsOf(this.$spec), alternative], pivotFilters: stamps });
  }

  /** Takes any number of values. With none it matches nothing. */
  whereIn<Name extends AttributeName<M>>(column: Name, values: Iterable<ValueOf<M, Name>>): this {
    return this.#and(expressionFor(this.$spec, column).in(values));
  }

  whereNotIn<Name extends AttributeName<M>>(column: Name, values: Iterable<ValueOf<M, Name>>): this {
    return this.#and(expressionFor(this.$spec, column).notIn(values));
  }

  whereNull(column: AttributeName<M>): this {
    return this.#and(expressionFor(this.$spec, column).isNull());
  }

  whereNotNull(column: AttributeName<M>): this {
    return this.#and(expressionFor(this.$spec, column).isNotNull());
  }

  /** Both ends are included. */
  whereBetween<Name extends AttributeName<M>>(
    column: Name,
    [low, high]: readonly [ValueOf<M, Name>, ValueOf<M, Name>],
  ): this {
    return this.#and(expressionFor(this.$spec, column).between(low, high));
  }

  /** Adds SQL of your own, with `?` for each binding. */
  whereRaw(sql: string, bindings: readonly unknown[] = []): this {
    const write = rawFragment(sql, bindings);
    return this.#and(new Condition((writer) => `(${write(writer)})`));
  }

  /** Keeps the rows that have a related row, which `constrain` can narrow. */
  whereHas<P extends string>(path: RelationPath<M, P>, constrain?: Constraint<ModelAt<M, P>>): this {
    return this.#and(hasRelated(this.$spec.definition, path, this.$refinement(constrain)));
  }

  whereDoesntHave<P extends string>(path: RelationPath<M, P>, constrain?: Constraint<ModelAt<M, P>>): this {
    return this.#and(hasRelated(this.$spec.definition, path, this.$refinement(constrain), true).not());
  }

  /** Applies the callback unless the value is undefined, null, false or `''`. Zero counts as a value. */
  when<T>(value: T, apply: (query: this, value: Exclude<T, Falsy>) => this): this {
    const isAbsent = value === undefined || value === null || value === false || value === '';
    return isAbsent ? this : returned(apply(this, value as Exclude<T, Falsy>));
  }

  /** Applies a local scope. Its conditions and the query's own are each kept in brackets. */
  scope<Args extends unknown[]>(scope: (query: Query<M>, ...args: Args) => Filters<M>, ...args: Args): this {
    return this.$with(this.$refinement((query: Query<M>) => scope(query, ...args))?.(this.$spec) ?? {});
  }

  /** Leaves out the named global scopes, or all of them, also of a model that the relation passes through. Soft deletes stay. */
  withoutGlobalScopes(...names: string[]): this {
    const { skippedScopes, definition, link } = this.$spec;
    const owners = [...definition.lineage, ...(link?.through?.source.definition.lineage ?? [])];
    const unknown = names.find((name) => !owners.some(({ scopes }) => scopes.has(name)));
    if (unknown !== undefined) throw invalidQuery(`${definition.Class.name} has no global scope "${unknown}".`);
    return this.$with({
      skippedScopes: names.length === 0 || skippedScopes === 'all' ? 'all' : [...skippedScopes, ...names],
    });
  }

  /** Includes soft-deleted rows. */
  withTrashed(): this {
    return this.$with({ trashed: 'with' });
  }

  onlyTrashed(): this {
    const { deletedAt, table } = this.$spec.definition.declaration;
    if (deletedAt === undefined) throw invalidQuery(`The model of ${table} has no soft deletes.`);
    return this.$with({ trashed: 'only' });
  }

  /** @internal */
  protected $with(changes: Partial<QuerySpec>): this {
    return new (this.constructor as new (spec: QuerySpec) => this)({ ...this.$spec, ...changes });
  }

  /** @internal A plain query, whatever this one is. */
  protected abstract $query(spec: QuerySpec): unknown;

  /** @internal Runs a user's callback on a query, with the conditions before it and its own in separate brackets. */
  protected $refinement(constrain: ((query: never) => unknown) | undefined): Refine | undefined {
    const sealed = (spec: QuerySpec): QuerySpec => ({ ...spec, where: [] });
    return (
      constrain &&
      ((spec) => {
        const result = returned(constrain(this.$query(sealed(spec)) as never) as Filters<AnyModel>).$spec;
        if (result.where.length === 0 && spec.where.length < 2) return { ...result, where: spec.where };
        return { ...result, where: [[...bracketed(spec), ...bracketed(result)]] };
      })
    );
  }

  #and(condition: Condition): this {
    const { where } = this.$spec;
    return this.$with({ where: [...where.slice(0, -1), [...(where.at(-1) ?? []), condition]] });
  }
}

/** Builders are immutable, so a callback that returns nothing has done nothing. */
export function returned<Result>(result: Result): Result {
  if (result instanceof Filters) return result;
  throw invalidQuery(
    `A callback must return its query, and gave ${kindOf(result)}.`,
    'queries are immutable: return the new one.',
  );
}
