import type { Definition, TaggedNode } from '../../types/definition.js';
import { TYPE_KEY, VALUE_KEY } from '../../types/wire-keys.js';
import { isPlainObject } from '../../values/plain-object.js';
import { following } from '../environment.js';
import { isJsonPrimitive, memberNamer, RUNTIME_LIST, RUNTIME_RECORD, taggedMembers } from '../tagged-members.js';
import { FAILED, type Read, raise, takeFailure } from './failure.js';
import type { Reader } from './reader.js';

const LONGEST_QUOTE = 64;

export function taggedReader(reader: Reader, node: TaggedNode): Read {
  const read = reader.decodes ? decoder(reader, node) : validator(reader, node);
  if (node.kind === 'polymorphic') return read;
  return (input, depth) => {
    if (isJsonPrimitive(input)) return input;
    if (Array.isArray(input)) return reader.for(RUNTIME_LIST)(input, depth);
    const isUntagged = isPlainObject(input) && !(reader.decodes && Object.hasOwn(input, TYPE_KEY));
    return isUntagged ? reader.for(RUNTIME_RECORD)(input, depth) : read(input, depth);
  };
}

function decoder(reader: Reader, node: TaggedNode): Read {
  const { registry } = reader.environment;
  const members = following(registry, () => taggedMembers(node, registry));
  return (input, depth) => {
    if (!isPlainObject(input)) return reader.refuse(reader.complaint('type', { expected: 'an object' }));
    const { [TYPE_KEY]: name, ...map } = input;
    if (name === undefined) return reader.refuse(reader.complaint('required'), TYPE_KEY);
    if (typeof name !== 'string') return reader.refuse(reader.complaint('type', { expected: 'a string' }), TYPE_KEY);
    const member = members().get(name);
    if (member === undefined) {
      const found = JSON.stringify(name.length > LONGEST_QUOTE ? `${name.slice(0, LONGEST_QUOTE)}…` : name);
      return reader.refuse(reader.complaint('unknownType', { found, expected: namesOf(members()) }), TYPE_KEY);
    }
    const isWrapped = Object.hasOwn(map, VALUE_KEY);
    const result = reader.for(member)(isWrapped ? map[VALUE_KEY] : map, depth);
    return result === FAILED ? raise(reader.nest(undefined, isWrapped ? VALUE_KEY : undefined), input) : result;
  };
}

function validator(reader: Reader, node: TaggedNode): Read {
  const { registry } = reader.environment;
  const known = following(registry, () => {
    const members = taggedMembers(node, registry);
    return { members, nameOf: memberNamer(members, (member, value, depth) => hasShape(reader, member, value, depth)) };
  });
  return (value, depth) => {
    const { members, nameOf } = known();
    const name = nameOf(value, depth);
    if (name !== undefined) return reader.for(members.get(name) as Definition)(value, depth);
    return reader.refuse(reader.complaint('type', { expected: `one of: ${namesOf(members)}` }));
  };
}

/** Whether a value is of a type, rules aside. One that is too deep to tell counts, so that its real trouble is reported. */
export function hasShape(reader: Reader, member: Definition, value: unknown, depth: number): boolean {
  const { node } = member;
  // What t.runtime() holds is judged item by item, so its containers are told apart by class alone.
  if ('item' in node && node.item.node.kind === 'runtime') {
    if (node.kind === 'set') return value instanceof Set;
    if (node.kind === 'map') return value instanceof Map;
  }
  return reader.inMode('shape').for(member)(value, depth) !== FAILED || takeFailure().trail !== undefined;
}

export function namesOf(members: ReadonlyMap<string, unknown>): string {
  return members.size === 0 ? '(no class is registered)' : [...members.keys()].join(', ');
}
