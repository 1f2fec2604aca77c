import type { Audience } from '@keelson/contracts';
import { type Definition, isIndirect, type Node } from '../../types/definition.js';
import { type Environment, forwarder } from '../environment.js';
import type { Reader } from '../read/reader.js';
import { Source } from '../source.js';
import { encodingError, mismatch, passing, tooDeep } from './unencodable.js';
import { listWriter, mapWriter, recordWriter, tupleWriter } from './write-collections.js';
import { jsonWriter, referenceWriter, taggedWriter, unionWriter } from './write-dynamic.js';
import { objectWriter } from './write-object.js';
import { emitWrite } from './write-value.js';

/** Writes a value that is `depth` containers down, or throws. */
export type Write = (value: unknown, depth: number) => unknown;

/** Compiles the encoders of one engine for one audience: to a plain tree, or straight to JSON text. */
export class Writer {
  readonly environment: Environment;
  readonly audience: Audience;
  /** Checks values in memory, to tell which member of a union one is. */
  readonly shapes: Reader;
  readonly isText: boolean;
  /** The writer of plain trees, which is this one unless it writes text. */
  readonly native: Writer;
  readonly #compiled = new WeakMap<Definition | Node, Write>();

  constructor(shapes: Reader, native?: Writer) {
    this.environment = shapes.environment;
    this.audience = shapes.audience;
    this.shapes = shapes;
    this.isText = native !== undefined;
    this.native = native ?? this;
  }

  /** Encodes a whole value, and reports what cannot be as `E_ENCODING`. */
  run(write: Write, definition: Definition, value: unknown, depth: number): unknown {
    try {
      return write(value, depth);
    } catch (error) {
      throw encodingError(error, definition.serialName);
    }
  }

  /** The function for a type with all its modifiers. */
  for(definition: Definition): Write {
    let write = this.#compiled.get(definition);
    if (write === undefined) {
      const source = new Source();
      write = source.build<Write>(`(x, d) => ${emitWrite(this, source, definition, 'x', 'd')}`);
      this.#compiled.set(definition, write);
    }
    return write;
  }

  /** The function for a node that is too large to be written out where it is used. */
  forNode(node: Node): Write {
    const write = this.#compiled.get(node) ?? this.#compile(node);
    this.#compiled.set(node, write);
    return write;
  }

  #compile(node: Node): Write {
    if (isIndirect(node)) return forwarder(this.environment.registry, node, (target) => this.for(target));
    switch (node.kind) {
      case 'object':
        return objectWriter(this, node);
      case 'list':
      case 'set':
        return listWriter(this, node);
      case 'record':
        return recordWriter(this, node);
      case 'tuple':
        return tupleWriter(this, node);
      case 'map':
        return this.isText ? this.throughNative(node) : mapWriter(this, node);
      case 'union':
        return unionWriter(this, node);
      case 'polymorphic':
      case 'runtime':
        return this.isText ? this.throughNative(node) : taggedWriter(this, node);
      case 'reference':
        return referenceWriter(this, node);
      default:
        return this.isText ? this.throughNative(node) : jsonWriter(this);
    }
  }

  /** Writes text by way of the plain tree, for what has to be seen whole before it is written. */
  throughNative(node: Node): Write {
    const write = this.native.forNode(node);
    return (value, depth) => JSON.stringify(write(value, depth));
  }

  /** Builds the function of a container `v`, whose `body` keeps in `k` the step that it is at. */
  container(source: Source, test: string, expected: string, body: string): Write {
    const { maxDepth } = this.environment;
    return source.build(`(v, d) => {
      if (!(${test})) ${source.call(mismatch, 'v', JSON.stringify(expected))};
      if (d >= ${maxDepth}) ${source.call(tooDeep, 'v', `${maxDepth}`)};
      let k, x;
      try {
        ${body}
      } catch (error) {
        throw ${source.call(passing, 'error', 'k', 'v')};
      }
    }`);
  }
}
