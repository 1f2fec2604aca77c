// Which stored item of a JSON list an object in memory is. Its declared values cannot tell, since they may be edited.

type Tree = Record<string, unknown>;

/** What each item has been stored as, the latest first. A rollback brings an earlier one back. */
const storedAs = new WeakMap<object, unknown[]>();
const MOST_KEPT = 8;

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The part of a value in memory that JSON has under a key. Undefined behind an alias or a converter. */
export function partAt(value: unknown, key: string): unknown {
  if (!isTree(value)) return undefined;
  if (Object.hasOwn(value, key)) return value[key];
  return value[key.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase())];
}

export function itemsOf(value: unknown, length: number): readonly unknown[] {
  const items = value instanceof Set ? [...value] : value;
  return Array.isArray(items) && items.length === length ? items : [];
}

/** Notes the JSON that each object in the lists of a value stands for. */
export function rememberItems(value: unknown, json: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if (isTree(json)) for (const key of Object.keys(json)) rememberItems(partAt(value, key), json[key]);
  if (!Array.isArray(json)) return;
  for (const [place, item] of itemsOf(value, json.length).entries()) {
    // The oldest stays, since one rollback can undo any number of saves.
    if (isTree(item))
      storedAs.set(
        item,
        [json[place], ...(storedAs.get(item) ?? [])].filter((_, at, all) => at < MOST_KEPT || at === all.length - 1),
      );
    rememberItems(item, json[place]);
  }
}

/**
 * For each item that is to be stored, its place in the stored list. An object that was read is known for itself. A new
 * one takes the place of an item with its `id`, or of an equal one, or, where none has come, gone or moved, its own.
 */
export function originsOf(
  stored: readonly unknown[],
  known: readonly unknown[],
  wanted: readonly unknown[],
  items: readonly unknown[],
): (number | undefined)[] {
  const free = new Set(known.keys());
  const origins: (number | undefined)[] = wanted.map(() => undefined);
  const match = (texts: readonly (string | undefined)[], textsAt: (place: number) => (string | undefined)[]): void => {
    const places = new Map<string | undefined, number[]>();
    for (const place of [...free].reverse())
      places
        .set(texts[place], places.get(texts[place]) ?? [])
        .get(texts[place])
        ?.push(place);
    places.delete(undefined);
    for (const place of wanted.keys()) {
      if (origins[place] !== undefined) continue;
      origins[place] = textsAt(place)
        .map((text) => places.get(text))
        .find((left) => left?.length)
        ?.pop();
      free.delete(origins[place] as number);
    }
  };

  match(stored.map(textOf), (place) => storedAs.get(items[place] as object)?.map(textOf) ?? []);
  match(known.map(idOf), (place) => [idOf(wanted[place])]);
  match(known.map(textOf), (place) => [textOf(wanted[place])]);
  if (known.length !== wanted.length || origins.some((from, place) => from !== undefined && from !== place))
    return origins;
  for (const place of free) if (idOf(known[place]) === idOf(wanted[place])) origins[place] = place;
  return origins;
}

function idOf(item: unknown): string | undefined {
  return isTree(item) && item.id !== undefined && item.id !== null ? textOf(item.id) : undefined;
}

/** Equal for equal JSON, whatever the order of its keys. */
export function textOf(json: unknown): string {
  return JSON.stringify(json, (_key, part) =>
    isTree(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}
