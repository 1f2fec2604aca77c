import type { Definition, ObjectNode } from '../../types/definition.js';
import { REVISION_KEY, wireKeys } from '../../types/wire-keys.js';
import { equalValues } from '../../values/equal-values.js';
import { holdsFields, type PlainObject, setOwn } from '../../values/plain-object.js';
import { encodingSteps } from '../hooks.js';
import { emitSupply } from '../read/read-object.js';
import { literal, property, propertyKey, Source } from '../source.js';
import { emitUnquoted, emitWrite } from './write-value.js';
import type { Write, Writer } from './writer.js';

interface Entry {
  readonly key: string;
  /** The statements that put the field's value in `x`. */
  readonly load: string;
  /** When the entry is written, unless that is always. */
  readonly condition: string | undefined;
  readonly value: string;
  readonly unquoted: string | undefined;
}

export function objectWriter(writer: Writer, node: ObjectNode): Write {
  const isWritten = (name: string): boolean => {
    const { excluded, hidden } = node.fields[name] as Definition;
    return !excluded && !(hidden && writer.audience === 'client');
  };
  const hooks = encodingSteps(node, writer.environment, isWritten);
  if (writer.isText && hooks.length > 0) return writer.throughNative(node);

  const source = new Source();
  const keys = wireKeys(node, writer.environment.naming);
  // Gathered in an object, the entries take the order that they have in the plain tree: integer keys first.
  const byKey: PlainObject = {};
  for (const name of Object.keys(node.fields).filter(isWritten)) {
    setOwn(byKey, keys[name] as string, fieldEntry(writer, source, node, name, keys[name] as string));
  }
  const { revisions } = node.options;
  if (revisions !== undefined) byKey[REVISION_KEY] = { key: REVISION_KEY, load: '', value: `${revisions.length}` };
  const entries = Object.values(byKey) as Entry[];
  const runHooks = hooks.map((hook) => `k = undefined; ${source.call(hook, 'o', 'v')};`).join('\n');
  const body = writer.isText ? textBody(entries) : `${nativeBody(source, entries)}\n${runHooks}\nreturn o;`;
  const usual = source.constant(node.instances?.Class ?? Object);
  const test = `typeof v === 'object' && v !== null && (v.constructor === ${usual} || ${source.call(holdsFields, 'v')})`;
  return writer.container(source, test, 'an object', body);
}

function fieldEntry(writer: Writer, source: Source, node: ObjectNode, name: string, key: string): Entry {
  const field = node.fields[name] as Definition;
  const filler = field.default;
  const conditions: string[] = [];
  let load = `k = ${literal(name)}; x = ${property('v', name)}; ${emitSupply(source, 'x', name)}`;
  if (field.optional) conditions.push('x !== undefined');
  if (filler !== undefined) load += ` if (x === undefined) x = ${source.call(filler.create)};`;
  if (filler?.keep === false) conditions.push(`!${source.call(equalValues, 'x', source.call(filler.create))}`);
  if (omitsNull(writer, node, field)) conditions.push('x !== null && x !== undefined');
  const present = { ...field, optional: false, default: undefined };
  const unquoted = writer.isText ? emitUnquoted(writer, source, present, 'x') : undefined;
  const value = unquoted === undefined ? emitWrite(writer, source, present, 'x', 'd + 1') : '';
  return { key, load, condition: conditions.length === 0 ? undefined : conditions.join(' && '), value, unquoted };
}

/** Storage keeps a null that would not come back by itself, and so does a format that drops nulls of its own accord. */
function omitsNull({ audience, environment }: Writer, { options }: ObjectNode, field: Definition): boolean {
  if (!field.nullable) return false;
  const comesBack = !field.optional && field.default === undefined;
  if (field.excludeNull || options.excludeNull) return audience === 'client' || comesBack;
  return environment.codec?.omitsNull === true && comesBack;
}

function nativeBody(source: Source, entries: readonly Entry[]): string {
  const firstOptional = entries.findIndex(({ condition }) => condition !== undefined);
  const fixed = firstOptional < 0 ? entries : entries.slice(0, firstOptional);
  const rest = entries.slice(fixed.length).map(({ key, load, condition, value }) => {
    const assign =
      key === '__proto__' ? source.call(setOwn, 'o', literal(key), value) : `o[${literal(key)}] = ${value}`;
    return `${load} ${condition === undefined ? '' : `if (${condition}) `}${assign};`;
  });
  return `${fixed.map(({ load, value }, i) => `${load} const y${i} = ${value};`).join('\n')}
    const o = { ${fixed.map(({ key }, i) => `${propertyKey(key)}: y${i}`).join(', ')} };
    ${rest.join('\n')}`;
}

function textBody(entries: readonly Entry[]): string {
  const lines = ["let s = '';"];
  // Text that is certain to come next, held back so that it is joined to the next key at compile time.
  let pending = '{';
  let hasEntries: 'no' | 'maybe' | 'yes' = 'no';
  for (const { key, load, condition, value, unquoted } of entries) {
    const quote = unquoted === undefined ? '' : '"';
    const label = `${literal(key)}:${quote}`;
    if (condition !== undefined && pending !== '') {
      lines.push(`s += ${literal(pending)};`);
      pending = '';
    }
    const opening =
      hasEntries === 'maybe'
        ? `(s.length > 1 ? ${literal(`,${label}`)} : ${literal(label)})`
        : literal(pending + (hasEntries === 'yes' ? ',' : '') + label);
    if (condition === undefined) {
      lines.push(`${load} s += ${opening} + ${unquoted ?? value};`);
      pending = quote;
      hasEntries = 'yes';
    } else {
      lines.push(
        `${load} if (${condition}) s += ${opening} + ${unquoted === undefined ? value : `${unquoted} + '"'`};`,
      );
      if (hasEntries === 'no') hasEntries = 'maybe';
    }
  }
  return `${lines.join('\n')}\nreturn s + ${literal(`${pending}}`)};`;
}
