import type { Knex } from 'knex';
import { engineOf } from '../declaration/settings.js';
import { ModelNotFoundError } from '../errors.js';
import type { AnyModel, AttributeName, Attributes, Cardinality, KeyOf, Patch } from '../inference.js';
import { EACH_ROW, type Reduce } from '../query/aggregate.js';
import { expressionFor, namedExpressions, wholeNumber } from '../query/arguments.js';
import { resolve } from '../query/resolve.js';
import { pinned } from '../query/slices.js';
import { narrowed, type QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { getRelated } from '../reading/batch-loading.js';
import { getModels } from '../reading/eager-loading.js';
import { wholeRow } from '../reading/fetch.js';
import { firstOf, hasKey } from '../reading/find.js';
import {
  type CursorPage,
  type CursorPageOptions,
  cursorPaginate,
  type Page,
  type PageOptions,
  paginate,
} from '../reading/pagination.js';
import { toKnex } from '../reading/to-knex.js';
import { aggregate, project } from '../reading/values.js';
import { pagesOf } from '../reading/walk.js';
import { SqlWriter } from '../sql/writer.js';
import { deleteRows, incrementRows, restoreRows, softDeleteRows, updateRows } from '../writing/bulk-writes.js';
import { type Named, type Operands, Shaping, type ValuesOf } from './shaping.js';

type Present<M extends AnyModel, Name extends AttributeName<M>> = NonNullable<Attributes<M>[Name]>;

/** An immutable query of one model. It runs only when one of the methods declared here is called. */
export class Query<M extends AnyModel, C extends Cardinality = 'list' | 'many'> extends Shaping<M, C> {
  /** For the compiler only. */
  declare readonly '~cardinality': C;

  /** The models. A relation to one model gives that model, or null. */
  async get(): Promise<C extends 'one' | 'optional' ? M | null : M[]> {
    const { link, parent } = this.$spec;
    if (link === undefined || parent === undefined) return getModels(this.$spec) as never;
    const models = await getRelated(this.$spec, parent, link);
    return (link.isMany ? models : (models[0] ?? null)) as never;
  }

  first(): Promise<M | null> {
    return firstOf(this.$spec) as never;
  }

  /** Throws `ModelNotFoundError`, a 404 over HTTP, where there is no row. */
  async firstOrFail(): Promise<M> {
    return (await this.first()) ?? notFound(this.$spec);
  }

  /** The row of this query that has the key. */
  async find(key: KeyOf<M>): Promise<M | null> {
    return firstOf(narrowed(pinned(this.$spec), hasKey(this.$spec.definition, key))) as never;
  }

  async findOrFail(key: KeyOf<M>): Promise<M> {
    return (await this.find(key)) ?? notFound(this.$spec);
  }

  async exists(): Promise<boolean> {
    const spec = resolve(this.$spec);
    return (await project({ ...spec, orders: [], limit: Math.min(spec.limit ?? 1, 1) }, [EACH_ROW])).length > 0;
  }

  /** How many rows, or groups, the query would give. */
  count(): Promise<number> {
    return aggregate(this.$spec, EACH_ROW, (row) => row.count()) as never;
  }

  /** Zero for no rows. A decimal's total is a string at its scale. */
  sum<Name extends AttributeName<M>>(column: Name): Promise<Present<M, Name>> {
    return this.#reduce(column, (value) => value.sum());
  }

  avg(column: AttributeName<M>): Promise<number | null> {
    return this.#reduce(column, (value) => value.avg());
  }

  min<Name extends AttributeName<M>>(column: Name): Promise<Present<M, Name> | null> {
    return this.#reduce(column, (value) => value.min());
  }

  max<Name extends AttributeName<M>>(column: Name): Promise<Present<M, Name> | null> {
    return this.#reduce(column, (value) => value.max());
  }

  /** One attribute of each row. */
  async pluck<Name extends AttributeName<M>>(column: Name): Promise<Attributes<M>[Name][]> {
    return (await project(this.$spec, [expressionFor(this.$spec, column)])).map(([value]) => value) as never;
  }

  /** Plain objects in place of models, for groups and joins: `rows((c) => ({ total: c.price.sum() }))`. */
  async rows<Values extends Operands>(values: Named<M, Values>): Promise<ValuesOf<Values>[]> {
    const named = namedExpressions(this.$spec, values);
    const rows = await project(
      this.$spec,
      named.map(([, expression]) => expression),
    );
    return rows.map((row) => Object.fromEntries(named.map(([name], place) => [name, row[place]]))) as never;
  }

  /** One numbered page, and the total. */
  paginate(options: PageOptions = {}): Promise<Page<M>> {
    return paginate(this.$spec, options) as never;
  }

  /** The page after, or before, a cursor. Its cost does not grow with its distance from the start. */
  cursorPaginate(options: CursorPageOptions = {}): Promise<CursorPage<M>> {
    return cursorPaginate(this.$spec, options) as never;
  }

  /** Calls back with `size` models at a time, until it returns false. The callback may change or delete them. */
  async chunk(size: number, callback: (models: M[]) => unknown): Promise<void> {
    for await (const models of pagesOf(this.$spec, wholeNumber('size', size, 1))) {
      if ((await callback(models as never)) === false) return;
    }
  }

  /** Each model in turn, reading `size` of them at a time. */
  async *lazy(size = 1_000): AsyncGenerator<M, void> {
    for await (const models of pagesOf(this.$spec, wholeNumber('size', size, 1))) {
      for (const model of models) yield model as never;
    }
  }

  /** Validates the values and changes every row with one statement, without events. Gives the number of rows. */
  update(values: Patch<Attributes<M>>): Promise<number> {
    return updateRows(this.$spec, values);
  }

  /** Adds to a column in the database, so that concurrent additions all count. */
  increment<Name extends AttributeName<M>>(
    column: Name,
    by?: Present<M, Name> | number,
    values?: Patch<Attributes<M>>,
  ): Promise<number> {
    return incrementRows(this.$spec, column, by ?? 1, values ?? {});
  }

  decrement<Name extends AttributeName<M>>(
    column: Name,
    by?: Present<M, Name> | number,
    values?: Patch<Attributes<M>>,
  ): Promise<number> {
    const amount: unknown = by ?? 1;
    const negated = typeof amount === 'string' ? `-${amount}`.replace(/^--/, '') : -(amount as number);
    return incrementRows(this.$spec, column, negated, values ?? {});
  }

  /** Deletes every row with one statement, without events, and softly where the model has soft deletes. */
  delete(): Promise<number> {
    return this.$spec.definition.declaration.deletedAt ? softDeleteRows(this.$spec) : deleteRows(this.$spec);
  }

  forceDelete(): Promise<number> {
    return deleteRows(this.$spec);
  }

  /** Brings back the soft-deleted rows that match. */
  async restore(): Promise<number> {
    return restoreRows(this.onlyTrashed().$spec);
  }

  /** The statement that reads whole rows, for a look or an EXPLAIN. */
  toSql(): { sql: string; bindings: unknown[] } {
    const { definition } = this.$spec;
    const writer = new SqlWriter(engineOf(definition.declaration));
    return { sql: writeSelect(writer, resolve(this.$spec), [wholeRow(definition)]), bindings: writer.bindings };
  }

  /** A knex builder that selects from this query's rows. It gives plain objects, under the columns' own names. */
  toKnex(): Knex.QueryBuilder {
    return toKnex(this.$spec);
  }

  /** @internal */
  protected override $query(spec: QuerySpec): unknown {
    return new Query(spec);
  }

  async #reduce(column: string, reduce: Reduce): Promise<never> {
    return aggregate(this.$spec, expressionFor(this.$spec, column), reduce) as never;
  }
}

export function notFound({ definition }: Pick<QuerySpec, 'definition'>): never {
  throw new ModelNotFoundError(definition.declaration.table);
}
