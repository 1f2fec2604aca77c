import type { JsonSchema } from '@keelson/contracts';
import { SerializeEngine } from '../engine/serialize-engine.js';
import { definitionOf, invalidType } from '../types/definition.js';
import type { Type } from '../types/inference.js';
import { type Direction, jsonSchemaOf } from './json-schema.js';

/** Options of `toJsonSchema` and `toTypeScript`. */
export interface DescribeOptions {
  /** What a client may send, or what it gets. Defaults to `output`. */
  readonly io?: Direction | undefined;
  readonly engine?: SerializeEngine | undefined;
}

/** A JSON Schema (2020-12) of the wire shape. Named and recursive types are under `$defs`. */
export function toJsonSchema(type: Type, { io, engine = SerializeEngine.default }: DescribeOptions = {}): JsonSchema {
  const schema = jsonSchemaOf(definitionOf(type), engine['~compilers'].environment, directionOf(io));
  return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema };
}

export function directionOf(io: Direction = 'output'): Direction {
  if (io === 'input' || io === 'output') return io;
  throw invalidType(`There is no io "${io}". The choices are: input, output.`);
}
