import type { JsonSchema } from '@keelson/contracts';
import { SerializeEngine } from '../engine/serialize-engine.js';
import { definitionOf, invalidType } from '../types/definition.js';
import type { Type } from '../types/inference.js';
import { referenceTo, SchemaBuilder } from './json-schema.js';
import { type DescribeOptions, directionOf } from './to-json-schema.js';

// As literals, these would load their Unicode classes whenever the package is imported.
const IDENTIFIER = '^[\\p{ID_Start}_$][\\p{ID_Continue}$]*$';
const BETWEEN_WORDS = '[^\\p{ID_Continue}]+';

/** The text of a `.d.ts` file with the wire shapes. Takes types that have serial names, or any types by name. */
export function toTypeScript(
  types: readonly Type[] | Readonly<Record<string, Type>>,
  { io, engine = SerializeEngine.default }: DescribeOptions = {},
): string {
  const builder = new SchemaBuilder(engine['~compilers'].environment, directionOf(io));
  const aliases: [string, JsonSchema][] = [];
  for (const [name, type] of Object.entries(types) as [string, Type][]) {
    const schema = builder.schemaOf(definitionOf(type));
    if (!Array.isArray(types)) {
      if (schema.$ref !== referenceTo(name)) aliases.push([name, schema]);
    } else if (schema.$ref === undefined) {
      throw invalidType(`Entry ${name} of toTypeScript() has no name.`, "call .named('Name'), or pass { Name: type }.");
    }
  }

  const taken = new Set<string>();
  const declared = [...Object.entries(builder.defs), ...aliases].map(([name, schema]) => ({
    reference: builder.defs[name] === schema ? referenceTo(name) : undefined,
    name: freeName(name, taken),
    schema,
  }));
  const printer = new Printer(new Map(declared.map(({ reference, name }) => [reference, name])));
  const declarations = declared.map(({ name, schema }) => {
    const text = printer.type(schema, '');
    const isInterface = schema.type === 'object' && schema.properties !== undefined;
    return `${comment(schema, '')}export ${isInterface ? `interface ${name} ${text}` : `type ${name} = ${text};`}\n`;
  });
  return declarations.join('\n') || 'export {};\n';
}

class Printer {
  readonly #names: ReadonlyMap<unknown, string>;

  constructor(names: ReadonlyMap<unknown, string>) {
    this.#names = names;
  }

  type(schema: JsonSchema, indent: string): string {
    const each = (schemas: unknown): string[] => (schemas as JsonSchema[]).map((part) => this.type(part, indent));
    if (schema.$ref !== undefined) return this.#names.get(schema.$ref) as string;
    if ('const' in schema) return JSON.stringify(schema.const);
    if (schema.enum) return (schema.enum as unknown[]).map((member) => JSON.stringify(member)).join(' | ');
    if (schema.anyOf ?? schema.oneOf) return [...new Set(each(schema.anyOf ?? schema.oneOf))].join(' | ');
    if (schema.type !== undefined) {
      return [...new Set([schema.type].flat().map((kind) => this.#ofKind(kind as string, schema, indent)))].join(' | ');
    }
    if (schema.allOf) return each(schema.allOf).map(grouped).join(' & ');
    return schema.not ? 'never' : 'unknown';
  }

  #ofKind(kind: string, schema: JsonSchema, indent: string): string {
    if (kind === 'object') return this.#object(schema, indent);
    if (kind !== 'array') return kind === 'integer' ? 'number' : kind;
    if (schema.items) return `${grouped(this.type(schema.items as JsonSchema, indent))}[]`;
    return `[${((schema.prefixItems ?? []) as JsonSchema[]).map((item) => this.type(item, indent)).join(', ')}]`;
  }

  #object({ properties, required = [], additionalProperties = {} }: JsonSchema, indent: string): string {
    if (properties === undefined) return `{ [key: string]: ${this.type(additionalProperties as JsonSchema, indent)} }`;
    const inner = `${indent}  `;
    const lines = Object.entries(properties as Record<string, JsonSchema>).map(([key, field]) => {
      const name = `${isIdentifier(key) ? key : JSON.stringify(key)}${(required as string[]).includes(key) ? '' : '?'}`;
      return `${comment(field, inner)}${inner}${name}: ${this.type(field, inner)};\n`;
    });
    return lines.length === 0 ? '{}' : `{\n${lines.join('')}${indent}}`;
  }
}

function grouped(type: string): string {
  return / [|&] /.test(type) ? `(${type})` : type;
}

function comment({ description, deprecated }: JsonSchema, indent: string): string {
  const note = String(description ?? '');
  const text = deprecated ? `${note.replace(/(^|\n\n)Deprecated: .*$/s, '')} @deprecated ${reasonIn(note)}` : note;
  if (text === '') return '';
  return `${indent}/** ${text.trim().replaceAll('*/', '*\\/').replaceAll('\n', `\n${indent} * `)} */\n`;
}

function reasonIn(description: string): string {
  return /(?:^|\n\n)Deprecated: (.*)$/s.exec(description)?.[1] ?? '';
}

/** In PascalCase, which no keyword is. */
function freeName(serialName: string, taken: Set<string>): string {
  const words = serialName
    .split(new RegExp(BETWEEN_WORDS, 'u'))
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const wanted = isIdentifier(words.join('')) ? words.join('') : `Type${words.join('')}`;
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}

function isIdentifier(text: string): boolean {
  return new RegExp(IDENTIFIER, 'u').test(text);
}
