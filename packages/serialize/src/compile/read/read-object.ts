import { type Definition, invalidType, type ObjectNode } from '../../types/definition.js';
import { REVISION_KEY, wireKeys } from '../../types/wire-keys.js';
import { constructionOf } from '../../values/construction.js';
import { equalValues } from '../../values/equal-values.js';
import { holdsFields } from '../../values/plain-object.js';
import { suppliedField } from '../../values/supply-field.js';
import { literal, property, Source } from '../source.js';
import { type Failure, type Read, raise } from './failure.js';
import { withMigrations } from './read-migrated.js';
import { absentValue, emitRead } from './read-value.js';
import type { Reader } from './reader.js';

interface Slot {
  readonly name: string;
  readonly key: string;
  readonly field: Definition;
  readonly variable: string;
  readonly isRead: boolean;
}

export function objectReader(reader: Reader, node: ObjectNode): Read {
  const source = new Source();
  const keys = wireKeys(node, reader.environment.naming);
  const slots = Object.entries(node.fields).map(([name, field]): Slot => {
    const isRead = !field.excluded && !(reader.decodes && field.outputOnly && reader.audience === 'client');
    return { name, key: reader.decodes ? (keys[name] as string) : name, field, variable: source.name('x'), isRead };
  });
  const isStrict = reader.decodes && reader.checksRules && (node.options.strict ?? reader.strict);
  const read = source.build<Read>(`(v, d) => {
    ${guard(reader, source, node)}
    let e;
    ${slots.map((slot) => readField(reader, source, slot)).join('\n')}
    ${reader.checksRules ? slots.map((slot) => matchSibling(reader, source, slot, slots)).join('') : ''}
    ${isStrict ? `e = ${source.call(unknownKeyFinder(reader, node, slots), 'e', 'v')};` : ''}
    if (e !== undefined) return ${source.call(raise, 'e', 'v')};
    ${reader.decodes ? build(source, node, slots) : 'return v;'}
  }`);
  return reader.decodes ? withMigrations(reader, node, read) : read;
}

function guard(reader: Reader, source: Source, { instances }: ObjectNode): string {
  if (reader.decodes || instances === undefined) {
    const isMap = `v.constructor === Object || ${source.call(holdsFields, 'v')}`;
    return reader.guard(source, `typeof v === 'object' && v !== null && (${isMap})`, 'an object');
  }
  const { Class } = instances;
  const { serialName } = (Class as unknown as { '~def': Definition })['~def'];
  return reader.guard(source, `v instanceof ${source.constant(Class)}`, `an instance of ${serialName}`);
}

function readField(reader: Reader, source: Source, { name, key, field, variable: x, isRead }: Slot): string {
  if (!isRead) return reader.decodes ? `const ${x} = ${absentValue(source, field) ?? 'undefined'};` : '';
  const site = { variable: x, step: literal(key), depth: 'd + 1' };
  // A value that came from a client has no output-only fields yet.
  const definition = !reader.decodes && field.outputOnly ? { ...field, optional: true } : field;
  const supply = reader.mode === 'shape' ? emitSupply(source, x, name) : '';
  return `let ${x} = ${property('v', key)}; ${supply}\n${emitRead(reader, source, definition, site)}`;
}

/** Lets the record `v` supply a field that is not one of its properties. */
export function emitSupply(source: Source, x: string, name: string): string {
  return `if (${x} === undefined || typeof ${x} === 'function') ${x} = ${source.call(suppliedField, 'v', literal(name), x)};`;
}

function matchSibling(reader: Reader, source: Source, slot: Slot, slots: readonly Slot[]): string {
  const { sameAs } = slot.field;
  if (sameAs === undefined || !slot.isRead) return '';
  const sibling = slots.find(({ name }) => name === sameAs.sibling);
  if (sibling === undefined || sibling.field.excluded) {
    throw invalidType(`The field "${slot.name}" must match "${sameAs.sibling}", which is not a field beside it.`);
  }
  const complaint = reader.complaint('sameAs', { name: sibling.key }, sameAs.message);
  const match = (failure: Failure | undefined, own: unknown, other: unknown): Failure | undefined => {
    const isMoot = failure?.issues.some(({ path }) => path[0] === slot.key || path[0] === sibling.key);
    return isMoot || equalValues(own, other) ? failure : reader.add(failure, slot.key, complaint);
  };
  // Two inputs that were left alone match, although one type may keep the empty text and the other drop it.
  const areBlank = [slot, sibling].map(({ key }) => `${property('v', key)} === ''`).join(' && ');
  const unlessBlank = reader.mode === 'form' ? `if (!(${areBlank})) ` : '';
  return `${unlessBlank}e = ${source.call(match, 'e', slot.variable, sibling.variable)};`;
}

function unknownKeyFinder(
  reader: Reader,
  { options }: ObjectNode,
  slots: readonly Slot[],
): (failure: Failure | undefined, input: object) => Failure | undefined {
  const known = new Set(slots.filter(({ field }) => !field.excluded).map(({ key }) => key));
  if (options.revisions !== undefined) known.add(REVISION_KEY);
  const complaint = reader.complaint('unknownKey');
  return (earlier, input) => {
    let failure = earlier;
    for (const key of Object.keys(input)) if (!known.has(key)) failure = reader.add(failure, key, complaint);
    return failure;
  };
}

function build(source: Source, node: ObjectNode, slots: readonly Slot[]): string {
  const { instances } = node;
  const mayBeAbsent = ({ field, isRead }: Slot): boolean =>
    field.optional === true || (!isRead && field.default === undefined && !field.nullable);
  // Fields go into the literal up to the first that may be absent, so that they keep their declared order.
  const split = slots.some(mayBeAbsent) ? slots.findIndex(mayBeAbsent) : slots.length;
  const fixed = slots.slice(0, split).map(({ name, variable }) => `${literal(name)}: ${variable}`);
  const rest = slots.slice(split).map((slot) => {
    const assign = `o[${literal(slot.name)}] = ${slot.variable};`;
    return mayBeAbsent(slot) ? `if (${slot.variable} !== undefined) ${assign}` : assign;
  });
  let result = 'o';
  if (instances?.create !== undefined) result = source.call(instances.create, 'o');
  else if (instances !== undefined) {
    const construction = source.constant(constructionOf(node));
    result = `${construction}.isProven ? new ${source.constant(instances.Class)}(o) : ${construction}.build(o)`;
  }
  return `const o = { ${fixed.join(', ')} };\n${rest.join('\n')}\nreturn ${result};`;
}
