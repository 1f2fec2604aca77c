import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import { identityOf, type Position, totallyOrdered } from '../query/ordering.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { loadFor } from './eager-loading.js';
import { fetchAfter, textOf } from './keyset.js';

/** How many rows a walk remembers, at the least, while this process writes to none of its tables. */
const RECENT = 50_000;
/** Well below the most entries of a `Set`. */
const MOST_IN_A_SET = 8_000_000;

/** Walks a query in pages. A row that is changed on the way, so that it sorts later, does not come again. */
export async function* pagesOf(query: QuerySpec, size: number): AsyncGenerator<Instance[]> {
  const spec = totallyOrdered(resolve(query));
  const visits = Visits.neededFor(spec);
  let position: Position | undefined;
  for (let left = spec.limit ?? Number.POSITIVE_INFINITY; left > 0; ) {
    const page = await fetchAfter(spec, position, Math.min(size, left));
    const models = (visits?.unseen(page.models, page.positions) ?? page.models).slice(0, left);
    position = page.positions.at(-1);
    left -= models.length;
    await loadFor(spec, models);
    if (models.length > 0) yield models;
    if (!page.hasMore || position === undefined) return;
  }
}

/** The rows that a walk has given. It keeps them all only once something has been written, so reading stays small. */
class Visits {
  /** Where in a position the row's identity is. */
  readonly #places: readonly number[];
  readonly #versions: () => string;
  readonly #versionsAtStart: string;
  #seen = [new Set<unknown>()];

  /** Undefined for an order by keys alone, in which no row can move. */
  static neededFor(spec: QuerySpec): Visits | undefined {
    const places = identityOf(spec).map((part) => spec.orders.findIndex(({ expression }) => expression === part));
    return places.length === spec.orders.length ? undefined : new Visits(spec, places);
  }

  private constructor({ definition, joins }: QuerySpec, places: readonly number[]) {
    const engine = engineOf(definition.declaration);
    const tables = [definition, ...joins.map(({ source }) => source.definition)].map((each) => each.declaration.table);
    this.#places = places;
    this.#versions = () => tables.map((table) => engine.versionOf(table)).join();
    this.#versionsAtStart = this.#versions();
  }

  unseen(models: readonly Instance[], positions: readonly Position[]): Instance[] {
    const identities = positions.map((position) => {
      const parts = this.#places.map((place) => position[place]);
      return parts.length === 1 && typeof parts[0] !== 'object' ? parts[0] : textOf(parts);
    });
    const fresh = models.filter((_, index) => !this.#seen.some((set) => set.has(identities[index])));
    const hasWritten = this.#versions() !== this.#versionsAtStart;
    if ((this.#seen[0] as Set<unknown>).size >= (hasWritten ? MOST_IN_A_SET : RECENT))
      this.#seen = [new Set(), ...this.#seen.slice(0, hasWritten ? undefined : 1)];
    for (const identity of identities) this.#seen[0]?.add(identity);
    return fresh;
  }
}
