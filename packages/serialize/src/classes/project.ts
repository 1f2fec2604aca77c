import { SerializeEngine } from '../engine/serialize-engine.js';
import { definitionOf, invalidType, type ObjectNode } from '../types/definition.js';
import type { Infer, Type } from '../types/inference.js';
import { typeFrom } from '../types/object-type.js';
import { wireKeys } from '../types/wire-keys.js';
import { declarationOf, fieldValues } from '../values/declared-instance.js';

const STORAGE = { audience: 'storage' } as const;

/** One key of a source, with its value in memory and the way to its native form. */
type Entry = readonly [names: readonly string[], value: unknown, native: () => unknown];

/** Merges instances, plain objects and maps, later ones winning, and decodes the result. Hidden fields are carried over. */
export function project<X extends Type>(Target: X, ...sources: readonly object[]): Infer<X> {
  const engine = SerializeEngine.default;
  const { node } = engine['~compilers'].environment.registry.settle(definitionOf(Target));
  if (node.kind !== 'object') throw invalidType(`project() builds a class or an object type, not t.${node.kind}().`);
  const keys = new Map(Object.entries(wireKeys(node, undefined)));
  const names = new Map([...keys].map(([name, key]) => [key, name]));

  const merged = new Map<string, unknown>();
  for (const [known, value, native] of sources.flatMap(entriesOf)) {
    const name = known.map((each) => (keys.has(each) ? each : names.get(each))).find((each) => each !== undefined);
    if (name === undefined) continue;
    // The target's own type writes a live value, since the two sides may name nested keys differently.
    const type = typeFrom(node.fields[name] as ObjectNode['fields'][string]);
    const isLive =
      (typeof value === 'object' || typeof value === 'bigint') && engine.validate(type, value).length === 0;
    merged.set(keys.get(name) as string, isLive ? engine.toNative(type, value, STORAGE) : native());
  }
  if (node.options.revisions !== undefined) merged.set('_rev', node.options.revisions.length);
  return engine.fromNative(Target, Object.fromEntries(merged), STORAGE);
}

function entriesOf(source: object): Entry[] {
  if (typeof source !== 'object' || source === null || Array.isArray(source)) {
    throw invalidType('project() merges instances, plain objects and maps.');
  }
  const declared = declarationOf(source);
  if (declared === undefined) {
    const entries = source instanceof Map ? [...source] : Object.entries(source);
    return entries
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [[String(key)], value, () => nativeOf(value)]);
  }
  const keys = wireKeys(declared, undefined);
  return Object.entries(fieldValues(declared, source)).map(([name, value]) => {
    const type = typeFrom(declared.fields[name] as ObjectNode['fields'][string]);
    return [[name, keys[name] as string], value, () => SerializeEngine.default.toNative(type, value, STORAGE)];
  });
}

function nativeOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(nativeOf);
  if (typeof value !== 'object' || value === null || declarationOf(value) === undefined) return value;
  return SerializeEngine.default.toNative(value.constructor as Type, value, STORAGE);
}
