import type { Dialect } from '@keelson/database/extend';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import type { Definition } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import { resolve } from '../query/resolve.js';
import { blankSpec, narrowed, type QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { and, type Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { SqlWriter } from '../sql/writer.js';
import { getModels } from './eager-loading.js';
import { wholeRow } from './fetch.js';

const statements = new WeakMap<Definition, { readonly dialect: Dialect; readonly sql: string }>();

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

/** The commonest query of all. Where only the key can differ, its SQL is written once. */
export async function findByKey(definition: Definition, key: unknown): Promise<Instance | null> {
  const { declaration, lineage } = definition;
  const attribute = declaration.key[0] as Attribute;
  const codec = declaration.key.length === 1 ? attribute.codec : undefined;
  const isPlain = declaration.options.with === undefined && lineage.every(({ scopes }) => scopes.size === 0);
  const engine = engineOf(declaration);
  const isRespelt = codec && engine.driver.hasOtherSpellings?.(declaration.table, attribute.name, codec.cast);
  if (codec === undefined || codec.cast.kind === 'json' || key === null || !isPlain || isRespelt) {
    return firstOf(narrowed(blankSpec(definition), hasKey(definition, key)));
  }
  const written = codec.write(key);
  if (!codec.canHold(written)) return null;

  let statement = statements.get(definition);
  if (statement?.dialect !== engine.dialect) {
    const spec = resolve(narrowed(blankSpec(definition), hasKey(definition, key)));
    statement = {
      dialect: engine.dialect,
      sql: writeSelect(new SqlWriter(engine), spec, [wholeRow(definition)]),
    };
    statements.set(definition, statement);
  }
  const { rows } = await engine.run(statement.sql, [written], true);
  return definition.hydrator()(rows)[0] ?? null;
}
