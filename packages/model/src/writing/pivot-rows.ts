import { keyIdentity } from '../casts/codec.js';
import { invalidRelation } from '../errors.js';
import { assign } from '../instance/changes.js';
import { type Definition, definitionOfModel } from '../instance/definition.js';
import { type Instance, requiredValue, StateHolder } from '../instance/state.js';
import { expressionFor } from '../query/arguments.js';
import { asValueOf } from '../query/link.js';
import { type PivotLink, pointingAt } from '../query/links.js';
import { blankSpec, narrowed, type QuerySpec, unscopedSpec } from '../query/spec.js';
import { project } from '../reading/values.js';
import { columnOf } from '../sql/expression.js';
import { deleteRows, updateRows } from './bulk-writes.js';
import { insertModels } from './insert.js';
import { atomically } from './statement.js';

/** Related keys, by their identity. */
type Keys = ReadonlyMap<unknown, unknown>;

/** The keys that `sync` or `toggle` added and removed. */
export interface PivotChanges<Key> {
  readonly attached: Key[];
  readonly detached: Key[];
}

/** One parent's rows in a pivot table. */
export class PivotRows {
  readonly #parent: Instance;
  readonly #link: PivotLink;
  readonly #pivot: Definition;

  constructor(parent: Instance, link: PivotLink) {
    this.#parent = parent;
    this.#link = link;
    this.#pivot = link.through.source.definition;
  }

  /** The distinct keys of one model or key, or of a list of them. */
  keysOf(targets: unknown): Keys {
    const { related, relatedKey, relatedPivotKey } = this.#link;
    const isList = typeof targets === 'object' && targets !== null && Symbol.iterator in targets;
    const keys = (isList ? [...(targets as unknown[])] : [targets]).map((target) => {
      const table = StateHolder.$stateOf(target)?.declaration.table;
      if (table !== undefined && table !== related.declaration.table) {
        throw invalidRelation(`The relation is to ${related.declaration.table}, and was given a row of ${table}.`);
      }
      const key = table === undefined ? target : requiredValue(target as Instance, relatedKey);
      return asValueOf(relatedPivotKey, relatedKey.codec.write(key));
    });
    return new Map(keys.map((key) => [keyIdentity(key), key]));
  }

  /** Adds the rows that are missing. A unique key settles a race, so attaching twice is harmless. */
  async attach(keys: Keys, values: object): Promise<void> {
    if (keys.size > 0) await this.#insert(without(keys, await this.#current(keys)), values);
  }

  detach(keys: Keys | undefined): Promise<number> {
    return deleteRows(this.#rows(keys));
  }

  update(keys: Keys, values: object): Promise<number> {
    return updateRows(this.#rows(keys), values);
  }

  sync(keys: Keys, values: object | undefined): Promise<PivotChanges<unknown>> {
    return this.#change(async (current) => {
      if (values !== undefined) await this.update(keys, values);
      return [without(keys, current), without(current, keys)];
    }, values);
  }

  toggle(keys: Keys, values: object | undefined): Promise<PivotChanges<unknown>> {
    return this.#change(async (current) => {
      const added = without(keys, current);
      return [added, without(keys, added)];
    }, values);
  }

  #change(
    plan: (current: Keys) => Promise<[added: Keys, removed: Keys]>,
    values: object = {},
  ): Promise<PivotChanges<unknown>> {
    const { parentKey, relatedKey } = this.#link;
    const parent = definitionOfModel(this.#parent);
    return atomically(this.#pivot.declaration, async () => {
      // Two changes to one parent take turns on its row, or the table could end up with a mix of both.
      if (parent.declaration.options.connection === this.#pivot.declaration.options.connection) {
        const key = columnOf(parent.source, parentKey);
        await project(
          { ...narrowed(unscopedSpec(parent), key.eq(requiredValue(this.#parent, parentKey))), locks: true },
          [key],
        );
      }
      const [added, removed] = await plan(await this.#current(undefined));
      if (removed.size > 0) await this.detach(removed);
      await this.#insert(added, values);
      const listed = (keys: Keys): unknown[] => [...keys.values()].map((key) => asValueOf(relatedKey, key));
      return { attached: listed(added), detached: listed(removed) };
    });
  }

  async #current(among: Keys | undefined): Promise<Keys> {
    const rows = await project(this.#rows(among), [columnOf(this.#pivot.source, this.#link.relatedPivotKey)]);
    return new Map(rows.map(([key]) => [keyIdentity(key), key]));
  }

  async #insert(keys: Keys, values: object): Promise<void> {
    const own = pointingAt(this.#parent, this.#link);
    const rows = Array.from(keys.values(), (key) => {
      const row = new this.#pivot.Class();
      assign(row, { ...values, ...own, [this.#link.relatedPivotKey.property]: key }, false);
      return row;
    });
    await insertModels(this.#pivot.declaration, rows, () => 'on conflict do nothing');
  }

  #rows(keys: Keys | undefined): QuerySpec {
    const spec: QuerySpec = { ...blankSpec(this.#pivot), skippedScopes: 'all' };
    const own = Object.entries(pointingAt(this.#parent, this.#link)).map(([name, value]) =>
      expressionFor(spec, name).eq(value),
    );
    const among = keys && columnOf(this.#pivot.source, this.#link.relatedPivotKey).in(keys.values());
    return narrowed(spec, ...own, ...(among ? [among] : []));
  }
}

function without(keys: Keys, others: Keys): Keys {
  return new Map([...keys].filter(([identity]) => !others.has(identity)));
}
