import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import { at, keysOf, mayMove, type Position, tieBreakersOf } from '../query/ordering.js';
import { narrowed, type Order, type QuerySpec, unsliced } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { positionOf } from '../sql/comparison.js';
import { or } from '../sql/condition.js';
import { fetchRows } from './fetch.js';
import { textOf } from './keyset.js';

/** How many rows a walk remembers, at the least, while this process writes to none of its tables. */
const RECENT = 50_000;
/** Well below the most entries of a `Map`. */
const MOST_IN_A_MAP = 8_000_000;
const KEYS_PER_STATEMENT = 200;

const nameOf = (keys: Position): unknown => (keys.length === 1 && typeof keys[0] !== 'object' ? keys[0] : textOf(keys));

/** The rows that a walk has given. It keeps them all only once something has been written, so reading stays small. */
export class Visits {
  readonly #spec: QuerySpec;
  /** Where in a position the row's keys are. */
  readonly #places: readonly number[];
  readonly #versions: () => string;
  readonly #versionsAtStart: string;
  /** For the keys that it has met, how many rows with them are still to come. Only a bare pivot has several. */
  #left = [new Map<unknown, number>()];

  static neededFor(spec: QuerySpec): Visits | undefined {
    return mayMove(spec) ? new Visits(spec) : undefined;
  }

  private constructor(spec: QuerySpec) {
    const { definition, joins, orders } = spec;
    const engine = engineOf(definition.declaration);
    const tables = [definition, ...joins.map(({ source }) => source.definition)].map((each) => each.declaration.table);
    this.#spec = spec;
    this.#places = keysOf(spec).map((part) => orders.findIndex(({ expression }) => expression === part));
    this.#versions = () => tables.map((table) => engine.versionOf(table)).join();
    this.#versionsAtStart = this.#versions();
  }

  async unseen(models: readonly Instance[], positions: readonly Position[]): Promise<Instance[]> {
    const hasWritten = this.#versions() !== this.#versionsAtStart;
    if ((this.#left[0] as Map<unknown, number>).size >= (hasWritten ? MOST_IN_A_MAP : RECENT))
      this.#left = [new Map(), ...this.#left.slice(0, hasWritten ? undefined : 1)];
    const keys = positions.map((position) => this.#places.map((place) => position[place]));
    const names = keys.map(nameOf);
    const firstMet = keys.filter((_, index) => this.#leftOf(names[index]) === undefined);
    const isNew = new Set(firstMet.map(nameOf));
    const counts = await this.#countRows(firstMet);
    return models.filter((_, index) => {
      const name = names[index];
      const left = this.#leftOf(name) ?? counts.get(name) ?? 1;
      this.#left[0]?.set(name, left - 1);
      return left > 0 || isNew.has(name);
    });
  }

  #leftOf(name: unknown): number | undefined {
    return this.#left.find((each) => each.has(name))?.get(name);
  }

  /** How many rows a bare pivot has with each of these keys, before the walk's own changes. */
  async #countRows(keys: readonly Position[]): Promise<Map<unknown, number>> {
    const spec = this.#spec;
    const counts = new Map<unknown, number>();
    if (tieBreakersOf(spec).length === 0) return counts;
    const orders = this.#places.map((place) => spec.orders[place] as Order);
    const values = orders.map(({ expression }) => positionOf(expression));
    const distinct = [...new Map(keys.map((each) => [nameOf(each), each])).values()];
    for (let start = 0; start < distinct.length; start += KEYS_PER_STATEMENT) {
      const hasKeys = or(...distinct.slice(start, start + KEYS_PER_STATEMENT).map((each) => at(orders, each)));
      const rows: QuerySpec = { ...narrowed(unsliced(spec), hasKeys), orders: [], locks: false };
      for (const name of (await fetchRows(rows, (writer) => writeSelect(writer, rows, values))).map(nameOf))
        counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    return counts;
  }
}
