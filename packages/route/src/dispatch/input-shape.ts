import { isTypeContract, type JsonSchema, type StandardSchemaV1 } from '@keelson/contracts';
import { jsonSchemaOf } from '../openapi/json-schema.js';

/** A JSON type, an upload, or `any` where the schema does not say: a transform, or a check that is made by hand. */
export type Kind = 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'file' | 'any';

interface ZodPart {
  readonly zodSchema: ZodNode;
  readonly jsonSchema: JsonSchema;
}

interface ZodNode {
  readonly _zod: { readonly def: { readonly type: string; readonly in?: ZodNode } };
}

/** zod describes a `preprocess` by what comes after it, though it is the function that gets the input. */
const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: ZodPart): void {
    if (zodSchema._zod.def.in?._zod.def.type !== 'transform') return;
    for (const keyword of Object.keys(jsonSchema)) delete jsonSchema[keyword];
  },
};

/** What a schema says, in JSON Schema, about the top-level fields that it takes. It is asked when that first matters. */
export class InputShape {
  readonly #schema: StandardSchemaV1;
  #root: JsonSchema | undefined;

  constructor(schema: StandardSchemaV1) {
    this.#schema = schema;
  }

  /** Whether every member of a union, only some, or none has a field of this name. */
  declares(name: string): 'all' | 'some' | 'none' {
    const found = this.#members().map(({ properties }) => Object.hasOwn(Object(properties), name));
    return !found.includes(true) ? 'none' : found.includes(false) ? 'some' : 'all';
  }

  /** False where the library publishes no JSON Schema, or the whole input goes through a function first. */
  get isDescribed(): boolean {
    return this.#members().every(({ type }) => type !== undefined);
  }

  /** Whether it collects fields of any name, as a record does. */
  get isOpen(): boolean {
    return this.#members().some(({ additionalProperties }) => typeof additionalProperties === 'object');
  }

  /** What a field has a place for, and what the items of its lists have. */
  kindsOf(name: string): { readonly own: readonly Kind[]; readonly items: readonly Kind[] } {
    const { own, items } = this.#placesOf(name);
    return { own: own.flatMap(kindsIn), items: items.flatMap(kindsIn) };
  }

  /** Whether a field, or a row of it, declares this key. */
  declaresUnder(name: string, key: string): boolean {
    const { own, items } = this.#placesOf(name);
    return [...own, ...items].some(({ properties }) => Object.hasOwn(Object(properties), key));
  }

  #placesOf(name: string): { readonly own: JsonSchema[]; readonly items: JsonSchema[] } {
    const own = this.#members().flatMap((member): JsonSchema[] => {
      if (member.type === undefined) return [{}];
      const properties = Object(member.properties) as Record<string, unknown>;
      return this.#choices(Object.hasOwn(properties, name) ? properties[name] : member.additionalProperties);
    });
    const items = own.flatMap(({ items, prefixItems }) => [items, prefixItems].flat().flatMap((i) => this.#choices(i)));
    return { own, items };
  }

  #members(): JsonSchema[] {
    this.#root ??= describe(this.#schema);
    return this.#choices(this.#root).filter(({ type }) => type !== 'null');
  }

  /** Looks through unions, intersections and references. */
  #choices(schema: unknown): JsonSchema[] {
    const pending = new Set([schema]);
    const choices: JsonSchema[] = [];
    for (const each of pending) {
      if (typeof each !== 'object' || each === null) continue;
      const { anyOf, oneOf, allOf, $ref, type } = each as JsonSchema;
      const inner = [anyOf, oneOf, allOf, typeof $ref === 'string' ? this.#target($ref) : undefined]
        .flat()
        .filter(Boolean);
      if (type !== undefined || inner.length === 0) choices.push(each as JsonSchema);
      else for (const member of inner) pending.add(member);
    }
    return choices;
  }

  #target(reference: string): unknown {
    if (reference === '#') return this.#root;
    const name = reference.slice('#/$defs/'.length).replaceAll('~1', '/').replaceAll('~0', '~');
    const found = Object.entries(Object(this.#root?.$defs)).find(
      ([key]) => key === name || encodeURIComponent(key) === name,
    );
    return found?.[1] ?? {};
  }
}

function describe(schema: StandardSchemaV1): JsonSchema {
  if (!isTypeContract(schema)) return jsonSchemaOf(schema, 'input', ZOD_OPTIONS);
  try {
    return jsonSchemaOf(schema, 'input');
  } catch {
    // A default that cannot be written keeps a type out of OpenAPI, but not from reading a request.
    return {};
  }
}

function kindsIn({ type, format }: JsonSchema): Kind[] {
  return format === 'binary' ? ['file'] : ([type ?? 'any'].flat() as Kind[]);
}
