import { type Engine, ListValue } from '@keelson/database/extend';
import { engineOf } from '../declaration/settings.js';
import type { Definition } from '../instance/definition.js';
import type { Link } from '../query/link.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { SqlWriter } from '../sql/writer.js';
import { loadsOf } from './eager-loading.js';
import { packStored } from './stored-json.js';

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for an object in a text. */
export function idOf(object: object | undefined): number {
  if (object === undefined) return 0;
  if (!ids.has(object)) ids.set(object, ++lastId);
  return ids.get(object) as number;
}

/**
 * A text that two relations share only if they give the same models: of one class, with the same rows, pivot and added
 * values, and the same again for all that is loaded with them. The databases that they read are added to `engines`.
 */
export function signatureOf(
  relation: QuerySpec,
  engines: Set<Engine>,
  trail: readonly Definition[] = [],
  above: readonly string[] = [],
): string {
  const spec = resolve({ ...relation, parent: undefined });
  const { definition, extras, selected } = spec;
  const { parentKey, match, through, isMany } = spec.link as Link;
  const engine = engineOf(definition.declaration);
  engines.add(engine);
  const writer = new SqlWriter(engine);
  const sql = writeSelect(writer, spec, [match.write, ...extras.map(([, { write }]) => write)]);
  const loads = loadsOf(spec, trail);
  const own = JSON.stringify([
    [engine, definition, parentKey, through?.isPivot ? through.source : undefined].map(idOf),
    isMany,
    selected === definition.declaration.attributes || selected.map(({ index }) => index),
    extras.map(([name]) => name),
    sql,
    writer.bindings.map((value) => (value instanceof ListValue ? value.json : packStored(value))),
    [...loads.keys()],
  ]);
  // A scope may load its own model, which only the rows put an end to.
  if (loads.size === 0 || above.includes(own)) return own;
  const nested = [...loads.values()].flat();
  return `${own}(${nested.map((each) => signatureOf(each, engines, [...trail, definition], [...above, own]))})`;
}
