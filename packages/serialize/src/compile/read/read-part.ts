import type { JsonParts } from '@keelson/contracts';
import type { Registry } from '../../engine/registry.js';
import { type Definition, isIndirect, type Node } from '../../types/definition.js';
import { following, isObjectKey } from '../environment.js';
import { FAILED, raise, takeFailure } from './failure.js';
import type { Reader } from './reader.js';

// A top-level part of a multipart form may hold JSON. The field's type says whether it does, and JSON is then read as a
// JSON body is, with none of a form's conversions.

/** What a type has a place for. `word` is any other value that text can spell, and `raw` is for a converter to judge. */
type Place = 'string' | 'word' | 'file' | 'object' | 'list' | 'any' | 'raw';
type Places = ReadonlySet<Place>;
type Part = string | File;

/** A field's JSON, which is undefined where it cannot be had, and whether the part as it was sent comes first. */
interface JsonReading {
  json(): unknown;
  readonly isSecond: boolean;
}

/** The parts of the form that is being decoded, if it is a multipart one. */
export const multipart: { parts: JsonParts | undefined } = { parts: undefined };

export function withParts<Result>(parts: JsonParts, decode: () => Result): Result {
  const outer = multipart.parts;
  multipart.parts = parts;
  try {
    return decode();
  } finally {
    multipart.parts = outer;
  }
}

/** Reads a top-level field of a multipart form. */
export function partReader(reader: Reader, definition: Definition): (sent: unknown, name: unknown) => unknown {
  const { registry } = reader.environment;
  const places = following(registry, () => {
    const items: Definition[] = [];
    return { own: placesOf(registry, [definition], items), items: placesOf(registry, items, []) };
  });
  const asSent = (sent: unknown): unknown => reader.for(definition)(sent, 1);
  return (sent, key) => {
    const [parts, name] = [multipart.parts as JsonParts, String(key)];
    const reading = jsonReading(sent, name, parts, places());
    if (reading === undefined) return asSent(sent);
    if (reading.isSecond) {
      const value = asSent(sent);
      if (value !== FAILED) return value;
      takeFailure();
    }
    const json = reading.json();
    if (json === undefined) {
      const mayBeText = reading.isSecond || (!parts.isLabelled(name) && !(sent instanceof File));
      return mayBeText ? asSent(sent) : reader.refuse(reader.complaint('type', { expected: 'JSON' }));
    }
    const value = reader.inMode('json').for(definition)(json, 1);
    if (value === FAILED && !reading.isSecond && typeof sent === 'string' && !parts.isLabelled(name)) {
      // `[1]` is no list of strings, so it is one string that happens to be JSON.
      const failure = takeFailure();
      const isText = places().items.has('string') && failure.issues.every(({ code }) => code === 'type');
      return isText && Array.isArray(json) && !json.some((item) => typeof item === 'string')
        ? asSent(sent)
        : raise(failure);
    }
    if (value !== FAILED || !reading.isSecond || typeof json === 'object') return value;
    takeFailure();
    return asSent(sent);
  };
}

function jsonReading(
  sent: unknown,
  name: string,
  parts: JsonParts,
  { own, items }: { readonly own: Places; readonly items: Places },
): JsonReading | undefined {
  const all: unknown[] = Array.isArray(sent) ? sent : [sent];
  if (all.length === 0 || !all.every(isPart)) return undefined;
  const isLabelled = parts.isLabelled(name);
  const first = all[0] as Part;
  if (all.some((part) => part instanceof File) && (own.has('file') || items.has('file'))) return undefined;
  const fits = (places: Places): boolean =>
    all.every((part) => (part instanceof File ? parts.isJsonFile(part) : mayHoldJson(places, part, isLabelled)));
  const takesAsSent = (places: Places): boolean =>
    places.has('raw') || (typeof first === 'string' && (places.has('string') || places.has('word')));
  const parse = (part: Part): unknown => parts.parse(name, part);

  if (Array.isArray(sent)) {
    const places = own.has('list') ? items : own;
    if (!fits(places)) return undefined;
    const json = (): unknown => {
      const values = all.map(parse);
      return values.includes(undefined) ? undefined : values;
    };
    return { json, isSecond: own.has('raw') || takesAsSent(places) };
  }
  const isWholeList = typeof first === 'string' && (/^\s*\[/.test(first) || (isLabelled && first.trim() === 'null'));
  if (!own.has('list') || own.has('object') || isWholeList) {
    return fits(own) ? { json: () => parse(first), isSecond: takesAsSent(own) } : undefined;
  }
  if (!fits(items)) return undefined;
  // A list is also sent as one part for each item, so a lone part may be its only item.
  const json = (): unknown => {
    const value = parse(first);
    return value === undefined || value === null || Array.isArray(value) ? value : [value];
  };
  return { json, isSecond: takesAsSent(own) || takesAsSent(items) };
}

function isPart(value: unknown): value is Part {
  return value instanceof File || (typeof value === 'string' && value !== '');
}

function mayHoldJson(places: Places, text: string, isLabelled: boolean): boolean {
  if (isLabelled) return [...places].some((place) => place !== 'string' && place !== 'file');
  return (places.has('object') || places.has('list') || places.has('raw')) && /^\s*[[{]/.test(text);
}

/** Looks through unions, names and converters. The types of any list's items are added to `items`. */
function placesOf(registry: Registry, definitions: readonly Definition[], items: Definition[]): Places {
  const places = new Set<Place>();
  const pending = new Set(definitions);
  for (const definition of pending) {
    const { node, conversion } = registry.withConverter(definition);
    if (conversion?.wire !== undefined) pending.add(conversion.wire);
    else if (conversion !== undefined) places.add('raw');
    else if (isIndirect(node)) pending.add(registry.resolve(node));
    else if (node.kind === 'union') for (const member of node.members) pending.add(member);
    else places.add(placeOf(node));
    if (conversion !== undefined) continue;
    if (node.kind === 'list' || node.kind === 'set') items.push(node.item);
    if (node.kind === 'tuple') items.push(...node.items);
  }
  return places;
}

function placeOf(node: Node): Place {
  switch (node.kind) {
    case 'string':
    case 'file':
      return node.kind;
    case 'list':
    case 'set':
    case 'tuple':
      return 'list';
    case 'map':
      return isObjectKey(node.key) ? 'object' : 'list';
    case 'object':
    case 'record':
    case 'polymorphic':
      return 'object';
    case 'json':
    case 'runtime':
      return 'any';
    case 'opaque':
      return 'raw';
    default:
      return 'word';
  }
}
