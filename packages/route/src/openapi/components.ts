import type { JsonSchema, StandardSchemaV1 } from '@keelson/contracts';
import { type Direction, jsonSchemaOf } from './json-schema.js';

type Definitions = Readonly<Record<string, JsonSchema>>;

const LOCAL = '#/$defs/';
const SHARED = '#/components/schemas/';
/** Stands for a schema's root, where the schema refers to itself. */
const ROOT = 'Recursive';

/** Gathers the named types of all routes. Types that are alike share a name, and those that differ never do. */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {};
  readonly #names = new Map<string, string>();

  /** The schema of a type, with its named parts moved here. */
  describe(type: StandardSchemaV1, io: Direction): JsonSchema {
    const { $defs, $schema: _, ...root } = jsonSchemaOf(type, io);
    const definitions: Definitions = { [ROOT]: root, ...($defs as Definitions | undefined) };
    const share = (local: string): string => {
      const fingerprint = JSON.stringify([local, ...reachedFrom(local, definitions)]);
      let name = this.#names.get(fingerprint);
      if (name === undefined) {
        name = this.#reserve(local, io);
        this.#names.set(fingerprint, name);
        this.schemas[name] = withReferences(definitions[local], share);
      }
      return SHARED + name;
    };
    return withReferences(root, share);
  }

  /** Adds a schema that is written by hand. */
  add(wanted: string, schema: JsonSchema): JsonSchema {
    const name = this.#names.get(wanted) ?? this.#reserve(wanted, 'output');
    this.#names.set(wanted, name);
    this.schemas[name] = schema;
    return { $ref: SHARED + name };
  }

  /** What a reference stands for, or the schema itself where it is none. */
  resolve(schema: JsonSchema): JsonSchema {
    const target = typeof schema.$ref === 'string' ? this.schemas[schema.$ref.slice(SHARED.length)] : undefined;
    return target === undefined || target === schema ? schema : this.resolve(target);
  }

  /** The objects that a schema can be, through references, unions and intersections. */
  objectsIn(schema: JsonSchema, seen: Set<JsonSchema> = new Set()): JsonSchema[] {
    const resolved = this.resolve(schema);
    if (seen.has(resolved)) return [];
    seen.add(resolved);
    const parts = [resolved.anyOf, resolved.oneOf, resolved.allOf].flatMap((list) => (list ?? []) as JsonSchema[]);
    const inner = parts.flatMap((part) => this.objectsIn(part, seen));
    return [resolved.type].flat().includes('object') ? [resolved, ...inner] : inner;
  }

  /** Whether an upload is anywhere in it. */
  holdsFile(schema: unknown, seen: Set<unknown> = new Set()): boolean {
    if (typeof schema !== 'object' || schema === null || seen.has(schema)) return false;
    seen.add(schema);
    const resolved = this.resolve(schema as JsonSchema);
    return resolved.format === 'binary' || Object.values(resolved).some((part) => this.holdsFile(part, seen));
  }

  #reserve(wanted: string, io: Direction): string {
    const plain = wanted.replace(/[^\w.-]/g, '_').replace(/^__proto__$/, 'proto');
    const base = Object.hasOwn(this.schemas, plain) && io === 'input' ? `${plain}Input` : plain;
    let name = base;
    for (let count = 2; Object.hasOwn(this.schemas, name); count++) name = `${base}${count}`;
    this.schemas[name] = {};
    return name;
  }
}

function withReferences(schema: unknown, rename: (local: string) => string): JsonSchema {
  return JSON.parse(JSON.stringify(schema ?? {}), (key, value) => {
    if (key !== '$ref' || typeof value !== 'string') return value;
    if (value === '#') return rename(ROOT);
    if (!value.startsWith(LOCAL)) return value;
    return rename(decodeURIComponent(value.slice(LOCAL.length)).replaceAll('~1', '/').replaceAll('~0', '~'));
  });
}

function reachedFrom(start: string, definitions: Definitions): unknown[] {
  const names = new Set([start]);
  const visit = (name: string): string => {
    names.add(name);
    return name;
  };
  for (const name of names) withReferences(definitions[name], visit);
  return [...names].map((name) => definitions[name]);
}
