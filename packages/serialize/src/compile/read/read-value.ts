import { controlReader } from '../../scalars/form-controls.js';
import { integerReaderFor } from '../../scalars/large-integer.js';
import { booleanFromText, numberFromText, type Scalar, type ScalarKind } from '../../scalars/scalars.js';
import type { Definition, EnumNode, Node, NodeOf } from '../../types/definition.js';
import type { Check } from '../../types/rules.js';
import { judgesNull } from '../environment.js';
import { literal, type Source } from '../source.js';
import { type Complaint, FAILED, type Read, raise } from './failure.js';
import { convertedReader } from './read-converted.js';
import { blankReader } from './read-form.js';
import { multipart, partReader } from './read-part.js';
import type { Reader } from './reader.js';
import { noteRespelled } from './respelling.js';

/** Where in a generated function a value is read. All three are source text. */
export interface Site {
  /** Holds the input, and afterwards the result. */
  readonly variable: string;
  /** The step from the container to the value. */
  readonly step: string;
  readonly depth: string;
}

/** The statements that read one value in place. They add to the failure `e`, within a function that reads `v`. */
export function emitRead(reader: Reader, source: Source, definition: Definition, site: Site): string {
  return new ValueEmitter(reader, source, site).emit(definition);
}

/** The source of what a field holds when its key is absent, or undefined if it is required. */
export function absentValue(source: Source, definition: Definition): string | undefined {
  if (definition.optional) return 'undefined';
  if (definition.default !== undefined) return source.call(definition.default.create);
  return definition.nullable ? 'null' : undefined;
}

class ValueEmitter {
  readonly #reader: Reader;
  readonly #source: Source;
  readonly #site: Site;
  readonly #label: string;

  constructor(reader: Reader, source: Source, site: Site) {
    this.#reader = reader;
    this.#source = source;
    this.#site = site;
    this.#label = source.name('read');
  }

  emit(declared: Definition): string {
    const reader = this.#reader;
    const x = this.#site.variable;
    const definition = reader.environment.registry.withConverter(declared);
    const { node, conversion, requiredMessage } = definition;
    const converts = reader.decodes && conversion !== undefined;
    const required = this.#refuse(reader.complaint('required', {}, requiredMessage));
    const absent = absentValue(this.#source, definition);
    const fill = reader.decodes ? `${x} = ${absent};` : '';
    const isBlank = reader.readsText && !converts && !readsEmptyText(node) ? ` || ${x} === ''` : '';
    const lines = [
      ...this.#part(declared),
      `if (${x} === undefined${isBlank}) ${absent === undefined ? required : `{ ${fill} break ${this.#label}; }`}`,
    ];
    if (reader.mode === 'form' && isBlank === '' && absent !== undefined) {
      const blank = this.#source.call(blankReader(reader, declared), this.#site.depth);
      const failed = this.#source.constant(FAILED);
      const clear = definition.nullable && definition.optional ? `${x} = null;` : fill;
      lines.push(`if (${x} === '') { if ((${x} = ${blank}) === ${failed}) ${clear} break ${this.#label}; }`);
    }
    const passesNull = definition.passesNull && (reader.decodes ? reader.audience === 'storage' : !reader.checksRules);
    if (definition.nullable || passesNull) lines.push(`if (${x} === null) break ${this.#label};`);
    if (converts) lines.push(this.#delegate(convertedReader(reader, definition, conversion)));
    else {
      if (requiredMessage !== undefined && !judgesNull(node)) lines.push(`if (${x} === null) ${required}`);
      lines.push(this.#fromInteger(node) + this.#node(node));
      if (reader.checksRules) lines.push(this.#rules(definition));
    }
    return `${this.#label}: {\n${lines.join('\n')}\n}`;
  }

  /** The members of a multipart form's outermost container are its parts. */
  #part(definition: Definition): string[] {
    const { step } = this.#site;
    if (this.#reader.mode !== 'form' || step === 'undefined') return [];
    const read = this.#delegate(partReader(this.#reader, definition), step);
    return [
      `if (d === 0 && ${this.#source.constant(multipart)}.parts !== undefined) { ${read} break ${this.#label}; }`,
    ];
  }

  #node(node: Node): string {
    if ('scalar' in node) return this.#fromControl(node.kind, node.scalar) + this.#scalar(node.scalar);
    if (node.kind === 'literal') return this.#literal(node);
    return node.kind === 'enum' ? this.#enum(node) : this.#delegate(this.#reader.forNode(node));
  }

  #scalar({ expected, is, isWritable = is, parse, fromText, limit }: Scalar): string {
    // Whatever could be written to storage must be read from there.
    const fits = this.#reader.decodes && this.#reader.audience === 'storage' ? isWritable : is;
    const x = this.#site.variable;
    const refuse = this.#refuse(this.#reader.complaint('type', { expected }));
    const check =
      this.#reader.decodes && parse !== undefined
        ? `if ((${x} = ${this.#source.call(parse, x)}) === undefined) ${refuse}`
        : `if (!${this.#source.call(fits, x)}) ${refuse}`;
    if (!this.#reader.decodes || limit === undefined) return this.#fromText(fromText) + check;
    const tooLarge = this.#refuse(this.#reader.complaint('type', { expected: limit.expected }));
    return `if (typeof ${x} === 'string' && ${this.#source.call(limit.isExceeded, x)}) ${tooLarge}\n${check}`;
  }

  #literal({ value }: NodeOf<'literal'>): string {
    const fromText =
      typeof value === 'number' ? numberFromText : typeof value === 'boolean' ? booleanFromText : undefined;
    const refuse = this.#refuse(this.#reader.complaint('literal', { expected: literal(value) }));
    const control = typeof value === 'boolean' ? this.#fromControl('boolean') : '';
    return `${control}${this.#fromText(fromText)}if (${this.#site.variable} !== ${literal(value)}) ${refuse}`;
  }

  #enum({ members, fallback }: EnumNode): string {
    const x = this.#site.variable;
    const { decodes } = this.#reader;
    const inputs = members.map(({ value, wire }) => (decodes ? wire : value));
    const refuse = this.#refuse(this.#reader.complaint('enum', { expected: inputs.join(', ') }));
    const cases = members.map(
      ({ value }, i) => `case ${literal(inputs[i] as string)}: ${x} = ${literal(value)}; break;`,
    );
    const otherwise =
      decodes && fallback !== undefined
        ? `if (typeof ${x} !== 'string') ${refuse} ${x} = ${literal(fallback)};`
        : refuse;
    return `switch (${x}) { ${cases.join('\n')} default: ${otherwise} }`;
  }

  #fromInteger({ kind }: Node): string {
    const x = this.#site.variable;
    const convert = this.#reader.decodes && this.#reader.environment.hasIntegers ? integerReaderFor(kind) : undefined;
    return convert === undefined ? '' : `${x} = ${this.#source.call(convert, x)};\n`;
  }

  #fromControl(kind: ScalarKind, scalar?: Scalar): string {
    const x = this.#site.variable;
    const respell = this.#reader.mode === 'form' ? controlReader(kind, scalar, noteRespelled) : undefined;
    return respell === undefined ? '' : `${x} = ${this.#source.call(respell, x)};\n`;
  }

  #fromText(convert: Scalar['fromText']): string {
    const x = this.#site.variable;
    if (!this.#reader.readsText || convert === undefined) return '';
    return `if (typeof ${x} === 'string') ${x} = ${this.#source.call(convert, x)};\n`;
  }

  #delegate(read: Read, argument: string = this.#site.depth): string {
    const source = this.#source;
    const { variable: x, step } = this.#site;
    return `if ((${x} = ${source.call(read, x, argument)}) === ${source.constant(FAILED)}) {
      if ((e = ${source.call(this.#reader.nest, 'e', step)}).isFinal) return ${source.call(raise, 'e', 'v')};
      break ${this.#label};
    }`;
  }

  #rules({ rules, checks, node }: Definition): string {
    const source = this.#source;
    const x = this.#site.variable;
    const passed = source.name('passed');
    const lines = checks.length > 0 ? [`let ${passed} = true;`] : [];
    if (checks.length > 0 && judgesNull(node)) lines.push(`if (${x} === null) break ${this.#label};`);
    for (const rule of rules.toSorted((a, b) => Number(b.code === 'notBlank') - Number(a.code === 'notBlank'))) {
      const complaint = this.#reader.complaint(rule.code, rule.params, rule.message);
      const note = `{ ${this.#add(complaint)} ${checks.length > 0 ? `${passed} = false;` : ''} }`;
      lines.push(`if (!${source.call(rule.passes, x)}) ${rule.code === 'notBlank' ? this.#refuse(complaint) : note}`);
    }
    if (checks.length > 0) lines.push(`if (${passed}) ${this.#delegate(checksReader(this.#reader, checks))}`);
    return lines.join('\n');
  }

  #add(complaint: Complaint): string {
    return `e = ${this.#source.call(this.#reader.add, 'e', this.#site.step, this.#source.constant(complaint))};`;
  }

  #refuse(complaint: Complaint): string {
    return `{ ${this.#add(complaint)} break ${this.#label}; }`;
  }
}

/** Runs the user's checks in order, so that each can rely on those before it. */
function checksReader(reader: Reader, checks: readonly Check[]): Read {
  return (value) => {
    for (const { code, run, path } of checks) {
      const message = run(value as never);
      if (message !== undefined) return raise(reader.failure().add([...path], { code, message }));
    }
    return value;
  };
}

/** A form sends an empty string for a field that was left alone. Only a type that can hold one takes it as a value. */
function readsEmptyText(node: Node): boolean {
  if (node.kind === 'enum') return node.members.some(({ wire }) => wire === '');
  if (node.kind === 'literal') return node.value === '';
  return node.kind === 'string' || judgesNull(node);
}
