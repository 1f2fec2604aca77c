import type { JsonSchema } from '@keelson/contracts';
import { type Environment, isObjectKey } from '../compile/environment.js';
import { decodingSteps, encodingSteps } from '../compile/hooks.js';
import { taggedMembers } from '../compile/tagged-members.js';
import { type Definition, isIndirect, type Node, type ObjectNode, type TaggedNode } from '../types/definition.js';
import { REVISION_KEY, TYPE_KEY, VALUE_KEY, wireKeys } from '../types/wire-keys.js';
import { setOwn } from '../values/plain-object.js';

export type Direction = 'input' | 'output';

export function jsonSchemaOf(definition: Definition, environment: Environment, io: Direction): JsonSchema {
  const builder = new SchemaBuilder(environment, io);
  const schema = builder.schemaOf(definition);
  return Object.keys(builder.defs).length === 0 ? schema : { ...schema, $defs: builder.defs };
}

export function referenceTo(name: string): string {
  return `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
}

/** Describes what a client sends or receives. Named and recursive types are gathered in `defs`. */
export class SchemaBuilder {
  readonly defs: Record<string, JsonSchema> = {};
  readonly #environment: Environment;
  readonly #io: Direction;
  readonly #names = new Map<string, Map<unknown, string>>();
  /** The unnamed lazy types that are being described. One that is met again gets a name. */
  readonly #open = new Set<Node>();
  readonly #recursive = new Map<Node, string>();

  constructor(environment: Environment, io: Direction) {
    this.#environment = environment;
    this.#io = io;
  }

  schemaOf(declared: Definition): JsonSchema {
    const definition = this.#environment.registry.withConverter(declared);
    const { serialName, nullable, description, deprecated, default: filler } = definition;
    let schema = serialName === undefined ? this.#wireSchema(definition) : this.#named(serialName, definition);
    if (nullable) schema = orNull(schema);
    const notes = [description, deprecated && `Deprecated: ${deprecated}`].filter(Boolean);
    if (notes.length > 0) schema = { ...schema, description: notes.join('\n\n') };
    if (deprecated !== undefined) schema = { ...schema, deprecated: true };
    if (filler?.isConstant && !definition.hidden) {
      const native = this.#environment.engine.toJson({ '~def': declared } as never, filler.create() as never);
      schema = { ...schema, default: JSON.parse(native) };
    }
    return schema;
  }

  /** A field may add rules or a converter to a named type. Only what is the type's own goes under its name. */
  #named(serialName: string, definition: Definition): JsonSchema {
    const { node, conversion, rules } = definition;
    if (conversion !== undefined && node.kind !== 'opaque') return this.#wireSchema(definition);
    const variants = this.#names.get(serialName) ?? new Map<unknown, string>();
    this.#names.set(serialName, variants);
    const identity = rules.length === 0 ? node : rules;
    let name = variants.get(identity);
    if (name === undefined) {
      name = this.#reserve(serialName);
      variants.set(identity, name);
      setOwn(this.defs, name, this.#wireSchema(definition));
    }
    return { $ref: referenceTo(name) };
  }

  #reserve(wanted: string): string {
    let name = wanted;
    for (let count = 2; Object.hasOwn(this.defs, name); count++) name = `${wanted}${count}`;
    setOwn(this.defs, name, {});
    return name;
  }

  #wireSchema({ node, conversion, rules }: Definition): JsonSchema {
    if (conversion?.wire !== undefined) return this.schemaOf(conversion.wire);
    if (conversion?.serialize !== undefined) return {};
    const schema = { ...this.#nodeSchema(node) };
    for (const rule of rules) {
      const repeats = Object.keys(rule.schema).some((keyword) => keyword in schema);
      if (repeats)
        schema.allOf = [...((schema.allOf as JsonSchema[] | undefined) ?? []), { type: schema.type, ...rule.schema }];
      else Object.assign(schema, rule.schema);
    }
    return schema;
  }

  #nodeSchema(node: Node): JsonSchema {
    if ('scalar' in node)
      return structuredClone((this.#io === 'input' && node.scalar.inputSchema) || node.scalar.schema);
    if (isIndirect(node)) return this.#indirect(node, this.#environment.registry.resolve(node));
    switch (node.kind) {
      case 'literal':
        return { type: node.value === null ? 'null' : typeof node.value, const: node.value };
      case 'enum':
        if (this.#io === 'input' && node.fallback !== undefined) return { type: 'string' };
        return { type: 'string', enum: node.members.map(({ wire }) => wire) };
      case 'list':
      case 'set':
        return { type: 'array', items: this.#item(node.item) };
      case 'record':
        return { type: 'object', additionalProperties: this.schemaOf(node.item) };
      case 'map':
        if (isObjectKey(node.key)) return { type: 'object', additionalProperties: this.#item(node.item) };
        return { type: 'array', items: this.#tuple([node.key, node.item]) };
      case 'tuple':
        return this.#tuple(node.items);
      case 'object':
        return this.#object(node);
      case 'union':
        return { anyOf: node.members.map((member) => this.schemaOf(member)) };
      case 'polymorphic':
        return this.#polymorphic(node);
      case 'reference':
        return this.schemaOf(node.key);
      default:
        return {};
    }
  }

  #indirect(node: Node, target: Definition): JsonSchema {
    if (target.serialName !== undefined && target.conversion === undefined) return this.schemaOf(target);
    if (this.#open.has(node) && !this.#recursive.has(node)) this.#recursive.set(node, this.#reserve('Recursive'));
    if (!this.#recursive.has(node)) {
      this.#open.add(node);
      const schema = this.schemaOf(target);
      this.#open.delete(node);
      const name = this.#recursive.get(node);
      if (name === undefined) return schema;
      this.defs[name] = schema;
    }
    return { $ref: referenceTo(this.#recursive.get(node) as string) };
  }

  /** A list has no way to leave a place empty, so an absent item is written as null. */
  #item(item: Definition): JsonSchema {
    return this.schemaOf(item.optional && this.#io === 'output' ? { ...item, nullable: true } : item);
  }

  #tuple(items: readonly Definition[]): JsonSchema {
    const prefix = items.length === 0 ? {} : { prefixItems: items.map((item) => this.#item(item)) };
    return { type: 'array', ...prefix, minItems: items.length, maxItems: items.length };
  }

  #object(node: ObjectNode, tag?: string): JsonSchema {
    const { options } = node;
    const isInput = this.#io === 'input';
    const keys = wireKeys(node, this.#environment.naming);
    const properties: Record<string, JsonSchema> =
      tag === undefined ? {} : { [TYPE_KEY]: { type: 'string', const: tag } };
    const required = Object.keys(properties);
    for (const [name, field] of Object.entries(node.fields)) {
      if (field.excluded || (isInput ? field.outputOnly : field.hidden)) continue;
      const mayBeAbsent = isInput
        ? field.nullable || field.default !== undefined
        : field.default?.keep === false || (field.nullable && (field.excludeNull || options.excludeNull));
      setOwn(properties, keys[name] as string, this.schemaOf(field));
      if (!field.optional && !mayBeAbsent) required.push(keys[name] as string);
    }
    if (options.revisions !== undefined) {
      properties[REVISION_KEY] = { type: 'integer', minimum: 0, maximum: options.revisions.length };
      if (!isInput) required.push(REVISION_KEY);
    }
    const hooks = isInput ? decodingSteps(node, this.#environment) : encodingSteps(node, this.#environment, () => true);
    return {
      type: 'object',
      properties,
      ...(required.length > 0 && { required }),
      ...(options.strict && hooks.length === 0 && { additionalProperties: false }),
    };
  }

  #polymorphic(node: TaggedNode): JsonSchema {
    const { registry } = this.#environment;
    const variants = [...taggedMembers(node, registry)].map(([name, declared]): JsonSchema => {
      const member = registry.withConverter(declared);
      const tag = { type: 'object', properties: { [TYPE_KEY]: { type: 'string', const: name } }, required: [TYPE_KEY] };
      const wire = member.conversion === undefined ? member : member.conversion.wire;
      const shape = wire && registry.settle(wire).node;
      if (shape?.kind === 'object' && !shape.options.strict) return { allOf: [tag, this.schemaOf(member)] };
      if (shape?.kind === 'object') return this.#strictVariant(shape, name);
      // Whether these are wrapped depends on the value.
      if (shape === undefined || ['json', 'record', 'map', 'union', 'runtime', 'polymorphic'].includes(shape.kind))
        return tag;
      const properties = { ...tag.properties, [VALUE_KEY]: this.schemaOf(member) };
      return { type: 'object', properties, required: [TYPE_KEY, VALUE_KEY] };
    });
    return variants.length === 0 ? { not: {} } : { oneOf: variants };
  }

  /** A strict object's own schema would refuse `_type`, so it gets a second one that lists it. */
  #strictVariant(node: ObjectNode, tag: string): JsonSchema {
    let name = this.#recursive.get(node);
    if (name === undefined) {
      name = this.#reserve(`Tagged${tag}`);
      this.#recursive.set(node, name);
      this.defs[name] = this.#object(node, tag);
    }
    return { $ref: referenceTo(name) };
  }
}

function orNull(schema: JsonSchema): JsonSchema {
  const types = [schema.type ?? []].flat();
  if (Object.keys(schema).length === 0 || types.includes('null')) return schema;
  const isSimple = types.length > 0 && !('const' in schema || 'enum' in schema || 'allOf' in schema);
  return isSimple ? { ...schema, type: [...types, 'null'] } : { anyOf: [schema, { type: 'null' }] };
}
