import type { Engine, Read, ReadShape, StoredRows } from '@keelson/database/extend';
import { stringCast } from '../casts/scalars.js';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import type { Definition } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import { resolve } from '../query/resolve.js';
import { blankSpec, isSliced, narrowed, type QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { and, type Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { getModels, loadFor } from './eager-loading.js';
import { fetchModels, wholeRow } from './fetch.js';
import { compiled, isExactKey } from './shared-rows.js';

/** A look-up by one column, for a model whose query never changes. */
interface Plan {
  readonly engine: Engine;
  readonly sql: string;
  readonly shape: ReadShape;
  readonly first: (rows: StoredRows) => Instance | null;
}

const plans = new WeakMap<Definition, Map<Attribute, Plan>>();

/** Matches one key: a value, or for a composite key a list of them in the key's order. */
export function hasKey({ declaration, source }: Definition, key: unknown): Condition {
  const parts = declaration.key.length === 1 ? [key] : key;
  if (!Array.isArray(parts) || parts.length !== declaration.key.length) {
    throw invalidQuery(
      `A key of ${declaration.table} is a list: [${declaration.key.map(({ property }) => property).join(', ')}].`,
    );
  }
  return and(...declaration.key.map((attribute, place) => columnOf(source, attribute).eq(parts[place])));
}

export async function firstOf(query: QuerySpec): Promise<Instance | null> {
  // Resolved first: this limit is no reason to sort a query that has no order.
  const spec = resolve(query);
  return (await getModels({ ...spec, limit: Math.min(spec.limit ?? 1, 1) }))[0] ?? null;
}

/** The commonest query of all. It throws, and does not reject, for a key that the model cannot have. */
export function findByKey(definition: Definition, key: unknown): Promise<Instance | null> {
  const parts = definition.declaration.key;
  if (parts.length === 1) return findByUnique(definition, parts[0] as Attribute, key);
  return firstOf(narrowed(blankSpec(definition), hasKey(definition, key)));
}

/** The model that has this value in a unique column. Where only the value can differ, the SQL is written once. */
export function findByUnique(definition: Definition, attribute: Attribute, key: unknown): Promise<Instance | null> {
  const { declaration, lineage } = definition;
  const { codec } = attribute;
  const engine = engineOf(declaration);
  const isRespelt = engine.driver.hasOtherSpellings?.(declaration.table, attribute.name, codec.cast);
  if (codec.cast.kind === 'json' || key === null || isRespelt) return findSlowly(definition, attribute, key);
  const written = codec.write(key);
  if (!codec.canHold(written)) return Promise.resolve(null);
  const isShared = engine.sharesReads && (isExactKey(codec) || codec.cast === stringCast);
  if (declaration.options.with !== undefined || lineage.some(({ scopes }) => scopes.size > 0))
    return isShared ? findInScope(definition, attribute, written) : findSlowly(definition, attribute, key);

  const { sql, shape, first } = planOf(definition, attribute, engine, key);
  if (isShared) return engine.share(shape, [written]).then(first);
  return engine.run(sql, [written], true).then(({ rows }) => first(rows));
}

function findSlowly(definition: Definition, attribute: Attribute, key: unknown): Promise<Instance | null> {
  return firstOf(narrowed(blankSpec(definition), columnOf(definition.source, attribute).eq(key)));
}

/** Scopes may say something else each time, so those who share a statement are found by its text. */
async function findInScope(definition: Definition, attribute: Attribute, written: unknown): Promise<Instance | null> {
  const spec = resolve(blankSpec(definition));
  const column = columnOf(definition.source, attribute);
  const keyAt = spec.selected.indexOf(attribute);
  if (keyAt === -1 || spec.joins.length > 0 || isSliced(spec)) return firstOf(narrowed(spec, column.eq(written)));
  const { models } = await fetchModels(spec, [], writeSelect, {
    keys: [written],
    keyAt,
    isText: !isExactKey(attribute.codec),
    key: column,
    where: (hasKeys) => narrowed(spec, hasKeys),
  });
  const found = models.slice(0, 1);
  await loadFor(spec, found);
  return found[0] ?? null;
}

function planOf(definition: Definition, attribute: Attribute, engine: Engine, sample: unknown): Plan {
  const known = plans.get(definition)?.get(attribute);
  if (known?.engine === engine) return known;
  const column = columnOf(definition.source, attribute);
  const read = (hasKeys: Condition): Read => {
    const spec = resolve(narrowed(blankSpec(definition), hasKeys));
    return compiled(engine, (writer) => writeSelect(writer, spec, [wholeRow(definition)]));
  };
  const { sql } = read(column.eq(sample));
  const write = (keys: readonly unknown[]): Read =>
    keys.length === 1 ? { sql, bindings: keys } : read(column.in(keys));
  const hydrate = definition.hydrator();
  const plan: Plan = {
    engine,
    sql,
    shape: { identity: write, keyAt: attribute.index, isText: !isExactKey(attribute.codec), write },
    first: (rows) => hydrate(rows.length > 1 ? rows.slice(0, 1) : rows)[0] ?? null,
  };
  plans.set(definition, (plans.get(definition) ?? new Map()).set(attribute, plan));
  return plan;
}
