import type { Conversion, Definition, NodeOf } from '../../types/definition.js';
import { within } from '../environment.js';
import { FAILED, type Read, raise } from './failure.js';
import { treeCopier } from './read-json.js';
import type { Reader } from './reader.js';

/** Decodes the wire type, converts it, and holds the result to the type's own rules. */
export function convertedReader(reader: Reader, definition: Definition, conversion: Conversion): Read {
  const { wire, serialize, deserialize = (native): unknown => native } = conversion;
  const { engine, maxDepth } = reader.environment;
  const readWire = wire === undefined ? treeCopier(reader, () => true) : reader.for(wire);
  const own = { ...definition, conversion: undefined, annotations: [] };
  // A converter that only deserializes leaves the wire form as it was, so what it gives is still to be decoded.
  const isPreparation = wire === undefined && serialize === undefined;
  const finish = (isPreparation ? reader : reader.inMode(reader.checksRules ? 'value' : 'shape')).for(own);

  return (input, depth) => {
    if (depth > maxDepth) return reader.tooDeep(input);
    const native = readWire(input, depth);
    if (native === FAILED) return FAILED;
    let value: unknown;
    try {
      value = within(depth + 1, reader.audience, () => deserialize(native, engine));
    } catch (error) {
      return reader.refuseThrown(error);
    }
    return value === undefined ? reader.for(own)(value, depth) : finish(value, depth);
  };
}

export function opaqueReader(reader: Reader, { Class, inspect }: NodeOf<'opaque'>): Read {
  const { engine, maxDepth } = reader.environment;
  const wrongClass = reader.complaint('type', { expected: `an instance of ${Class?.name}` });
  return (value, depth) => {
    if (Class !== undefined && !(value instanceof Class)) return reader.refuse(wrongClass);
    if (inspect === undefined || reader.mode === 'shape') return value;
    if (depth > maxDepth) return reader.tooDeep(value);
    const issues = within(depth + 1, reader.audience, () => inspect(value, engine));
    if (issues.length === 0) return value;
    return raise(issues.reduce((failure, issue) => failure.add([...issue.path], issue), reader.failure()));
  };
}
