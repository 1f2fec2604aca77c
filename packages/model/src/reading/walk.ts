import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import { EACH_ROW } from '../query/aggregate.js';
import { at, keysOf, type Position, positionOrders, tieBreakersOf, totallyOrdered } from '../query/ordering.js';
import { resolve } from '../query/resolve.js';
import { narrowed, type Order, type QuerySpec, unsliced } from '../query/spec.js';
import { loadFor } from './eager-loading.js';
import { fetchAfter, textOf } from './keyset.js';
import { aggregate } from './values.js';

/** How many rows a walk remembers, at the least, while this process writes to none of its tables. */
const RECENT = 50_000;
/** Well below the most entries of a `Map`. */
const MOST_IN_A_MAP = 8_000_000;

/** Walks a query in pages. A row that is changed on the way, so that it sorts later, does not come again. */
export async function* pagesOf(query: QuerySpec, size: number): AsyncGenerator<Instance[]> {
  const spec = totallyOrdered(resolve(query));
  const visits = Visits.neededFor(spec);
  let position: Position | undefined;
  for (let left = spec.limit ?? Number.POSITIVE_INFINITY; left > 0; ) {
    const page = await fetchAfter(spec, position, Math.min(size, left));
    const models = (visits === undefined ? page.models : await visits.unseen(page.models, page.positions)).slice(
      0,
      left,
    );
    position = page.positions.at(-1);
    left -= models.length;
    await loadFor(spec, models);
    if (models.length > 0) yield models;
    if (!page.hasMore || position === undefined) return;
  }
}

/** The rows that a walk has given. It keeps them all only once something has been written, so reading stays small. */
class Visits {
  readonly #spec: QuerySpec;
  /** Where in a position the row's keys are. */
  readonly #places: readonly number[];
  readonly #versions: () => string;
  readonly #versionsAtStart: string;
  /** How many rows it has given with these keys. */
  #given = [new Map<unknown, number>()];

  /** Undefined for an order by keys alone, in which no row can move. */
  static neededFor(spec: QuerySpec): Visits | undefined {
    const places = keysOf(spec).map((part) => spec.orders.findIndex(({ expression }) => expression === part));
    return places.length === positionOrders(spec).length ? undefined : new Visits(spec, places);
  }

  private constructor(spec: QuerySpec, places: readonly number[]) {
    const { definition, joins } = spec;
    const engine = engineOf(definition.declaration);
    const tables = [definition, ...joins.map(({ source }) => source.definition)].map((each) => each.declaration.table);
    this.#spec = spec;
    this.#places = places;
    this.#versions = () => tables.map((table) => engine.versionOf(table)).join();
    this.#versionsAtStart = this.#versions();
  }

  async unseen(models: readonly Instance[], positions: readonly Position[]): Promise<Instance[]> {
    const hasWritten = this.#versions() !== this.#versionsAtStart;
    if ((this.#given[0] as Map<unknown, number>).size >= (hasWritten ? MOST_IN_A_MAP : RECENT))
      this.#given = [new Map(), ...this.#given.slice(0, hasWritten ? undefined : 1)];
    const latest = this.#given[0] as Map<unknown, number>;
    const newInPage = new Set<unknown>();
    const fresh: Instance[] = [];
    for (const [index, model] of models.entries()) {
      const keys = this.#places.map((place) => positions[index]?.[place]);
      const name = keys.length === 1 && typeof keys[0] !== 'object' ? keys[0] : textOf(keys);
      const given = this.#given.find((each) => each.has(name))?.get(name) ?? 0;
      if (given === 0) newInPage.add(name);
      else if (!newInPage.has(name) && given >= (await this.#rowsWith(keys))) continue;
      latest.set(name, given + 1);
      fresh.push(model);
    }
    return fresh;
  }

  /** Keys that come again are a row that has moved, unless a bare pivot has more rows with them. */
  async #rowsWith(keys: Position): Promise<number> {
    const spec = this.#spec;
    if (tieBreakersOf(spec).length === 0) return 1;
    const hasKeys = at(
      this.#places.map((place) => spec.orders[place] as Order),
      keys,
    );
    return (await aggregate({ ...narrowed(unsliced(spec), hasKeys), orders: [] }, EACH_ROW, (row) =>
      row.count(),
    )) as number;
  }
}
