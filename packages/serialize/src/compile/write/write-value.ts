import type { Scalar } from '../../scalars/scalars.js';
import { type Conversion, type Definition, define, type EnumNode, type Node } from '../../types/definition.js';
import { within } from '../environment.js';
import { literal, type Source } from '../source.js';
import { mismatch, tooDeep, Unencodable } from './unencodable.js';
import type { Write, Writer } from './writer.js';

const ANY_JSON = define({ kind: 'json' });
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const NEEDS_ESCAPE = /["\\\u0000-\u001f\ud800-\udfff]/;
/** Up to this length a loop beats the fixed cost of a regular expression. */
const SHORT_TEXT = 16;

/** The expression that writes the variable `x`. An absent value is written as its default, or as null. */
export function emitWrite(writer: Writer, source: Source, declared: Definition, x: string, depth: string): string {
  const definition = writer.environment.registry.withConverter(declared);
  const { node, conversion, nullable, passesNull, optional } = definition;
  let code =
    conversion !== undefined && (conversion.serialize !== undefined || conversion.wire !== undefined)
      ? source.call(convertedWriter(writer, node, conversion), x, depth)
      : emitNode(writer, source, node, x, depth);
  const nothing = writer.isText ? "'null'" : 'null';
  if (passesNull) code = `(${x} === null ? ${nothing} : ${code})`;
  if (nullable) code = `(${x} === null || ${x} === undefined ? ${nothing} : ${code})`;
  else if (optional) code = `(${x} === undefined ? ${nothing} : ${code})`;
  if (definition.default === undefined) return code;
  return `(${x} === undefined && (${x} = ${source.call(definition.default.create)}), ${code})`;
}

/**
 * For a value that is always a string in JSON, the expression for what goes between its quotes.
 * The caller joins the quotes to the text around them, which halves the number of concatenations.
 */
export function emitUnquoted(writer: Writer, source: Source, declared: Definition, x: string): string | undefined {
  const { node, conversion, nullable, optional, default: filler } = writer.environment.registry.withConverter(declared);
  if (conversion || nullable || declared.passesNull || optional || filler || !('scalar' in node)) return undefined;
  const { json } = node.scalar;
  return json === 'string' || json === 'token'
    ? checked(source, node.scalar, x, unquoted(source, node.scalar, x))
    : undefined;
}

function emitNode(writer: Writer, source: Source, node: Node, x: string, depth: string): string {
  if ('scalar' in node) return emitScalar(writer, source, node.scalar, x);
  if (node.kind === 'enum') return emitEnum(writer, source, node, x);
  if (node.kind !== 'literal') return source.call(writer.forNode(node), x, depth);
  const value = literal(node.value);
  return `(${x} === ${value} ? ${writer.isText ? literal(value) : value} : ${source.call(mismatch, x, literal(value))})`;
}

function emitScalar(writer: Writer, source: Source, scalar: Scalar, x: string): string {
  if (scalar.json === 'none') return source.call(refuseFile);
  if (writer.isText) {
    return checked(
      source,
      scalar,
      x,
      scalar.json === 'bare' ? `'' + ${x}` : `'"' + ${unquoted(source, scalar, x)} + '"'`,
    );
  }
  if (scalar.format === undefined) return checked(source, scalar, x, x);
  const { codec } = writer.environment;
  const formatted = source.call(scalar.format, x);
  return checked(
    source,
    scalar,
    x,
    codec ? `(${source.constant(codec)}.isNative(${x}) ? ${x} : ${formatted})` : formatted,
  );
}

function checked(source: Source, { is, isWritable = is, expected }: Scalar, x: string, code: string): string {
  return `(${source.call(isWritable, x)} ? ${code} : ${source.call(mismatch, x, literal(expected))})`;
}

function unquoted(source: Source, { format, json }: Scalar, x: string): string {
  const text = format === undefined ? x : source.call(format, x);
  return json === 'token' ? text : source.call(escapeText, text);
}

function emitEnum(writer: Writer, source: Source, { members }: EnumNode, x: string): string {
  const written = new Map(members.toReversed().map(({ value, wire }) => [value, writer.isText ? literal(wire) : wire]));
  const expected = literal(`one of: ${members.map(({ value }) => value).join(', ')}`);
  return `(${source.constant(written)}.get(${x}) ?? ${source.call(mismatch, x, expected)})`;
}

function convertedWriter(writer: Writer, node: Node, { serialize, wire = ANY_JSON }: Conversion): Write {
  const { engine, maxDepth } = writer.environment;
  const writeWire = writer.for(wire);
  const Class = node.kind === 'opaque' ? node.Class : undefined;
  return (value, depth) => {
    if (Class !== undefined && !(value instanceof Class)) mismatch(value, `an instance of ${Class.name}`);
    if (value === undefined) mismatch(value, 'present');
    if (depth > maxDepth) tooDeep(value, maxDepth);
    if (serialize === undefined) return writeWire(value, depth);
    return writeWire(
      within(depth + 1, writer.audience, () => serialize(value, engine)),
      depth,
    );
  };
}

function refuseFile(): never {
  throw new Unencodable('is a file, which can be read but not written');
}

/** What `JSON.stringify` puts between the quotes. */
export function escapeText(text: string): string {
  if (text.length > SHORT_TEXT) return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code === 34 || code === 92 || code >= 0xd800) return JSON.stringify(text).slice(1, -1);
  }
  return text;
}
