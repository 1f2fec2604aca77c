import { UniqueViolationError } from '@keelson/database';
import { keyIdentity } from '../casts/codec.js';
import { engineOf } from '../declaration/settings.js';
import { invalidRelation, rowsSkipped } from '../errors.js';
import { assign } from '../instance/changes.js';
import { type Definition, definitionOfModel } from '../instance/definition.js';
import { type Instance, requiredValue, StateHolder } from '../instance/state.js';
import { asValueOf } from '../query/link.js';
import { type PivotLink, pointingAt } from '../query/links.js';
import { attachedPivots, readPivots, trashedPivots } from '../query/pivot-specs.js';
import { narrowed, type QuerySpec, unscopedSpec, unsliced } from '../query/spec.js';
import { folded } from '../reading/key-matching.js';
import { project } from '../reading/values.js';
import { columnOf } from '../sql/expression.js';
import { deleteRows, updateRows } from './bulk-writes.js';
import { planInsert, runInsert } from './insert.js';
import { atomically } from './statement.js';

/** Related keys, by their identity. */
type Keys = ReadonlyMap<unknown, unknown>;

/** The keys that `sync` or `toggle` added and removed. */
export interface PivotChanges<Key> {
  readonly attached: Key[];
  readonly detached: Key[];
}

/** One parent's rows in a pivot table. It changes and removes only those that the relation reads. */
export class PivotRows {
  readonly #relation: QuerySpec;
  readonly #parent: Instance;
  readonly #link: PivotLink;
  readonly #pivot: Definition;

  constructor(relation: QuerySpec) {
    this.#relation = relation;
    this.#parent = relation.parent as Instance;
    this.#link = relation.link as PivotLink;
    this.#pivot = this.#link.through.source.definition;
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

  /** Adds the rows that are missing, and gives their keys. A unique key settles a race, so attaching twice is harmless. */
  async attach(keys: Keys, values: object): Promise<Keys> {
    const { declaration } = this.#pivot;
    const missing = without(keys, await this.#among(attachedPivots(this.#relation), keys));
    if (missing.size === 0) return missing;
    const insert = (): Promise<void> => this.#insert(missing, values);
    try {
      // On PostgreSQL a failed statement ends its transaction, unless a savepoint takes the fall.
      await (missing.size > 1 || engineOf(declaration).transaction ? atomically(declaration, insert) : insert());
      return missing;
    } catch (error) {
      if (!(error instanceof UniqueViolationError)) throw error;
      return atomically(declaration, () => this.#attachAfterConflict(missing, values, error));
    }
  }

  detach(keys: Keys | undefined): Promise<number> {
    return deleteRows(this.#having(readPivots(this.#relation), keys));
  }

  update(keys: Keys, values: object): Promise<number> {
    return updateRows(this.#having(readPivots(this.#relation), keys), values);
  }

  sync(keys: Keys, values: object | undefined): Promise<PivotChanges<unknown>> {
    return this.#change(keys, values, async (present, rows) => {
      const [all, given] = [await this.#keysIn(rows), await this.#keysIn(this.#having(rows, present))];
      return { removed: without(all, given), kept: present };
    });
  }

  toggle(keys: Keys, values: object | undefined): Promise<PivotChanges<unknown>> {
    return this.#change(keys, values, async (present) => ({ removed: present, kept: new Map() }));
  }

  /** Attaches those of the keys that the relation does not read. `plan` is given the others, and all of its rows. */
  #change(
    keys: Keys,
    values: object | undefined,
    plan: (present: Keys, rows: QuerySpec) => Promise<{ removed: Keys; kept: Keys }>,
  ): Promise<PivotChanges<unknown>> {
    const { parentKey, relatedKey } = this.#link;
    const parent = definitionOfModel(this.#parent);
    return atomically(this.#pivot.declaration, async () => {
      // Two changes to one parent take turns on its row, or the table could end up with a mix of both.
      if (parent.declaration.options.connection === this.#pivot.declaration.options.connection) {
        const key = columnOf(parent.source, parentKey);
        const row = narrowed(unscopedSpec(parent), key.eq(requiredValue(this.#parent, parentKey)));
        await project({ ...row, locks: 'write' }, [key]);
      }
      const rows: QuerySpec = { ...readPivots(this.#relation), locks: 'write' };
      const present = await this.#among(rows, keys);
      const { removed, kept } = await plan(present, rows);
      if (removed.size > 0) await this.detach(removed);
      // Detaching has moved any slice.
      if (kept.size > 0 && values !== undefined) await new PivotRows(unsliced(this.#relation)).update(kept, values);
      const attached = await this.attach(without(keys, present), values ?? {});
      const listed = (keys: Keys): unknown[] => [...keys.values()].map((key) => asValueOf(relatedKey, key));
      return { attached: listed(attached), detached: listed(removed) };
    });
  }

  /** Another has just attached some of them, or a soft-deleted row has their place. Any other conflict is the caller's. */
  async #attachAfterConflict(keys: Keys, values: object, conflict: unknown): Promise<Keys> {
    const trashed = trashedPivots(this.#relation);
    const missing = without(keys, await this.#among(attachedPivots(this.#relation), keys));
    const restored = trashed === undefined ? new Map() : await this.#among({ ...trashed, locks: 'write' }, missing);
    for (const entry of restored) {
      const rows = this.#having(trashed as QuerySpec, new Map([entry]));
      await updateRows({ ...rows, limit: 1 }, { ...this.#valuesFor(values), deletedAt: null });
    }
    const rest = without(missing, restored);
    if (rest.size === keys.size) {
      // Where the row was restored by another meanwhile, the look for it has waited for that.
      const attached = trashed && (await this.#among(attachedPivots(this.#relation), keys));
      if (!attached?.size) throw conflict;
    }
    return new Map([...restored, ...(await this.attach(rest, values))]);
  }

  /** Those of the keys that these rows of the pivot have. */
  async #among(rows: QuerySpec, keys: Keys): Promise<Keys> {
    if (keys.size === 0) return keys;
    const stored = await this.#keysIn(this.#having(rows, keys));
    // A row that the database found for a key may spell it otherwise, where a collation ignores case.
    const others = new Set([...without(stored, keys).values()].map((key) => folded(String(key))));
    const found = new Map<unknown, unknown>();
    for (const entry of keys) {
      const mayBeOther = others.size > 0 && others.has(folded(String(entry[1])));
      if (stored.has(entry[0]) || (mayBeOther && (await this.#keysIn(this.#having(rows, new Map([entry])))).size > 0))
        found.set(...entry);
    }
    return found;
  }

  async #keysIn(rows: QuerySpec): Promise<Keys> {
    const { relatedPivotKey } = this.#link;
    const found = await project(rows, [columnOf(this.#pivot.source, relatedPivotKey)]);
    return new Map(found.map(([key]) => [keyIdentity(relatedPivotKey.codec.write(key)), key]));
  }

  #having(rows: QuerySpec, keys: Keys | undefined): QuerySpec {
    return keys ? narrowed(rows, columnOf(this.#pivot.source, this.#link.relatedPivotKey).in(keys.values())) : rows;
  }

  async #insert(keys: Keys, values: object): Promise<void> {
    const { declaration, Class } = this.#pivot;
    const shared = { ...this.#valuesFor(values), ...pointingAt(this.#parent, this.#link) };
    const rows = Array.from(keys.values(), (key) => {
      const row = new Class();
      assign(row, { ...shared, [this.#link.relatedPivotKey.property]: key }, false);
      return row;
    });
    const { count } = await runInsert(planInsert(declaration, rows), {});
    if (count === rows.length) return;
    // A trigger that sends rows to another table also leaves them uncounted.
    const { size } = await this.#among(attachedPivots({ ...this.#relation, pivotFilters: [] }), keys);
    if (size < keys.size) throw rowsSkipped(declaration.table, keys.size, size);
  }

  /** A new row gets the values that the relation asks for, unless it is given others. */
  #valuesFor(values: object): object {
    const stamps = this.#relation.pivotFilters.flatMap(({ stamp }) => (stamp === undefined ? [] : [stamp]));
    return Object.fromEntries([...stamps, ...Object.entries(values).filter(([, value]) => value !== undefined)]);
  }
}

function without(keys: Keys, others: Keys): Keys {
  return new Map([...keys].filter(([identity]) => !others.has(identity)));
}
