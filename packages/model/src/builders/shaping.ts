import { type Duration, toMilliseconds } from '@keelson/contracts';
import type { ClassOf } from '@keelson/serialize/extend';
import { Codec } from '../casts/codec.js';
import { booleanCast } from '../casts/scalars.js';
import { invalidQuery } from '../errors.js';
import type { AnyModel, AttributeName, Attributes, Cardinality, Loaded, ModelAt, RelationPath } from '../inference.js';
import { definitionOf } from '../instance/definition.js';
import { EACH_ROW } from '../query/aggregate.js';
import { conditionFor, directionOf, expressionFor, namedExpressions, wholeNumber } from '../query/arguments.js';
import { withPath } from '../query/relation-specs.js';
import type { Join, QuerySpec } from '../query/spec.js';
import { hasRelated, relatedAggregate } from '../query/subqueries.js';
import type { ColumnsOf, Operand } from '../sql/column-types.js';
import { type Condition, checkCondition } from '../sql/condition.js';
import { columnsOf, Expression } from '../sql/expression.js';
import { type Constraint, Filters, type Predicate } from './filters.js';
import type { Query } from './query.js';

/** The name of an attribute or of an added value, a column, or a callback that gives one. */
type Term<M extends AnyModel> =
  | {
      [Name in keyof M]: M[Name] extends (...args: never[]) => void
        ? never
        : Exclude<Name, `${'~' | '$'}${string}` | 'related'>;
    }[keyof M]
  | Operand
  | ((columns: ColumnsOf<M>) => Operand);

export type Named<M extends AnyModel, Values> = Values | ((columns: ColumnsOf<M>) => Values);
export type Operands = Readonly<Record<string, Operand>>;
export type ValuesOf<Values extends Operands> = { -readonly [Name in keyof Values]: Values[Name]['~type'] };

interface SummaryOptions<R extends AnyModel, As> {
  /** The property that holds the result. */
  readonly as?: As;
  readonly where?: Constraint<R>;
}

/** The part of a query that says what to read, and in which order. */
export abstract class Shaping<M extends AnyModel, C extends Cardinality> extends Filters<M> {
  /** Reads only these attributes. */
  select<Name extends AttributeName<M>>(
    ...names: Name[]
  ): Query<Omit<M, Exclude<AttributeName<M>, Name>> & AnyModel, C> {
    const { declaration } = this.$spec.definition;
    if (names.length === 0) throw invalidQuery('select() needs at least one attribute.');
    return this.$with({ selected: [...new Set(names)].map((name) => declaration.attribute(name)) }) as never;
  }

  /** Adds properties to each model, from a joined table or worked out from its own columns. */
  addSelect<Values extends Operands>(values: Named<M, Values>): Query<M & ValuesOf<Values>, C> {
    return this.#adding(...namedExpressions(this.$spec, values));
  }

  /** Loads relations into `related`, with one query for each. A limit in `constrain` applies to each parent. */
  with<P extends string, R extends AnyModel>(
    path: RelationPath<M, P>,
    constrain: Constraint<ModelAt<M, P>, R>,
  ): Query<Loaded<M, P, R>, C>;
  with<P extends string>(...paths: RelationPath<M, P>[]): Query<Loaded<M, P>, C>;
  with(...args: unknown[]): unknown {
    const { definition } = this.$spec;
    const refine = typeof args[1] === 'function' ? this.$refinement(args.pop() as never) : undefined;
    const eager = (args as string[]).reduce(
      (loads, path) => withPath(definition, loads, path, refine),
      this.$spec.eager,
    );
    return this.$with({ eager });
  }

  /** Adds the number of related rows to each model, as `postsCount` for `posts`. */
  withCount<P extends string, As extends string = `${P}Count`>(
    relation: RelationPath<M, P>,
    { as, where }: SummaryOptions<ModelAt<M, P>, As> = {},
  ): Query<M & { [Name in As]: number }, C> {
    const count = relatedAggregate(
      this.$spec.definition,
      relation,
      () => EACH_ROW,
      (row) => row.count(),
      this.$refinement(where),
    );
    return this.#adding([as ?? `${relation}Count`, count]);
  }

  /** Adds the total of a related attribute to each model, as `linesSum` for `lines`. */
  withSum<P extends string, Name extends AttributeName<ModelAt<M, P>>, As extends string = `${P}Sum`>(
    relation: RelationPath<M, P>,
    column: Name,
    { as, where }: SummaryOptions<ModelAt<M, P>, As> = {},
  ): Query<M & { [Sum in As]: NonNullable<Attributes<ModelAt<M, P>>[Name]> }, C> {
    const summed = (related: QuerySpec): Expression => expressionFor(related, column);
    const sum = relatedAggregate(
      this.$spec.definition,
      relation,
      summed,
      (value) => value.sum(),
      this.$refinement(where),
    );
    return this.#adding([as ?? `${relation}Sum`, sum]);
  }

  /** Adds whether there is a related row to each model, as `postsExists` for `posts`. */
  withExists<P extends string, As extends string = `${P}Exists`>(
    relation: RelationPath<M, P>,
    { as, where }: SummaryOptions<ModelAt<M, P>, As> = {},
  ): Query<M & { [Name in As]: boolean }, C> {
    const name = as ?? `${relation}Exists`;
    const { $write } = hasRelated(this.$spec.definition, relation, this.$refinement(where));
    const exists = new Expression(
      new Codec(name, booleanCast, 'never'),
      (writer) => `coalesce(${$write(writer)}, false)`,
    );
    return this.#adding([name, exists]);
  }

  /** Joins another model's table, without that model's scopes. Its columns are `Other.columns()` from here on. */
  join<O extends AnyModel>(Other: ClassOf<O>, on: (own: ColumnsOf<M>, other: ColumnsOf<O>) => Condition): this {
    return this.#join('inner', Other, on);
  }

  leftJoin<O extends AnyModel>(Other: ClassOf<O>, on: (own: ColumnsOf<M>, other: ColumnsOf<O>) => Condition): this {
    return this.#join('left', Other, on);
  }

  /** Adds to the order. Nulls sort after every value, on every database. */
  orderBy(column: Term<M>, direction: 'asc' | 'desc' = 'asc'): this {
    const order = { expression: expressionFor(this.$spec, column), direction: directionOf(direction) };
    return this.$with({ orders: [...this.$spec.orders, order] });
  }

  /** Removes the order, such as the one that a relation or a global scope declares. */
  reorder(): this {
    return this.$with({ orders: [], hasScopeOrders: false });
  }

  /** Read the groups with `rows()`. */
  groupBy(...columns: Term<M>[]): this {
    return this.$with({
      groups: [...this.$spec.groups, ...columns.map((column) => expressionFor(this.$spec, column))],
    });
  }

  having(predicate: Predicate<M>): this {
    return this.$with({ having: [...this.$spec.having, conditionFor(this.$spec, [predicate])] });
  }

  limit(count: number): this {
    return this.$with({ limit: wholeNumber('limit', count, 0) });
  }

  offset(count: number): this {
    return this.$with({ offset: wholeNumber('offset', count, 0) });
  }

  /** Keeps others from changing the rows until the transaction ends. */
  lockForUpdate(): this {
    return this.$with({ locks: 'update' });
  }

  /** Keeps the result in the database's cache, until the time is up or a model writes to one of its tables. */
  remember(duration: Duration): this {
    return this.$with({ remember: toMilliseconds(duration) });
  }

  #adding(...added: [string, Expression][]): never {
    const { definition, extras } = this.$spec;
    const taken = added.find(([name]) => name in definition.blank || definition.declaration.find(name));
    if (taken !== undefined) {
      throw invalidQuery(`${definition.Class.name} already has a member named "${taken[0]}".`, 'choose another name.');
    }
    return this.$with({ extras: [...new Map([...extras, ...added])] }) as never;
  }

  #join(kind: Join['kind'], Other: unknown, on: (own: never, other: never) => Condition): this {
    const { definition, joins } = this.$spec;
    const other = definitionOf(Other);
    const isPresent = other === definition || joins.some(({ source }) => source === other.source);
    const source = isPresent ? { definition: other } : other.source;
    const condition = checkCondition(on(columnsOf(definition.source) as never, columnsOf(source) as never));
    return this.$with({ joins: [...joins, { kind, source, on: condition }] });
  }
}
