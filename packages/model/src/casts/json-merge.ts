import { isDeepStrictEqual } from 'node:util';

type Tree = Record<string, unknown>;

const STRING_OR_LONG_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]{15,}/gs;
/** Past this many changed items of a list, they are told apart by their places alone. */
const MOST_CHANGED = 200;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * Applies to the stored JSON only what was changed, so that undeclared keys and untouched values stay as they are.
 * `understand` gives a text as the field would write it back.
 */
export function mergeJson(stored: string, written: string, understand: (text: string) => string): string {
  const known = attempt(understand, stored);
  if (known === undefined || known === stored) return written;

  // A number with more digits than a double holds travels as a marked string.
  const mark = crypto.randomUUID();
  const marked = stored.replace(STRING_OR_LONG_NUMBER, (text) => (text[0] === '"' ? text : `"${mark}${text}"`));
  const textOf = (tree: unknown): string => JSON.stringify(tree).replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
  const wanted: unknown = JSON.parse(written);
  const merged = merge(JSON.parse(marked), JSON.parse(known), wanted);

  // A key that is kept must not change what is read, as one that a migration renames would.
  const meant: unknown = JSON.parse(attempt(understand, written) ?? written);
  const isFaithful = (tree: unknown): boolean =>
    isDeepStrictEqual(JSON.parse(attempt(understand, textOf(tree)) ?? 'null'), meant);
  if (isFaithful(merged)) return textOf(merged);
  if (!isTree(merged) || !isTree(wanted)) return written;
  let kept = wanted;
  for (const [key, value] of Object.entries(merged)) {
    const more = { ...kept, [key]: value };
    if (isFaithful(more)) kept = more;
  }
  return textOf(kept);
}

function merge(stored: unknown, known: unknown, wanted: unknown): unknown {
  if (isDeepStrictEqual(known, wanted)) return stored;
  if (isTree(stored) && isTree(known) && isTree(wanted)) {
    const entries = new Map(Object.entries(stored));
    for (const key of Object.keys(known)) if (!Object.hasOwn(wanted, key)) entries.delete(key);
    for (const [key, value] of Object.entries(wanted)) {
      const isInBoth = entries.has(key) && Object.hasOwn(known, key);
      entries.set(key, isInBoth ? merge(stored[key], known[key], value) : value);
    }
    return Object.fromEntries(entries);
  }
  if (!Array.isArray(stored) || !Array.isArray(known) || !Array.isArray(wanted) || stored.length !== known.length)
    return wanted;
  return originsOf(known, wanted).map((from, place) =>
    from === undefined ? wanted[place] : merge(stored[from], known[from], wanted[place]),
  );
}

/** For each item, the place that it had: that of an equal one, of the likest, or its own where none has come or gone. */
function originsOf(known: readonly unknown[], wanted: readonly unknown[]): (number | undefined)[] {
  const free = new Set(known.keys());
  const take = (place: number | undefined): number | undefined =>
    place !== undefined && free.delete(place) ? place : undefined;
  const byText = new Map<string, number[]>();
  for (const [place, item] of [...known.entries()].reverse()) {
    const text = JSON.stringify(item);
    byText
      .set(text, byText.get(text) ?? [])
      .get(text)
      ?.push(place);
  }
  const likest = (item: unknown): number | undefined => {
    let [best, most]: [number | undefined, number] = [undefined, 0];
    for (const place of free.size > MOST_CHANGED ? [] : free) {
      const shared = likeness(known[place], item);
      if (shared > most) [best, most] = [place, shared];
    }
    return best;
  };
  const mayBeAt = (place: number): boolean =>
    known.length === wanted.length && likeness(known[place], wanted[place]) >= 0;
  return wanted
    .map((item) => take(byText.get(JSON.stringify(item))?.pop()))
    .map((from, place) => from ?? take(likest(wanted[place])))
    .map((from, place) => from ?? take(mayBeAt(place) ? place : undefined));
}

/** How many keys have equal values. Two objects with different ids are different things, and get -1. */
function likeness(one: unknown, other: unknown): number {
  if (!isTree(one) || !isTree(other)) return 0;
  if (!isDeepStrictEqual(one.id, other.id)) return -1;
  return Object.keys(one).filter((key) => isDeepStrictEqual(one[key], other[key])).length;
}

function attempt(understand: (text: string) => string, text: string): string | undefined {
  try {
    return understand(text);
  } catch {
    return undefined;
  }
}
