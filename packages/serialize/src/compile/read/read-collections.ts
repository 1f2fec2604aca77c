import { define, type NodeOf } from '../../types/definition.js';
import { isPlainObject, setOwn } from '../../values/plain-object.js';
import { isObjectKey } from '../environment.js';
import { Source } from '../source.js';
import { FAILED, type Failure, type Read, raise } from './failure.js';
import { multipart, partReader } from './read-part.js';
import { emitRead } from './read-value.js';
import type { Reader } from './reader.js';

const STOP_IF_FINAL = 'if (e !== undefined && e.isFinal) break;';

export function listReader(reader: Reader, { kind, item }: NodeOf<'list' | 'set'>): Read {
  const source = new Source();
  const { decodes } = reader;
  const isSet = kind === 'set';
  const checksSet = isSet && !decodes;
  return source.build(`(v, d) => {
    ${listFromText(reader, source, (text) => jsonArrayIn(text) ?? entriesOf(text).filter(Boolean))}
    ${reader.guard(source, checksSet ? 'v instanceof Set' : 'Array.isArray(v)', checksSet ? 'a Set' : 'a list')}
    const items = ${checksSet ? '[...v]' : 'v'}, o = ${decodes ? 'new Array(items.length)' : 'v'};
    let e;
    for (let i = 0; i < items.length; i++) {
      let x = items[i];
      ${emitRead(reader, source, item, { variable: 'x', step: 'i', depth: 'd + 1' })}
      ${STOP_IF_FINAL}
      ${decodes ? 'o[i] = x;' : ''}
    }
    return ${reader.outcome(source, isSet && decodes ? 'new Set(o)' : 'o')};
  }`);
}

/** The source that makes a list of a lone value `v`. */
function listFromText(reader: Reader, source: Source, split: (text: string) => unknown[]): string {
  if (!reader.readsText) return '';
  const splitting = reader.mode === 'commas' ? `if (typeof v === 'string') v = ${source.call(split, 'v')};` : '';
  return `${splitting} if (!Array.isArray(v)) v = [v];`;
}

function entriesOf(text: string): string[] {
  return text.includes(',') ? text.split(',').map((entry) => entry.trim()) : [text];
}

function jsonArrayIn(text: string): unknown[] | undefined {
  try {
    return text.trimStart().startsWith('[') ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function recordReader(reader: Reader, { item }: NodeOf<'record'>): Read {
  const source = new Source();
  return source.build(`(v, d) => {
    ${reader.guard(source, source.call(isPlainObject, 'v'), 'an object')}
    const o = ${reader.decodes ? '{}' : 'v'};
    let e;
    for (const k of Object.keys(v)) {
      let x = v[k];
      ${emitRead(reader, source, item, { variable: 'x', step: 'k', depth: 'd + 1' })}
      ${STOP_IF_FINAL}
      ${reader.decodes ? `if (x !== undefined) ${source.call(setOwn, 'o', 'k', 'x')};` : ''}
    }
    return ${reader.outcome(source, 'o')};
  }`);
}

export function tupleReader(reader: Reader, { items }: NodeOf<'tuple'>): Read {
  const source = new Source();
  const reads = items.map(
    (item, i) =>
      `let x${i} = v[${i}]; ${emitRead(reader, source, item, { variable: `x${i}`, step: `${i}`, depth: 'd + 1' })}`,
  );
  return source.build(`(v, d) => {
    ${listFromText(reader, source, (text) => jsonArrayIn(text) ?? (items.length === 1 ? [text] : entriesOf(text)))}
    ${reader.guard(source, `Array.isArray(v) && v.length === ${items.length}`, `a list of ${items.length}`)}
    let e;
    ${reads.join('\n')}
    return ${reader.outcome(source, reader.decodes ? `[${items.map((_, i) => `x${i}`).join(', ')}]` : 'v')};
  }`);
}

export function mapReader(reader: Reader, node: NodeOf<'map'>): Read {
  const isKeyed = isObjectKey(node.key);
  const duplicate = reader.complaint('duplicateKey');
  const notAMap = reader.complaint('type', { expected: reader.decodes ? 'an object' : 'a Map' });
  const readKey = (reader.decodes && isKeyed ? reader.inMode('text') : reader).for(node.key);
  const readItem = reader.for(node.item);
  const readPart = reader.mode === 'form' ? partReader(reader, node.item) : undefined;

  if (reader.decodes && !isKeyed) {
    const readPairs = reader.forNode({ kind: 'list', item: define({ kind: 'tuple', items: [node.key, node.item] }) });
    return (input, depth) => {
      const pairs = readPairs(input, depth) as [unknown, unknown][] | typeof FAILED;
      if (pairs === FAILED) return FAILED;
      const map = new Map<unknown, unknown>();
      for (const [index, [key, item]] of pairs.entries()) {
        if (map.has(key)) return reader.refuse(duplicate, index);
        map.set(key, item);
      }
      return map;
    };
  }

  return (input, depth) => {
    if (!(reader.decodes ? isPlainObject(input) : input instanceof Map)) return reader.refuse(notAMap);
    if (depth >= reader.environment.maxDepth) return reader.tooDeep(input);
    const entries = reader.decodes ? Object.entries(input as object) : [...(input as Map<unknown, unknown>)];
    const map = new Map<unknown, unknown>();
    const hasParts = readPart !== undefined && depth === 0 && multipart.parts !== undefined;
    let failure: Failure | undefined;
    for (const [index, [givenKey, givenItem]] of entries.entries()) {
      const step = typeof givenKey === 'object' ? index : String(givenKey);
      const key = readKey(givenKey, depth + 1);
      const item = key === FAILED ? FAILED : hasParts ? readPart(givenItem, step) : readItem(givenItem, depth + 1);
      if (item === FAILED) failure = reader.nest(failure, step);
      else if (map.has(key)) failure = reader.add(failure, step, duplicate);
      else map.set(key, item);
      if (failure?.isFinal) break;
    }
    if (failure !== undefined) return raise(failure, input);
    return reader.decodes ? map : input;
  };
}
