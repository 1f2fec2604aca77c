import { define, type NodeOf } from '../../types/definition.js';
import { isPlainObject, type PlainObject, setOwn } from '../../values/plain-object.js';
import { isObjectKey } from '../environment.js';
import { Source } from '../source.js';
import { mismatch, passing, tooDeep, Unencodable } from './unencodable.js';
import { emitWrite, escapeText } from './write-value.js';
import type { Write, Writer } from './writer.js';

export function listWriter(writer: Writer, { kind, item }: NodeOf<'list' | 'set'>): Write {
  const source = new Source();
  const value = emitWrite(writer, source, item, 'x', 'd + 1');
  const loop = 'for (k = 0; k < items.length; k++)';
  const body = writer.isText
    ? `let s = '['; ${loop} { x = items[k]; if (k > 0) s += ','; s += ${value}; } return s + ']';`
    : `const o = []; ${loop} { x = items[k]; o.push(${value}); } return o;`;
  return kind === 'set'
    ? writer.container(source, 'v instanceof Set', 'a Set', `const items = [...v]; ${body}`)
    : writer.container(source, 'Array.isArray(v)', 'a list', `const items = v; ${body}`);
}

export function recordWriter(writer: Writer, { item }: NodeOf<'record'>): Write {
  const source = new Source();
  const value = emitWrite(writer, source, item, 'x', 'd + 1');
  const loop = `for (k of Object.keys(v)) if ((x = v[k]) !== undefined || ${!item.optional})`;
  const body = writer.isText
    ? `let s = '{'; ${loop} s += (s.length > 1 ? ',"' : '"') + ${source.call(escapeText, 'k')} + '":' + ${value}; return s + '}';`
    : `const o = {}; ${loop} ${source.call(setOwn, 'o', 'k', value)}; return o;`;
  return writer.container(source, source.call(isPlainObject, 'v'), 'a plain object', body);
}

export function tupleWriter(writer: Writer, { items }: NodeOf<'tuple'>): Write {
  const source = new Source();
  const values = items.map((item, i) => `(x = v[k = ${i}], ${emitWrite(writer, source, item, 'x', 'd + 1')})`);
  const body = writer.isText
    ? `return '[' + ${values.join(" + ',' + ") || "''"} + ']';`
    : `return [${values.join(', ')}];`;
  return writer.container(
    source,
    `Array.isArray(v) && v.length === ${items.length}`,
    `a list of ${items.length}`,
    body,
  );
}

export function mapWriter(writer: Writer, { key, item }: NodeOf<'map'>): Write {
  const { maxDepth } = writer.environment;
  if (!isObjectKey(key)) {
    const writePairs = writer.forNode({ kind: 'list', item: define({ kind: 'tuple', items: [key, item] }) });
    return (map, depth) => (map instanceof Map ? writePairs([...map], depth) : mismatch(map, 'a Map'));
  }
  const writeKey = writer.for(key);
  // A codec may leave a date or bytes as they are, but a key is always text.
  const format = 'scalar' in key.node ? key.node.scalar.format : undefined;
  const writeItem = writer.for(item);
  return (map, depth) => {
    if (!(map instanceof Map)) mismatch(map, 'a Map');
    if (depth >= maxDepth) tooDeep(map, maxDepth);
    const result: PlainObject = {};
    for (const [givenKey, givenItem] of map) {
      let name: string | undefined;
      try {
        const native = writeKey(givenKey, depth + 1);
        name = format === undefined ? String(native) : format(givenKey as never);
        if (Object.hasOwn(result, name)) throw new Unencodable('is the key of two entries');
        setOwn(result, name, writeItem(givenItem, depth + 1));
      } catch (error) {
        throw passing(error, name ?? '(key)', map);
      }
    }
    return result;
  };
}
