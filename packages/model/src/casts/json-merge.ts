import { isDeepStrictEqual } from 'node:util';
import { isTree, itemsOf, originsOf, partAt } from './json-items.js';

const STRING_OR_LONG_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]{15,}/gs;

/**
 * Applies to the stored JSON only what was changed, so that undeclared keys and untouched values stay as they are.
 * `understand` gives a text as the field would write it back.
 */
export function mergeJson(
  stored: string,
  written: string,
  value: unknown,
  understand: (text: string) => string,
): string {
  const known = attempt(understand, stored);
  if (known === undefined || known === stored) return written;

  // A number with more digits than a double holds travels as a marked string.
  const mark = crypto.randomUUID();
  const marked = stored.replace(STRING_OR_LONG_NUMBER, (text) => (text[0] === '"' ? text : `"${mark}${text}"`));
  const textOf = (tree: unknown): string => JSON.stringify(tree).replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1');
  const wanted: unknown = JSON.parse(written);
  const merged = merger((part) => JSON.parse(textOf(part)))(JSON.parse(marked), JSON.parse(known), wanted, value);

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

/** `unmarked` gives a stored part as it was read, and `value` is what `wanted` was written from. */
function merger(
  unmarked: (part: unknown) => unknown,
): (stored: unknown, known: unknown, wanted: unknown, value: unknown) => unknown {
  return function merge(stored, known, wanted, value): unknown {
    if (isTree(stored) && isTree(known) && isTree(wanted)) {
      const entries = new Map(Object.entries(stored));
      for (const key of Object.keys(known)) if (!Object.hasOwn(wanted, key)) entries.delete(key);
      for (const [key, part] of Object.entries(wanted)) {
        const isInBoth = entries.has(key) && Object.hasOwn(known, key);
        entries.set(key, isInBoth ? merge(stored[key], known[key], part, partAt(value, key)) : part);
      }
      return Object.fromEntries(entries);
    }
    if (!Array.isArray(stored) || !Array.isArray(known) || !Array.isArray(wanted) || stored.length !== known.length)
      return isDeepStrictEqual(known, wanted) ? stored : wanted;
    const items = itemsOf(value, wanted.length);
    return originsOf(unmarked(stored) as unknown[], known, wanted, items).map((from, place) =>
      from === undefined ? wanted[place] : merge(stored[from], known[from], wanted[place], items[place]),
    );
  };
}

function attempt(understand: (text: string) => string, text: string): string | undefined {
  try {
    return understand(text);
  } catch {
    return undefined;
  }
}
