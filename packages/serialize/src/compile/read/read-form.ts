import type { Definition, Node, NodeOf } from '../../types/definition.js';
import { wireKeys } from '../../types/wire-keys.js';
import { isPlainObject, type PlainObject } from '../../values/plain-object.js';
import { following, isObjectKey } from '../environment.js';
import { FAILED, type Read, raise, takeFailure } from './failure.js';
import type { Reader } from './reader.js';
import { notePassedOver } from './respelling.js';
import { INDEX, rowsReading } from './row-shape.js';

// Brackets spell lists and records alike. A parser gives `a[0]`, `a[1]` as an array and any other keys as an object, so
// only the type can say what was meant.

const UNCLEAR = { expected: 'a list with only rows under its name' };
/** A row's number, which a page may pad with zeros, as for months. */
const DIGITS = /^\d+$/;
const GAPPED = { expected: 'a list that is numbered from 0, with no gap' };
const LISTS: readonly Node['kind'][] = ['list', 'set', 'tuple'];
/** The kinds that take an array only in a form: as numbered keys, or as a checkbox with its hidden input. */
const STRETCHED_BY_ARRAYS: readonly Node['kind'][] = ['record', 'map', 'object', 'boolean', 'literal'];

/** Lets a container's reader take the other shape that a form's brackets can have. */
export function withFormShapes(reader: Reader, node: Node, read: Read): Read {
  switch (node.kind) {
    case 'list':
    case 'set':
      return withRows(reader, node, read);
    case 'tuple':
      return withPositions(reader, node, read);
    case 'record':
      return withNumberedKeys(read);
    case 'map':
      return isObjectKey(node.key) ? withNumberedKeys(read) : read;
    case 'object':
      return withFields(new Set(Object.values(wireKeys(node, reader.environment.naming))), read);
    default:
      return read;
  }
}

/** Tries last the members of a union that would have to change the input's shape. */
export function inOrderOfShape(
  reader: Reader,
  members: readonly Definition[],
  inTurn: (members: readonly Definition[]) => Read,
): Read {
  const { registry } = reader.environment;
  const demoting = (kinds: readonly Node['kind'][]): (() => Read) => {
    const rank = (member: Definition): number => Number(kinds.includes(registry.settle(member).node.kind));
    return following(registry, () => inTurn(members.toSorted((a, b) => rank(a) - rank(b))));
  };
  const [forArrays, forOthers] = [demoting(STRETCHED_BY_ARRAYS), inTurn(members)];
  const nodeOf = (member: Definition): Node => registry.settle(member).node;
  const isList = (member: Definition): boolean => {
    const node = nodeOf(member);
    return node.kind === 'union' ? node.members.some(isList) : LISTS.includes(node.kind);
  };
  // An object would take rows for unknown keys, and drop them all.
  const drops = (member: Definition, rows: readonly string[], input: PlainObject): boolean => {
    const node = nodeOf(member);
    if (node.kind === 'union') return node.members.some((each) => drops(each, rows, input)) && !isList(member);
    if (node.kind !== 'object') return false;
    const fields = Object.values(wireKeys(node, reader.environment.naming));
    return (
      rows.some((key) => DIGITS.test(key) && !fields.includes(key)) || !fields.some((key) => Object.hasOwn(input, key))
    );
  };
  const byChoice = new Map<string, () => Read>();
  const forRows = (input: PlainObject, rows: readonly string[]): Read => {
    const kept = members.filter((member) => !drops(member, rows, input));
    // Keys that a record would keep are not thrown away to make a list.
    const keys = Object.keys(input);
    const hasRecord = kept.some((member) => ['record', 'map'].includes(nodeOf(member).kind));
    const listsLast = keys.every((key) => DIGITS.test(key)) || (hasRecord && rows.length === keys.length);
    const rank = (member: Definition): number => Number(listsLast && isList(member));
    const order = kept.toSorted((a, b) => rank(a) - rank(b));
    const choice = order.map((member) => members.indexOf(member)).join();
    if (!byChoice.has(choice))
      byChoice.set(
        choice,
        following(registry, () => inTurn(order)),
      );
    return (byChoice.get(choice) as () => Read)();
  };
  return (input, depth) => {
    if (Array.isArray(input)) return forArrays()(input, depth);
    if (!isPlainObject(input) || !members.some(isList)) return forOthers(input, depth);
    const rows = Object.keys(input).filter((key) => DIGITS.test(key) || isPlainObject(input[key]));
    return (rows.length === 0 ? forOthers : forRows(input, rows))(input, depth);
  };
}

/** An input that was left alone is sent as empty text. Where the type refuses that, it counts as absent. */
export function blankReader(reader: Reader, definition: Definition): (depth: number) => unknown {
  const read = reader.for({ ...definition, optional: false, nullable: false, default: undefined });
  return (depth) => {
    const value = read('', depth);
    if (value === FAILED) takeFailure();
    return value;
  };
}

/** Rows may start at 1, have gaps, or be named by a script. An issue keeps its row's key, so the page can find the input. */
function withRows(reader: Reader, { item }: NodeOf<'list' | 'set'>, read: Read): Read {
  const readingOf = rowsReading(reader.environment, item);
  return (input, depth) => {
    if (!isPlainObject(input)) return read(input, depth);
    const reading = readingOf(input);
    const keys = Object.keys(input);
    if (keys.length === 0) return reader.refuse(reader.complaint('type', { expected: 'a list' }));
    if (reading === 'one row') return read(input, depth);
    if (reading === 'unclear') return reader.refuse(reader.complaint('type', UNCLEAR));
    keys.sort(byNumber);
    if (keys.some((key, place) => DIGITS.test(key) && Number(key) !== place) && goesByPlace(reader, item))
      return reader.refuse(reader.complaint('type', GAPPED));
    const result = read(
      keys.map((key) => input[key]),
      depth,
    );
    if (result !== FAILED) return result;
    const failure = takeFailure();
    for (const { path } of failure.issues) {
      const key = keys[path[0] as number];
      if (key !== undefined) path[0] = INDEX.test(key) && Number.isSafeInteger(Number(key)) ? Number(key) : key;
    }
    return raise(failure);
  };
}

/** Where an item may be left out, as an unticked box is, a gap is such a value, and closing up would move the rest. */
function goesByPlace(reader: Reader, item: Definition, above: readonly Definition[] = []): boolean {
  const settled = reader.environment.registry.settle(item);
  if ([item, settled].some((each) => each.nullable || each.optional || each.default !== undefined)) return true;
  if (above.includes(settled)) return false;
  const { node } = settled;
  const isPlaced = (inner: Definition): boolean => goesByPlace(reader, inner, [...above, settled]);
  if (node.kind === 'union') return node.members.some(isPlaced);
  if (node.kind === 'list' || node.kind === 'set' || node.kind === 'record' || node.kind === 'map')
    return isPlaced(node.item);
  return node.kind === 'boolean' || (node.kind === 'literal' && (node.value === null || node.value === true));
}

/** An object orders its keys by number only below 2^32 - 1, and a script may number rows by the clock. Names come last. */
function byNumber(a: string, b: string): number {
  if (!DIGITS.test(a) || !DIGITS.test(b)) return Number(DIGITS.test(b)) - Number(DIGITS.test(a));
  const width = Math.max(a.length, b.length);
  const [left, right] = [a.padStart(width, '0'), b.padStart(width, '0')];
  return left === right ? 0 : left < right ? -1 : 1;
}

function withPositions(reader: Reader, { items }: NodeOf<'tuple'>, read: Read): Read {
  const { length } = items;
  const readingOf = length === 1 ? rowsReading(reader.environment, items[0] as Definition) : undefined;
  return (input, depth) => {
    if (!isPlainObject(input)) return read(input, depth);
    if (isNumbered(input) && Object.keys(input).every((key) => Number(key) < length)) {
      return read(
        Array.from({ length }, (_, index) => input[index]),
        depth,
      );
    }
    const losesRows = readingOf !== undefined && readingOf(input) !== 'one row';
    return losesRows ? reader.refuse(reader.complaint('type', UNCLEAR)) : read(input, depth);
  };
}

function withFields(keys: ReadonlySet<string>, read: Read): Read {
  const readFields: Read = (input, depth) => {
    const result = read(input, depth);
    if (result !== FAILED) notePassedOver(input, keys);
    return result;
  };
  return keys.has('0') ? withNumberedKeys(readFields) : readFields;
}

function withNumberedKeys(read: Read): Read {
  return (input, depth) => {
    if (!Array.isArray(input)) return read(input, depth);
    notePassedOver(input);
    return read({ ...input }, depth);
  };
}

function isNumbered(input: unknown): input is PlainObject {
  if (!isPlainObject(input)) return false;
  const keys = Object.keys(input);
  return keys.length > 0 && keys.every((key) => INDEX.test(key));
}
