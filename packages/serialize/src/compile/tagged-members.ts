import type { Registry } from '../engine/registry.js';
import { SCALARS } from '../scalars/scalars.js';
import { type Definition, define, invalidType, isIndirect, type TaggedNode } from '../types/definition.js';
import type { ClassOf } from '../types/inference.js';
import { TYPE_KEY, wireKeys } from '../types/wire-keys.js';

const RUNTIME = define({ kind: 'runtime' });
export const RUNTIME_LIST = define({ kind: 'list', item: RUNTIME });
export const RUNTIME_RECORD = define({ kind: 'record', item: RUNTIME });

/** The values that `t.runtime()` knows without a registration. */
const BUILT_IN = [
  ...(['bigint', 'dateTime', 'bytes', 'url', 'regexp'] as const).map((kind) => define({ kind, scalar: SCALARS[kind] })),
  define({ kind: 'set', item: RUNTIME }),
  define({ kind: 'map', key: RUNTIME, item: RUNTIME }),
  RUNTIME_RECORD,
];

/** The types that a polymorphic or run-time value may have, by the name under `_type`. */
export function taggedMembers(node: TaggedNode, registry: Registry): Map<string, Definition> {
  const members = new Map<string, Definition>();
  for (const candidate of candidates(node, registry)) {
    const member = registry.settle(candidate);
    const name = candidate.serialName ?? member.serialName ?? member.node.kind;
    if (name === 'object' && member.serialName === undefined) {
      throw invalidType('An object type in t.polymorphic() has no serial name.', "give it one with .named('Name').");
    }
    if (members.has(name)) throw invalidType(`Two members of t.${node.kind}() are named "${name}".`);
    if (member.node.kind === 'object' && Object.values(wireKeys(member.node, undefined)).includes(TYPE_KEY)) {
      throw invalidType(`${name} cannot be polymorphic, because it has a field with the key "${TYPE_KEY}".`);
    }
    members.set(name, isIndirect(candidate.node) ? member : candidate);
  }
  return members;
}

function candidates(node: TaggedNode, registry: Registry): readonly Definition[] {
  if (node.kind === 'runtime') return [...registry.structures().filter(classOf), ...BUILT_IN];
  const { among } = node;
  if (typeof among !== 'function') return among;
  return registry.structures().filter((structure) => {
    const Class = classOf(structure);
    return Class === among || Class?.prototype instanceof among;
  });
}

export function classOf({ node }: Definition): ClassOf<unknown> | undefined {
  if (node.kind === 'object') return node.instances?.Class;
  return node.kind === 'opaque' ? node.Class : undefined;
}

/**
 * Makes the function that names a value's member. An instance goes by its nearest listed class, but never past a
 * subclass with a serial name of its own, whose fields would be lost. Anything else goes by `fits`.
 */
export function memberNamer(
  members: ReadonlyMap<string, Definition>,
  fits: (member: Definition, value: unknown, depth: number) => boolean,
): (value: unknown, depth: number) => string | undefined {
  const byPrototype = new Map<unknown, string>();
  const others: [string, Definition][] = [];
  for (const [name, member] of members) {
    const Class = classOf(member);
    if (Class === undefined) others.push([name, member]);
    else byPrototype.set(Class.prototype, name);
  }
  return (value, depth) => {
    if (typeof value === 'object' && value !== null) {
      for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link)) {
        const name = byPrototype.get(link);
        if (name === undefined) continue;
        const own = (Object.getPrototypeOf(value).constructor as { '~def'?: Definition })['~def']?.serialName;
        return link === Object.getPrototypeOf(value) || own === undefined || own === name ? name : undefined;
      }
    }
    return others.find(([, member]) => fits(member, value, depth))?.[0];
  };
}

/** Whether `t.runtime()` writes a value as it is. */
export function isJsonPrimitive(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
