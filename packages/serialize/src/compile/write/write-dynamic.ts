import type { Issue } from '@keelson/contracts';
import type { Definition, NodeOf, TaggedNode } from '../../types/definition.js';
import { TYPE_KEY, VALUE_KEY } from '../../types/wire-keys.js';
import { isPlainObject, type PlainObject } from '../../values/plain-object.js';
import { findDiscriminator } from '../discriminator.js';
import { following } from '../environment.js';
import { FAILED, takeFailure } from '../read/failure.js';
import { jsonReader } from '../read/read-json.js';
import { hasShape, namesOf } from '../read/read-tagged.js';
import { isJsonPrimitive, memberNamer, RUNTIME_LIST, RUNTIME_RECORD, taggedMembers } from '../tagged-members.js';
import { mismatch, Unencodable } from './unencodable.js';
import type { Write, Writer } from './writer.js';

export function jsonWriter({ shapes }: Writer): Write {
  const copy = jsonReader(shapes);
  return (value, depth) => {
    const result = copy(value, depth);
    if (result !== FAILED) return result;
    const { issues, trail } = takeFailure();
    const { message, path } = issues[0] as Issue;
    const problem = new Unencodable(value === undefined ? 'is missing' : message, path);
    problem.trail = trail;
    throw problem;
  };
}

export function unionWriter(writer: Writer, { members }: NodeOf<'union'>): Write {
  const discriminator = findDiscriminator(members, writer.environment, (_, name) => name);
  return (value, depth) => {
    const tag = discriminator && (value as PlainObject | null | undefined)?.[discriminator.key];
    const member =
      discriminator?.members.get(tag) ?? members.find((candidate) => hasShape(writer.shapes, candidate, value, depth));
    return member === undefined ? mismatch(value, 'of a type in the union') : writer.for(member)(value, depth);
  };
}

export function taggedWriter(writer: Writer, node: TaggedNode): Write {
  const { registry } = writer.environment;
  const known = following(registry, () => {
    const members = taggedMembers(node, registry);
    return {
      members,
      nameOf: memberNamer(members, (member, value, depth) => hasShape(writer.shapes, member, value, depth)),
    };
  });
  const write: Write = (value, depth) => {
    const { members, nameOf } = known();
    const name = nameOf(value, depth);
    if (name === undefined) {
      const isOpen = node.kind === 'runtime' || typeof node.among === 'function';
      mismatch(value, `one of${isOpen ? ' the registered types' : ''}: ${namesOf(members)}`);
    }
    return tagged(name, writer.for(members.get(name) as Definition)(value, depth));
  };
  if (node.kind === 'polymorphic') return write;
  return (value, depth) => {
    if (isJsonPrimitive(value)) return value;
    if (Array.isArray(value)) return writer.for(RUNTIME_LIST)(value, depth);
    if (!isPlainObject(value)) return write(value, depth);
    const map = writer.for(RUNTIME_RECORD)(value, depth);
    return Object.hasOwn(value, TYPE_KEY) ? tagged('record', map) : map;
  };
}

/** A map that has one of the two keys itself is wrapped like any other value, so that it reads back as it was. */
function tagged(name: string, native: unknown): PlainObject {
  const isMap = isPlainObject(native) && !Object.hasOwn(native, TYPE_KEY) && !Object.hasOwn(native, VALUE_KEY);
  return isMap ? { [TYPE_KEY]: name, ...native } : { [TYPE_KEY]: name, [VALUE_KEY]: native };
}

export function referenceWriter(writer: Writer, { key, target }: NodeOf<'reference'>): Write {
  const writeKey = writer.for(key);
  return (record, depth) =>
    target.is(record) ? writeKey(target.keyOf(record), depth) : mismatch(record, `a record of ${target.name}`);
}
