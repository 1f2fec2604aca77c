import type { EncoderOptions, StandardSchemaV1, TypeCodec } from '@keelson/contracts';
import { FAILED } from '../compile/read/failure.js';
import { withParts } from '../compile/read/read-part.js';
import { restore } from '../compile/read/read-reference.js';
import { readModeOf } from '../compile/read/reader.js';
import { jsonSchemaOf } from '../describe/json-schema.js';
import type { Definition } from '../types/definition.js';
import type { Compilers } from './compilers.js';
import { SerializeEngine } from './serialize-engine.js';

const codecs = new WeakMap<Definition, TypeCodec<unknown>>();
const standardSchemas = new WeakMap<Definition, StandardSchemaV1.Props>();

function compilers(): Compilers {
  return SerializeEngine.default['~compilers'];
}

/** What other packages can do with a type, on the default engine. */
export function typeCodecOf<T>(definition: Definition): TypeCodec<T> {
  const codec = codecs.get(definition) ?? createCodec(definition);
  codecs.set(definition, codec);
  return codec as TypeCodec<T>;
}

function createCodec(definition: Definition): TypeCodec<unknown> {
  const encoder = (target: 'native' | 'text', options: EncoderOptions | undefined): ((value: unknown) => unknown) => {
    const writer = compilers().writer(target, options?.audience ?? 'client');
    const write = writer.for(definition);
    return (value) => writer.run(write, definition, value, 0);
  };
  return {
    serialName: definition.serialName,
    decoder: (options) => {
      const reader = compilers().reader(readModeOf(options), options?.audience ?? 'client', false);
      const read = reader.for(definition);
      return (input) => reader.unwrap(read(input, 0));
    },
    multipartDecoder: () => (fields, parts) => {
      const reader = compilers().reader('form', 'client', false);
      return reader.unwrap(withParts(parts, () => reader.for(definition)(fields, 0)));
    },
    encoder: (options) => encoder('native', options),
    jsonEncoder: (options) => encoder('text', options) as (value: unknown) => string,
    restore: (stored) => {
      const reader = compilers().reader('json', 'storage', false);
      return restore(reader, reader.for(definition), stored);
    },
    jsonSchema: ({ io }) => jsonSchemaOf(definition, compilers().environment, io),
  };
}

export function standardSchemaOf<T>(definition: Definition): StandardSchemaV1.Props<unknown, T> {
  const schema = standardSchemas.get(definition) ?? {
    version: 1,
    vendor: 'keelson',
    validate: (input: unknown) => {
      const reader = compilers().reader('json', 'client', false);
      const value = reader.for(definition)(input, 0);
      return value === FAILED ? { issues: reader.report(value) } : { value };
    },
  };
  standardSchemas.set(definition, schema);
  return schema as StandardSchemaV1.Props<unknown, T>;
}
